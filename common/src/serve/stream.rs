//! An HTTP/1 client's stream, wrapped to record its progress, escape its request lines and get it back from hyper.

use std::io::{self, IoSlice};
use std::pin::Pin;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::task::{Context, Poll, ready};

use bytes::Bytes;
use http::Version;
use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};

use super::framing::{Announced, Framing};

/// Two values that hyper never takes for a body's length.
const NOTHING_NEW: u64 = u64::MAX;
const CHUNKS: u64 = u64::MAX - 1;

/// What a connection has done. Only its own task touches it; the atomics keep that task `Send`.
pub(super) struct Activity {
    progress: AtomicU64,
    /// The body of the request that has just begun.
    announced: AtomicU64,
    /// The last request was HTTP/1.0. hyper remembers that for its own refusals, so it keeps the connection.
    is_old: AtomicBool,
    /// Part of a request has come, and the rest has not.
    receiving: AtomicBool,
    /// A request has begun, and its answer is not made yet.
    answering: AtomicBool,
    /// An answer has been made or written, and not flushed.
    sending: AtomicBool,
}

impl Activity {
    pub(super) fn new() -> Self {
        Self {
            progress: 0.into(),
            announced: NOTHING_NEW.into(),
            is_old: false.into(),
            receiving: false.into(),
            answering: false.into(),
            sending: false.into(),
        }
    }

    /// A body without a length comes in chunks.
    pub(super) fn request_began(&self, version: Version, length: Option<u64>) {
        self.advance();
        self.is_old.store(version == Version::HTTP_10, Relaxed);
        self.announced.store(length.unwrap_or(CHUNKS), Relaxed);
        self.answering.store(true, Relaxed);
    }

    pub(super) fn answer_made(&self) {
        self.answering.store(false, Relaxed);
        self.sending.store(true, Relaxed);
    }

    /// Whether an HTTP/1 request is under way.
    pub(super) fn is_busy(&self) -> bool {
        self.receiving.load(Relaxed) || self.owes_answer()
    }

    fn owes_answer(&self) -> bool {
        self.answering.load(Relaxed) || self.sending.load(Relaxed)
    }

    fn take_announced(&self) -> Option<Announced> {
        let announced = self.announced.load(Relaxed);
        self.announced.store(NOTHING_NEW, Relaxed);
        match announced {
            NOTHING_NEW => None,
            CHUNKS => Some(Announced::Chunks),
            length => Some(Announced::Length(length)),
        }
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
    framing: Framing,
    /// Bytes that have been through `framing`, and have yet to be read.
    cleared: Bytes,
    /// The bytes after those, which have not.
    held: Bytes,
    /// How many more requests hyper may take.
    requests: Option<u8>,
    /// hyper has been told that the stream has ended, though it has not.
    ended: bool,
}

impl<'a, T> WatchedStream<'a, T> {
    /// `held` is read first. The stream seems to end once so many `requests` have had their answers and hyper asks
    /// for the next. hyper fails if it does not agree that it is between requests.
    pub(super) fn new(stream: T, activity: &'a Activity, held: Bytes, requests: Option<u8>) -> Self {
        Self {
            stream,
            activity,
            framing: Framing::Between,
            cleared: Bytes::new(),
            held,
            requests,
            ended: false,
        }
    }

    /// The bytes that have come after the last request, unless hyper has closed the connection.
    pub(super) fn handed_back(self) -> Option<Bytes> {
        self.ended.then_some(self.held)
    }

    fn count(&self, written: Poll<io::Result<usize>>) -> Poll<io::Result<usize>> {
        self.activity.sending.store(true, Relaxed);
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
        let read = self.read(context, buffer);
        self.activity.receiving.store(self.framing.is_inside_request(), Relaxed);
        read
    }
}

impl<T: AsyncRead + Unpin> WatchedStream<'_, T> {
    fn read(&mut self, context: &mut Context<'_>, buffer: &mut ReadBuf<'_>) -> Poll<io::Result<()>> {
        if let Some(body) = self.activity.take_announced() {
            self.framing.announce(body);
            self.requests = self.requests.map(|left| left.saturating_sub(1));
        }
        if self.cleared.is_empty() {
            if self.requests == Some(0)
                && matches!(self.framing, Framing::AfterRequest)
                && !self.activity.owes_answer()
                && !self.activity.is_old.load(Relaxed)
            {
                self.ended = true;
                return Poll::Ready(Ok(()));
            }
            let (length, escaped) = if self.held.is_empty() {
                let start = buffer.filled().len();
                ready!(Pin::new(&mut self.stream).poll_read(context, buffer))?;
                let received = &buffer.filled()[start..];
                let taken = self.framing.take(received);
                // What nearly every request comes to: nothing is copied.
                if taken == (received.len(), None) {
                    return Poll::Ready(Ok(()));
                }
                self.held = Bytes::copy_from_slice(received);
                buffer.set_filled(start);
                taken
            } else {
                self.framing.take(&self.held)
            };
            let taken = self.held.split_to(length);
            self.cleared = escaped.map_or(taken, Bytes::from);
        }
        let length = self.cleared.len().min(buffer.remaining());
        buffer.put_slice(&self.cleared.split_to(length));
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
        let flushed = Pin::new(&mut self.stream).poll_flush(context);
        self.activity.sending.store(flushed.is_pending(), Relaxed);
        flushed
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        if self.ended { Poll::Ready(Ok(())) } else { Pin::new(&mut self.stream).poll_shutdown(context) }
    }
}
