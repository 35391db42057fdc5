//! Follows where each request on a connection starts, so that request lines are escaped and nothing else is.
//!
//! No header is interpreted here. A head is handed on up to its blank line, and hyper then says what body it
//! expects, so the two cannot disagree about that. At any surprise, the rest of the connection is left alone.

use super::quotes::RequestLine;

/// Far more than any client puts in a chunk's size line or a trailer.
const LONGEST_LINE: usize = 4096;

/// What hyper found that a head announces.
#[derive(Debug, Clone, Copy)]
pub(super) enum Announced {
    Length(u64),
    Chunks,
}

pub(super) enum Framing {
    /// Before a request, where blank lines are allowed.
    Between,
    /// The same, with no byte taken since a request ended.
    AfterRequest,
    /// With the last two bytes, because a blank line may be cut in two.
    Head(RequestLine, [u8; 2]),
    AfterHead,
    /// With the bytes that are left.
    Body(u64),
    ChunkSize(Vec<u8>),
    Chunk(u64),
    Trailer(Vec<u8>),
    Lost,
}

impl Framing {
    pub(super) fn announce(&mut self, body: Announced) {
        *self = match (&self, body) {
            (Self::AfterHead, Announced::Length(0)) => Self::AfterRequest,
            (Self::AfterHead, Announced::Length(length)) => Self::Body(length),
            (Self::AfterHead, Announced::Chunks) => Self::ChunkSize(Vec::new()),
            _ => Self::Lost,
        };
    }

    /// Once the place is lost, any byte may be part of a request.
    pub(super) fn is_inside_request(&self) -> bool {
        !matches!(self, Self::Between | Self::AfterRequest)
    }

    /// Takes some of the next bytes, never past the end of a head. Gives how many, which is not 0 unless there
    /// are none, and what to hand on in their place if they need escaping.
    pub(super) fn take(&mut self, bytes: &[u8]) -> (usize, Option<Vec<u8>>) {
        if !self.is_inside_request() {
            *self = Self::Between;
            match bytes.iter().position(|byte| !matches!(byte, b'\r' | b'\n')) {
                Some(0) => *self = Self::Head(RequestLine::Method, [0; 2]),
                blank => return (blank.unwrap_or(bytes.len()), None),
            }
        }
        if let Self::Head(line, last) = self {
            let end = end_of_head(last, bytes);
            let length = end.unwrap_or(bytes.len());
            let escaped = line.escape(&bytes[..length]);
            if end.is_some() {
                *self = Self::AfterHead;
            }
            return (length, escaped);
        }
        let mut length = 0;
        while length < bytes.len() && self.is_inside_request() {
            length += self.pass(&bytes[length..]);
        }
        (length, None)
    }

    /// Passes over one part of a body, and gives its length.
    fn pass(&mut self, bytes: &[u8]) -> usize {
        let (length, next) = match self {
            Self::Body(left) => count_off(left, bytes, Self::AfterRequest),
            Self::Chunk(left) => count_off(left, bytes, Self::ChunkSize(Vec::new())),
            Self::ChunkSize(line) => gather(line, bytes, |line| match httparse::parse_chunk_size(line) {
                Ok(httparse::Status::Complete((_, 0))) => Self::Trailer(Vec::new()),
                // A chunk has a line break after it.
                Ok(httparse::Status::Complete((_, size))) => Self::Chunk(size.saturating_add(2)),
                _ => Self::Lost,
            }),
            Self::Trailer(line) => gather(line, bytes, |line| match line {
                b"\r\n" => Self::AfterRequest,
                [.., b'\r', b'\n'] => Self::Trailer(Vec::new()),
                _ => Self::Lost,
            }),
            _ => (bytes.len(), Some(Self::Lost)),
        };
        if let Some(next) = next {
            *self = next;
        }
        length
    }
}

/// Where the first blank line in `bytes` ends. `last` is the two bytes before them, and is kept up to date.
fn end_of_head(last: &mut [u8; 2], bytes: &[u8]) -> Option<usize> {
    let before =
        |at: usize, back: usize| at.checked_sub(back).map_or_else(|| last[2 + at - back], |at| bytes[at]);
    let two_before = |at| [before(at, 2), before(at, 1)];
    let end =
        memchr::memchr_iter(b'\n', bytes).find(|&at| matches!(two_before(at), [_, b'\n'] | [b'\n', b'\r']));
    *last = two_before(bytes.len());
    end.map(|at| at + 1)
}

fn count_off(left: &mut u64, bytes: &[u8], then: Framing) -> (usize, Option<Framing>) {
    let length = usize::try_from(*left).map_or(bytes.len(), |left| left.min(bytes.len()));
    *left -= length as u64;
    (length, (*left == 0).then_some(then))
}

fn gather(line: &mut Vec<u8>, bytes: &[u8], then: impl FnOnce(&[u8]) -> Framing) -> (usize, Option<Framing>) {
    let end = memchr::memchr(b'\n', bytes).map(|at| at + 1);
    let length = end.unwrap_or(bytes.len());
    if line.len() + length > LONGEST_LINE {
        return (length, Some(Framing::Lost));
    }
    line.extend_from_slice(&bytes[..length]);
    (length, end.map(|_| then(line)))
}
