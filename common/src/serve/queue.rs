//! The queue of clients on a listening socket.

use std::io::{self, ErrorKind};
use std::net::SocketAddr;
use std::os::fd::AsFd;

use nix::poll::{PollFd, PollFlags, PollTimeout, poll};
use socket2::{SockAddr, SockRef, Socket};
use tokio::io::Interest;
use tokio::net::TcpStream;

/// Linux makes a socket for every `accept`, even one that finds nobody waiting. tokio's listener ends each run of
/// clients with such a call, and a `poll` in its place saves a twentieth of a short connection's cost.
pub(super) struct Queue {
    /// The listening socket. Only as a stream does tokio let us choose the call that is made when it is ready.
    listener: TcpStream,
    may_be_empty: bool,
}

impl Queue {
    pub(super) fn new(listener: Socket) -> io::Result<Self> {
        Ok(Self { listener: TcpStream::from_std(listener.into())?, may_be_empty: false })
    }

    pub(super) async fn accept(&mut self) -> io::Result<(TcpStream, SocketAddr)> {
        let Self { listener, may_be_empty } = self;
        let take = || {
            let mut watched = [PollFd::new(listener.as_fd(), PollFlags::POLLIN)];
            if std::mem::take(may_be_empty) && poll(&mut watched, PollTimeout::ZERO) == Ok(0) {
                return Err(ErrorKind::WouldBlock.into());
            }
            accept_nonblocking(&SockRef::from(&*listener))
        };
        let (client, peer) = listener.async_io(Interest::READABLE, take).await?;
        *may_be_empty = true;
        Ok((TcpStream::from_std(client.into())?, peer.as_socket().ok_or(ErrorKind::ConnectionAborted)?))
    }
}

#[cfg(target_os = "linux")]
fn accept_nonblocking(listener: &Socket) -> io::Result<(Socket, SockAddr)> {
    listener.accept4(nix::libc::SOCK_NONBLOCK | nix::libc::SOCK_CLOEXEC)
}

#[cfg(not(target_os = "linux"))]
fn accept_nonblocking(listener: &Socket) -> io::Result<(Socket, SockAddr)> {
    listener.accept().and_then(|(client, peer)| client.set_nonblocking(true).map(|()| (client, peer)))
}
