//! A bound port, and the limits on its connections.

use std::io;
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use anyhow::Context;
use socket2::{Domain, Socket, Type};
use tokio::sync::Semaphore;

use super::{Shortcut, capacity, tls};

const BACKLOG: i32 = 4096;
/// For requests under way to finish at shutdown.
pub(crate) const DRAIN: Duration = Duration::from_secs(10);
/// Longer than the 60 s of common load balancers, so that they are the side that closes.
pub(super) const IDLE_SECONDS: u64 = 75;

/// A listening socket that belongs to no runtime yet. Clients queue until it is served.
#[derive(Debug)]
pub struct Listener {
    pub(super) socket: Socket,
    address: SocketAddr,
    max_connections: Option<usize>,
    /// One permit per open connection, shared by the parts of a split listener.
    pub(super) slots: Arc<Semaphore>,
    pub(super) timeouts: Timeouts,
    pub(super) tls: Option<Arc<tls::Settings>>,
    pub(super) shortcut: Option<Arc<dyn Shortcut>>,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Timeouts {
    /// For a new connection to finish any TLS handshake and send a whole request head.
    pub(super) first_request: Duration,
    /// For a connection with no request under way to start another.
    pub(super) idle: Duration,
    /// For a request under way to finish its head, get its answer or take more of it.
    pub(super) stall: Duration,
    pub(super) drain: Duration,
}

pub(super) const TIMEOUTS: Timeouts = Timeouts {
    first_request: Duration::from_secs(15),
    idle: Duration::from_secs(IDLE_SECONDS),
    // Longer than a publish may wait for the edges.
    stall: Duration::from_secs(75),
    drain: DRAIN,
};

impl Listener {
    /// Fails if anything else listens there, another ScriptStore included.
    pub fn bind(address: SocketAddr) -> anyhow::Result<Self> {
        let bind = || {
            let socket = listen(address, false)?;
            let address = socket.local_addr()?.as_socket().unwrap_or(address);
            io::Result::Ok(Self {
                socket,
                address,
                max_connections: None,
                slots: Arc::new(Semaphore::new(capacity::connections(None, 1))),
                timeouts: TIMEOUTS,
                tls: None,
                shortcut: None,
            })
        };
        bind().with_context(|| format!("cannot listen on {address}"))
    }

    /// Serves HTTPS only, with HTTP/2. The PEM files are loaded again whenever they change.
    pub fn use_tls(&mut self, certificate: &Path, key: &Path) -> anyhow::Result<()> {
        self.tls = Some(tls::Settings::new(certificate, key)?.into());
        Ok(())
    }

    /// Unstable, and for the edge alone. Its service's bodies must be whole from the start.
    #[doc(hidden)]
    pub fn use_shortcut(&mut self, shortcut: Arc<dyn Shortcut>) {
        self.shortcut = Some(shortcut);
    }

    /// Replaces the default cap. Either gives way to the limit on descriptors.
    pub fn limit_connections(&mut self, most: usize) {
        self.max_connections = Some(most);
        self.slots = Arc::new(Semaphore::new(capacity::connections(self.max_connections, 1)));
    }

    /// Where this machine reaches it. Browsers refuse an address that stands for all, such as `0.0.0.0`.
    pub fn url(&self) -> String {
        let mut address = self.address;
        if address.ip().is_unspecified() {
            address.set_ip(if address.is_ipv4() {
                Ipv4Addr::LOCALHOST.into()
            } else {
                Ipv6Addr::LOCALHOST.into()
            });
        }
        format!("{}://{address}", if self.tls.is_some() { "https" } else { "http" })
    }

    pub fn local_addr(&self) -> SocketAddr {
        self.address
    }

    /// Makes `parts` listeners on this port, one for each thread that will serve it.
    pub fn split(mut self, parts: usize) -> anyhow::Result<Vec<Self>> {
        let most = capacity::connections(self.max_connections, parts);
        if self.max_connections.is_some_and(|wanted| wanted > most) {
            tracing::warn!("the limit on open files (ulimit -n) lowers --max-connections to {most}");
        }
        self.slots = Arc::new(Semaphore::new(most));
        let mut listeners = Vec::with_capacity(parts);
        for _ in 1..parts {
            let socket = self.sibling().with_context(|| format!("cannot share {}", self.address))?;
            let (slots, tls, shortcut) = (self.slots.clone(), self.tls.clone(), self.shortcut.clone());
            listeners.push(Self { socket, slots, tls, shortcut, ..self });
        }
        listeners.push(self);
        Ok(listeners)
    }

    /// Only Linux spreads connections over `SO_REUSEPORT` sockets; elsewhere the threads share one
    /// queue. The option is set after the first bind, which therefore cannot join another process.
    fn sibling(&self) -> io::Result<Socket> {
        if cfg!(target_os = "linux")
            && let Ok(socket) = self.socket.set_reuse_port(true).and_then(|()| listen(self.address, true))
        {
            return Ok(socket);
        }
        self.socket.try_clone()
    }
}

fn listen(address: SocketAddr, share_port: bool) -> io::Result<Socket> {
    let socket = Socket::new(Domain::for_address(address), Type::STREAM, None)?;
    socket.set_reuse_address(true)?;
    socket.set_reuse_port(share_port)?;
    // Accepted sockets inherit it, which saves a system call on each.
    socket.set_tcp_nodelay(true)?;
    socket.set_nonblocking(true)?;
    socket.bind(&address.into())?;
    socket.listen(BACKLOG)?;
    Ok(socket)
}
