//! An HTTP/1 client's stream, wrapped to record its progress and to mend its request lines.

use std::io::{self, IoSlice};
use std::pin::Pin;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::task::{Context, Poll, ready};

use bytes::Bytes;
use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};

use super::quotes::RequestLine;

/// What a connection has done. Only its own task touches it; the atomics keep that task `Send`.
pub(super) struct Activity {
    progress: AtomicU64,
    /// Whether no body is due, so that the next bytes belong to a request head.
    head_is_next: AtomicBool,
    line_began: AtomicBool,
}

impl Activity {
    pub(super) fn new() -> Self {
        Self { progress: 0.into(), head_is_next: true.into(), line_began: false.into() }
    }

    pub(super) fn request_began(&self, has_body: bool) {
        self.advance();
        self.head_is_next.store(!has_body, Relaxed);
        self.line_began.store(false, Relaxed);
    }

    /// A count that rises with each request and each write.
    pub(super) fn progress(&self) -> u64 {
        self.progress.load(Relaxed)
    }

    pub(super) fn advance(&self) {
        self.progress.store(self.progress() + 1, Relaxed);
    }
}

pub(super) struct WatchedStream<'a, T> {
    stream: T,
    activity: &'a Activity,
    line: RequestLine,
    /// Mended bytes that have yet to be read.
    mended: Bytes,
}

impl<'a, T> WatchedStream<'a, T> {
    pub(super) fn new(stream: T, activity: &'a Activity) -> Self {
        Self { stream, activity, line: RequestLine::Method, mended: Bytes::new() }
    }

    /// Bodies are never touched: a changed length would move the start of the next request.
    fn mend(&mut self, received: &[u8]) -> Option<Vec<u8>> {
        if !self.activity.head_is_next.load(Relaxed) {
            return None;
        }
        if !self.activity.line_began.load(Relaxed) {
            self.activity.line_began.store(true, Relaxed);
            self.line = RequestLine::Method;
        }
        self.line.escape(received)
    }

    fn count(&self, written: Poll<io::Result<usize>>) -> Poll<io::Result<usize>> {
        if written.is_ready() {
            self.activity.advance();
        }
        written
    }
}

impl<T: AsyncRead + Unpin> AsyncRead for WatchedStream<'_, T> {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        if self.mended.is_empty() {
            let start = buffer.filled().len();
            ready!(Pin::new(&mut self.stream).poll_read(context, buffer))?;
            let Some(mended) = self.mend(&buffer.filled()[start..]) else { return Poll::Ready(Ok(())) };
            self.mended = mended.into();
            buffer.set_filled(start);
        }
        let length = self.mended.len().min(buffer.remaining());
        buffer.put_slice(&self.mended.split_to(length));
        Poll::Ready(Ok(()))
    }
}

impl<T: AsyncWrite + Unpin> AsyncWrite for WatchedStream<'_, T> {
    fn poll_write(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        let written = Pin::new(&mut self.stream).poll_write(context, bytes);
        self.count(written)
    }

    fn poll_write_vectored(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        slices: &[IoSlice<'_>],
    ) -> Poll<io::Result<usize>> {
        let written = Pin::new(&mut self.stream).poll_write_vectored(context, slices);
        self.count(written)
    }

    fn is_write_vectored(&self) -> bool {
        self.stream.is_write_vectored()
    }

    fn poll_flush(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_flush(context)
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_shutdown(context)
    }
}
