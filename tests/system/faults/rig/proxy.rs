//! A TCP proxy that fails on demand. With several upstreams it is a load balancer.

use std::io;
use std::net::{Ipv4Addr, SocketAddr};
use std::sync::{Arc, Mutex};

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::watch;
use tokio::task::JoinSet;

use super::trap::{Moment, Trap};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::faults) enum Link {
    Working,
    /// Open connections go silent for good, and are never closed. New ones wait, as a lost SYN does.
    Blackholed,
    /// Open connections are closed, and new ones as soon as they are made.
    Refusing,
    /// Each connection is closed once the server has sent this many more bytes on it.
    CutAfter(usize),
}

type SharedTrap = Arc<Mutex<Option<Arc<Trap>>>>;

pub(in crate::faults) struct Proxy {
    pub(super) address: SocketAddr,
    link: watch::Sender<Link>,
    trap: SharedTrap,
    _accepting: JoinSet<()>,
}

impl Proxy {
    pub(super) async fn to(mut upstreams: Vec<SocketAddr>) -> Self {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await.unwrap();
        let address = listener.local_addr().unwrap();
        let (link, watched) = watch::channel(Link::Working);
        let trap = SharedTrap::default();
        let (mut accepting, shared) = (JoinSet::new(), trap.clone());
        accepting.spawn(async move {
            let mut connections = JoinSet::new();
            loop {
                let (client, _) = listener.accept().await.unwrap();
                upstreams.rotate_left(1);
                connections.spawn(relay(client, upstreams.clone(), watched.clone(), shared.clone()));
                while connections.try_join_next().is_some() {}
            }
        });
        Self { address, link, trap, _accepting: accepting }
    }

    pub(in crate::faults) fn set(&self, link: Link) {
        self.link.send_replace(link);
    }

    pub(super) fn lay(&self, trap: &Arc<Trap>) {
        *self.trap.lock().unwrap() = Some(trap.clone());
    }
}

async fn relay(
    mut client: TcpStream,
    upstreams: Vec<SocketAddr>,
    mut link: watch::Receiver<Link>,
    trap: SharedTrap,
) -> io::Result<()> {
    let mut state = *link.wait_for(|link| *link != Link::Blackholed).await.map_err(io::Error::other)?;
    // This tries each address in turn.
    let mut server = TcpStream::connect(&upstreams[..]).await?;
    client.set_nodelay(true)?;
    server.set_nodelay(true)?;
    let (mut request, mut reply) = (vec![0; 1 << 16], vec![0; 1 << 16]);
    let mut awaiting_reply: Option<Arc<Trap>> = None;
    loop {
        match state {
            Link::Refusing | Link::CutAfter(0) => return Ok(()),
            Link::Blackholed => return tokio::io::copy(&mut client, &mut tokio::io::sink()).await.map(drop),
            Link::Working | Link::CutAfter(_) => {}
        }
        tokio::select! {
            biased;
            changed = link.changed() => {
                changed.map_err(io::Error::other)?;
                state = *link.borrow_and_update();
            }
            length = client.read(&mut request) => {
                let message = received(&request, length?)?;
                let sprung = trap.lock().unwrap().clone().filter(|trap| trap.springs_on(message));
                match sprung {
                    Some(trap) if trap.moment == Moment::BeforeTheServer => trap.hold().await?,
                    Some(trap) => awaiting_reply = Some(trap),
                    None => {}
                }
                server.write_all(message).await?;
            }
            length = server.read(&mut reply) => {
                let mut message = received(&reply, length?)?;
                if let Some(trap) = awaiting_reply.take() {
                    trap.hold().await?;
                }
                if let Link::CutAfter(left) = &mut state {
                    message = &message[..message.len().min(*left)];
                    *left -= message.len();
                }
                client.write_all(message).await?;
            }
        }
    }
}

fn received(buffer: &[u8], length: usize) -> io::Result<&[u8]> {
    if length == 0 { Err(io::ErrorKind::UnexpectedEof.into()) } else { Ok(&buffer[..length]) }
}
