//! A client in memory, which sends a stream in given pieces and takes the answers at a given pace.

use std::collections::VecDeque;
use std::io::{self, IoSlice};
use std::pin::Pin;
use std::sync::Mutex;
use std::task::{Context, Poll};

use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};

/// What one read may bring.
#[derive(Debug, Clone)]
pub(crate) struct Piece {
    pub(crate) bytes: Vec<u8>,
    /// It is sent only once the server has nothing left to do.
    pub(crate) waits: bool,
}

pub(crate) struct Client(Mutex<State>);

struct State {
    pieces: VecDeque<Piece>,
    /// How many bytes a write takes before the next has to wait.
    room: usize,
    is_full: bool,
    received: Vec<u8>,
}

impl Client {
    pub(crate) fn new(pieces: &[Piece], room: usize) -> Self {
        let pieces = pieces.iter().filter(|piece| !piece.bytes.is_empty()).cloned().collect();
        Self(Mutex::new(State { pieces, room, is_full: false, received: Vec::new() }))
    }

    /// Sends the piece that is waiting, if there is one.
    pub(crate) fn go_on(&self) -> bool {
        self.0.lock().unwrap().pieces.front_mut().is_some_and(|piece| std::mem::take(&mut piece.waits))
    }

    pub(crate) fn received(&self) -> Vec<u8> {
        self.0.lock().unwrap().received.clone()
    }
}

/// It never ends, since hyper would then drop the request under way.
impl AsyncRead for &Client {
    fn poll_read(
        self: Pin<&mut Self>,
        _: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        let pieces = &mut self.0.lock().unwrap().pieces;
        let Some(Piece { bytes, waits: false }) = pieces.front_mut() else { return Poll::Pending };
        buffer.put_slice(bytes.drain(..bytes.len().min(buffer.remaining())).as_slice());
        if bytes.is_empty() {
            pieces.pop_front();
        }
        Poll::Ready(Ok(()))
    }
}

impl AsyncWrite for &Client {
    fn poll_write(self: Pin<&mut Self>, context: &mut Context<'_>, bytes: &[u8]) -> Poll<io::Result<usize>> {
        self.poll_write_vectored(context, &[IoSlice::new(bytes)])
    }

    fn poll_write_vectored(
        self: Pin<&mut Self>,
        context: &mut Context<'_>,
        slices: &[IoSlice<'_>],
    ) -> Poll<io::Result<usize>> {
        let state = &mut *self.0.lock().unwrap();
        if std::mem::take(&mut state.is_full) {
            context.waker().wake_by_ref();
            return Poll::Pending;
        }
        let start = state.received.len();
        state.received.extend(slices.iter().flat_map(|slice| slice.iter()).take(state.room));
        let written = state.received.len() - start;
        state.is_full = written == state.room;
        Poll::Ready(Ok(written))
    }

    fn is_write_vectored(&self) -> bool {
        true
    }

    fn poll_flush(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }

    fn poll_shutdown(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        self.0.lock().unwrap().received.extend(b"(shut down)");
        Poll::Ready(Ok(()))
    }
}
