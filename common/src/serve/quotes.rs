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
    /// Takes the next bytes of a request, and returns them escaped if any need it.
    pub(super) fn escape(&mut self, bytes: &[u8]) -> Option<Vec<u8>> {
        let mut escaped = Vec::new();
        let mut copied = 0;
        for (at, &byte) in bytes.iter().enumerate() {
            match (*self, byte) {
                (Self::Past, _) => break,
                (Self::Method, b'A'..=b'Z') => {}
                (Self::Method, b' ') => *self = Self::Path,
                (Self::Method, _) | (_, b' ' | b'\r' | b'\n') => *self = Self::Past,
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_query_is_escaped_wherever_the_reads_are_cut() {
        let sent = b"POST /a?q={\"a\":\"<b>\"} HTTP/1.1\r\nX: \"y\"\r\n\r\nGET /?\"";
        let expected = b"POST /a?q={%22a%22:%22%3Cb%3E%22} HTTP/1.1\r\nX: \"y\"\r\n\r\nGET /?\"";
        for size in 1..=sent.len() {
            let mut line = RequestLine::Method;
            let read = sent.chunks(size).flat_map(|chunk| line.escape(chunk).unwrap_or(chunk.to_vec()));
            assert_eq!(read.collect::<Vec<_>>(), expected, "reads of {size}");
        }
    }
}
