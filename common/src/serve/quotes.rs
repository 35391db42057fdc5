//! Escapes the raw `"`, `<` and `>` that classic clients (and `curl -g`) put in a query string.
//! hyper answers them with a bare 400 before any service sees the request.

/// How far into a request line the bytes read so far have got.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum RequestLine {
    Method,
    Path,
    Query,
    Past,
}

impl RequestLine {
    /// Takes the next bytes of a request's head, and returns them escaped if any need it.
    pub(super) fn escape(&mut self, bytes: &[u8]) -> Option<Vec<u8>> {
        let mut escaped = Vec::new();
        let mut copied = 0;
        for (at, &byte) in bytes.iter().enumerate() {
            match (*self, byte) {
                (Self::Past, _) => break,
                (Self::Method, b' ') => *self = Self::Path,
                (_, b' ' | b'\r' | b'\n') => *self = Self::Past,
                (Self::Path, b'?') => *self = Self::Query,
                (Self::Query, b'"' | b'<' | b'>') => {
                    escaped.extend_from_slice(&bytes[copied..at]);
                    escaped.extend_from_slice(percent_encoding::percent_encode_byte(byte).as_bytes());
                    copied = at + 1;
                }
                _ => {}
            }
        }
        (copied > 0).then(|| [&escaped, &bytes[copied..]].concat())
    }
}
