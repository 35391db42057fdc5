//! A client's socket that writes by `sendmsg`, which is `writev` without the detour through the file layer.

use std::ffi::c_int;
use std::io::{self, ErrorKind, IoSlice};
use std::pin::Pin;
use std::task::{Context, Poll, ready};

use socket2::SockRef;
use tokio::io::{AsyncRead, AsyncWrite, Interest, ReadBuf};
use tokio::net::TcpStream;

pub(super) struct Socket {
    stream: TcpStream,
    send_flags: c_int,
}

impl Socket {
    pub(super) fn new(stream: TcpStream) -> Self {
        Self { stream, send_flags: 0 }
    }

    /// Holds back the end of what is written from now on, so that it shares a packet with the shutdown.
    pub(super) fn expect_shutdown(&mut self) {
        #[cfg(target_os = "linux")]
        {
            self.send_flags = nix::libc::MSG_MORE;
        }
    }

    #[inline]
    fn send(&self, slices: &[IoSlice<'_>]) -> io::Result<usize> {
        match slices {
            [bytes] => SockRef::from(&self.stream).send_with_flags(bytes, self.send_flags),
            _ => SockRef::from(&self.stream).send_vectored_with_flags(slices, self.send_flags),
        }
    }
}

impl AsyncRead for Socket {
    #[inline]
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_read(context, buffer)
    }
}

impl AsyncWrite for Socket {
    fn poll_write(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        Pin::new(&mut self.stream).poll_write(context, bytes)
    }

    #[inline]
    fn poll_write_vectored(
        self: Pin<&mut Self>,
        context: &mut Context<'_>,
        slices: &[IoSlice<'_>],
    ) -> Poll<io::Result<usize>> {
        loop {
            match self.stream.try_io(Interest::WRITABLE, || self.send(slices)) {
                Err(error) if error.kind() == ErrorKind::WouldBlock => {
                    ready!(self.stream.poll_write_ready(context))?
                }
                written => return Poll::Ready(written),
            }
        }
    }

    fn is_write_vectored(&self) -> bool {
        true
    }

    fn poll_flush(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_shutdown(context)
    }
}
