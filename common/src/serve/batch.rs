//! Gathers what a connection writes in one turn of its task, and sends it together.
//!
//! h2 flushes after every DATA frame, which would cost each answer a TLS record and a system call.
//! So its flushes are ignored, and the bytes go out when the task has nothing more to do.

use std::future::poll_fn;
use std::io::{self, IoSlice};
use std::pin::Pin;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::task::{Context, Poll, ready};

use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};

/// Four full TLS records, and as much as rustls takes at once.
const BATCH_BYTES: usize = 64 * 1024;

/// Only its connection's task touches it; the mutex keeps that task `Send`.
pub(super) struct Batched<T>(Mutex<Batch<T>>);

struct Batch<T> {
    stream: T,
    bytes: Vec<u8>,
    sent: usize,
}

impl<T: AsyncWrite + Unpin> Batched<T> {
    pub(super) fn new(stream: T) -> Self {
        Self(Mutex::new(Batch { stream, bytes: Vec::new(), sent: 0 }))
    }

    /// Runs `writer`, and sends what it has written whenever it waits. It must shut the stream down
    /// for its last bytes to be sent.
    pub(super) async fn drive(&self, mut writer: Pin<&mut impl Future<Output = ()>>) -> io::Result<()> {
        poll_fn(|context| {
            if writer.as_mut().poll(context).is_ready() {
                return Poll::Ready(Ok(()));
            }
            ready!(self.batch().poll_send(context))?;
            Poll::Pending
        })
        .await
    }
}

impl<T> Batched<T> {
    fn batch(&self) -> MutexGuard<'_, Batch<T>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<T: AsyncWrite + Unpin> Batch<T> {
    fn poll_send(&mut self, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        while self.sent < self.bytes.len() {
            match ready!(Pin::new(&mut self.stream).poll_write(context, &self.bytes[self.sent..]))? {
                0 => return Poll::Ready(Err(io::ErrorKind::WriteZero.into())),
                written => self.sent += written,
            }
        }
        // Freed, so that an idle connection holds no buffer.
        (self.bytes, self.sent) = (Vec::new(), 0);
        Pin::new(&mut self.stream).poll_flush(context)
    }
}

impl<T: AsyncRead + Unpin> AsyncRead for &Batched<T> {
    fn poll_read(
        self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        Pin::new(&mut self.batch().stream).poll_read(context, buffer)
    }
}

impl<T: AsyncWrite + Unpin> AsyncWrite for &Batched<T> {
    fn poll_write(self: Pin<&mut Self>, context: &mut Context<'_>, bytes: &[u8]) -> Poll<io::Result<usize>> {
        self.poll_write_vectored(context, &[IoSlice::new(bytes)])
    }

    fn poll_write_vectored(
        self: Pin<&mut Self>,
        context: &mut Context<'_>,
        slices: &[IoSlice<'_>],
    ) -> Poll<io::Result<usize>> {
        let mut batch = self.batch();
        if batch.bytes.len() == BATCH_BYTES {
            ready!(batch.poll_send(context))?;
        }
        let start = batch.bytes.len();
        batch.bytes.reserve_exact(BATCH_BYTES - start);
        for slice in slices {
            let room = BATCH_BYTES - batch.bytes.len();
            batch.bytes.extend_from_slice(&slice[..slice.len().min(room)]);
        }
        Poll::Ready(Ok(batch.bytes.len() - start))
    }

    fn is_write_vectored(&self) -> bool {
        true
    }

    fn poll_flush(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }

    fn poll_shutdown(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        let mut batch = self.batch();
        ready!(batch.poll_send(context))?;
        Pin::new(&mut batch.stream).poll_shutdown(context)
    }
}

#[cfg(test)]
mod tests {
    use std::pin::pin;

    use tokio::io::{AsyncReadExt, AsyncWriteExt, duplex};

    use super::*;

    #[tokio::test]
    async fn flushed_writes_are_held_until_the_writer_waits() {
        let batched = Batched::new(Vec::new());
        let writer = pin!(async {
            (&batched).write_all(b"answer").await.unwrap();
            (&batched).flush().await.unwrap();
            assert_eq!(batched.batch().stream, b"");
            tokio::task::yield_now().await;
            assert_eq!(batched.batch().stream, b"answer");
        });
        batched.drive(writer).await.unwrap();
    }

    #[tokio::test]
    async fn a_slow_reader_gets_every_byte_in_order() {
        let sent: Vec<u8> = (0..251).cycle().take(3 * BATCH_BYTES + 7).collect();
        let (near, mut far) = duplex(1000);
        let (batched, mut received) = (Batched::new(near), Vec::new());
        let writer = pin!(async {
            for chunk in sent.chunks(5000) {
                (&batched).write_all(chunk).await.unwrap();
            }
            (&batched).shutdown().await.unwrap();
        });
        tokio::try_join!(batched.drive(writer), far.read_to_end(&mut received)).unwrap();
        assert!(received == sent);
    }
}
