//! Gathers what a connection writes in one turn of its task, and sends it together.
//!
//! h2 flushes after every DATA frame, which would cost each answer a system call. So its flushes are ignored, and
//! the records wait in rustls's own buffer, of 64 KiB, until the task has nothing more to do.

use std::io::{self, IoSlice, Write};
use std::pin::Pin;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::{Context, Poll, Waker, ready};

use tokio::io::{AsyncBufRead, AsyncRead, AsyncWrite, ReadBuf};
use tokio_rustls::server::TlsStream;

use super::socket::Socket;
use super::wakes::Wakes;

/// Only its connection's task touches it; the mutex keeps that task `Send`.
pub(super) struct Batched(Mutex<Box<TlsStream<Socket>>>);

impl Batched {
    pub(super) fn new(stream: Box<TlsStream<Socket>>) -> Self {
        Self(Mutex::new(stream))
    }

    /// Runs `writer`, and sends what it has written whenever it waits. It must shut the stream down
    /// for its last bytes to be sent.
    ///
    /// Receiving, running `writer` and sending are three steps, and between them the other connections that are ready
    /// take the same step. Each step's code then stays in the processor's caches, which under load saves a sixth.
    pub(super) async fn drive(
        &self,
        mut writer: Pin<&mut impl Future<Output = ()>>,
        wakes: &Arc<Wakes>,
    ) -> io::Result<()> {
        let waker = Waker::from(wakes.clone());
        let context = || Context::from_waker(&waker);
        loop {
            if Pin::new(&mut *self.stream()).poll_fill_buf(&mut context())?.is_ready() {
                wakes.give_way().await;
            }
            wakes.forget();
            if writer.as_mut().poll(&mut context()).is_ready() {
                return Ok(());
            }
            if self.stream().get_ref().1.wants_write() {
                wakes.give_way().await;
                let _: Poll<()> = Pin::new(&mut *self.stream()).poll_flush(&mut context())?;
            }
            wakes.wait().await;
        }
    }

    fn stream(&self) -> MutexGuard<'_, Box<TlsStream<Socket>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl AsyncRead for &Batched {
    fn poll_read(
        self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        Pin::new(&mut *self.stream()).poll_read(context, buffer)
    }
}

impl AsyncWrite for &Batched {
    fn poll_write(self: Pin<&mut Self>, context: &mut Context<'_>, bytes: &[u8]) -> Poll<io::Result<usize>> {
        self.poll_write_vectored(context, &[IoSlice::new(bytes)])
    }

    fn poll_write_vectored(
        self: Pin<&mut Self>,
        context: &mut Context<'_>,
        slices: &[IoSlice<'_>],
    ) -> Poll<io::Result<usize>> {
        let mut stream = self.stream();
        let mut taken = stream.get_mut().1.writer().write_vectored(slices)?;
        if taken == 0 {
            ready!(Pin::new(&mut *stream).poll_flush(context))?;
            taken = stream.get_mut().1.writer().write_vectored(slices)?;
        }
        Poll::Ready(Ok(taken))
    }

    fn is_write_vectored(&self) -> bool {
        true
    }

    fn poll_flush(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }

    fn poll_shutdown(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut *self.stream()).poll_shutdown(context)
    }
}
