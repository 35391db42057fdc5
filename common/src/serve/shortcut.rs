//! Answers the common HTTP/1.1 request without hyper: a whole GET or HEAD, with no body, whose answer is at hand.
//!
//! hyper parses with the same `httparse`, so the two agree on where such a request ends. Anything else, and any
//! header that could change the framing, is left to hyper with its bytes untouched.

use std::fmt;
use std::io::Write;
use std::mem::MaybeUninit;

use bytes::Bytes;

use super::date;

/// Fewer than hyper's 100, so that hyper decides what is too many.
const HEADERS: usize = 64;

/// Has some answers at hand. Each must be the one that the service would give. Unstable, like all in this file.
#[doc(hidden)]
pub trait Shortcut: Send + Sync {
    /// Appends the answer's header lines to `head`, but for `Connection`, `Content-Length` and `Date`.
    /// `None` leaves the request to the service.
    fn answer(&self, path: &str, headers: RawHeaders<'_>, head: &mut Vec<u8>) -> Option<Found>;
}

impl fmt::Debug for dyn Shortcut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Shortcut")
    }
}

#[doc(hidden)]
pub enum Found {
    /// A 200, with its body.
    Content(Bytes),
    NotModified,
}

#[doc(hidden)]
#[derive(Clone, Copy)]
pub struct RawHeaders<'a>(&'a [httparse::Header<'a>]);

impl<'a> RawHeaders<'a> {
    #[inline]
    pub fn values(self, name: &'static str) -> impl Iterator<Item = &'a [u8]> {
        self.0.iter().filter(move |header| header.name.eq_ignore_ascii_case(name)).map(|header| header.value)
    }
}

/// An answer, less its head.
pub(super) struct Answer {
    /// How many bytes its request took.
    pub(super) request_length: usize,
    pub(super) body: Bytes,
    /// The connection ends after it.
    pub(super) is_last: bool,
}

/// Answers the request at the start of `received`, and puts the answer's head in `head`.
pub(super) fn answer(shortcut: &dyn Shortcut, received: &[u8], head: &mut Vec<u8>) -> Option<Answer> {
    let is_get = received.starts_with(b"GET /");
    if !is_get && !received.starts_with(b"HEAD /") {
        return None;
    }
    let mut headers = [const { MaybeUninit::uninit() }; HEADERS];
    let mut request = httparse::Request::new(&mut []);
    let Ok(httparse::Status::Complete(request_length)) =
        request.parse_with_uninit_headers(received, &mut headers)
    else {
        return None;
    };
    let target = request.path.filter(|target| request.version == Some(1) && target.bytes().all(is_plain))?;
    let path = target.split_once('?').map_or(target, |(path, _)| path);
    let is_last = asks_to_close(request.headers)?;

    head.clear();
    head.extend_from_slice(b"HTTP/1.1 200 OK\r\n");
    let status_line = ..head.len();
    let found = shortcut.answer(path, RawHeaders(request.headers), head)?;
    if is_last {
        head.extend_from_slice(b"connection: close\r\n");
    }
    let body = match found {
        Found::Content(body) => {
            write!(head, "content-length: {}\r\n", body.len()).ok()?;
            if is_get { body } else { Bytes::new() }
        }
        Found::NotModified => {
            head.splice(status_line, *b"HTTP/1.1 304 Not Modified\r\n");
            Bytes::new()
        }
    };
    head.extend_from_slice(b"date: ");
    date::with_now(|date| head.extend_from_slice(date.as_bytes()))?;
    head.extend_from_slice(b"\r\n\r\n");
    Some(Answer { request_length, body, is_last })
}

/// Whether hyper takes this byte as it is, in a path and in a query.
fn is_plain(byte: u8) -> bool {
    matches!(byte, b'$'..=b';' | b'=' | b'?'..=b'Z' | b'_' | b'a'..=b'z' | b'~')
}

/// `None` if any header has more to say about the body or the connection than `close` or `keep-alive`.
fn asks_to_close(headers: &[httparse::Header<'_>]) -> Option<bool> {
    let mut close = false;
    for httparse::Header { name, value } in headers {
        let is = |other: &str| name.eq_ignore_ascii_case(other);
        if is("content-length") || is("transfer-encoding") || is("expect") || is("upgrade") {
            return None;
        }
        if is("connection") && !value.eq_ignore_ascii_case(b"keep-alive") {
            close = value.eq_ignore_ascii_case(b"close").then_some(true)?;
        }
    }
    Some(close)
}
