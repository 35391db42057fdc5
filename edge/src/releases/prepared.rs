//! A bundle with its header values built, so that answering copies nothing.

use std::ops::Range;
use std::sync::atomic::AtomicU32;

use bytes::Bytes;
use http::HeaderValue;
use scriptstore_common::feed::Bundle;

/// What a request asks for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Document {
    Script,
    Json,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Encoding {
    Identity,
    Gzip,
    Brotli,
}

/// One document in one encoding.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Form {
    pub(crate) document: Document,
    pub(crate) encoding: Encoding,
}

/// One allocation holds the header values and the bodies, so that a hit touches little memory.
pub(crate) struct Prepared {
    bytes: Bytes,
    /// Where each part starts, and where the last one ends.
    bounds: [u32; PARTS + 1],
    /// The cache's bookkeeping: the period in which it last heard that this was read.
    pub(super) touched: AtomicU32,
}

const LABEL: usize = 0;
const SCRIPT_ETAGS: usize = 1;
const JSON_ETAGS: usize = 4;
const SCRIPT_BROTLI: usize = 6;
const SCRIPT_GZIP: usize = 7;
const JSON_GZIP: usize = 8;
const PARTS: usize = 9;

impl Prepared {
    /// `None` if the digest cannot stand in a header.
    pub(crate) fn new(bundle: &Bundle) -> Option<Self> {
        Self::labelled(bundle, &bundle.vid.to_string())
    }

    /// The bytes are copied: a slice would keep alive a larger buffer than the cache has weighed.
    pub(crate) fn labelled(bundle: &Bundle, label: &str) -> Option<Self> {
        // A strong ETag names exact bytes, so each form has its own.
        let etags =
            ["", "-gz", "-br", "-json", "-json-gz"].map(|form| format!("\"{}{form}\"", bundle.digest));
        let mut parts = vec![label.as_bytes()];
        parts.extend(etags.iter().map(String::as_bytes));
        if parts.iter().any(|value| HeaderValue::from_bytes(value).is_err()) {
            return None;
        }
        parts.extend([&bundle.script_brotli[..], &bundle.script_gzip, &bundle.json_gzip]);
        let mut bounds = [0_u32; PARTS + 1];
        for (at, part) in parts.iter().enumerate() {
            bounds[at + 1] = bounds[at].checked_add(part.len().try_into().ok()?)?;
        }
        Some(Self { bytes: parts.concat().into(), bounds, touched: AtomicU32::new(0) })
    }

    /// The value of `X-ScriptStore-Release`.
    pub(crate) fn label(&self) -> HeaderValue {
        let mut label = self.header(LABEL);
        // That keeps it out of HTTP/2's header table, which each answer would search through one entry per release.
        label.set_sensitive(true);
        label
    }

    pub(crate) fn etag(&self, form: Form) -> HeaderValue {
        self.header(etag_part(form))
    }

    /// The same two values, borrowed.
    pub(crate) fn label_and_etag(&self, form: Form) -> [&[u8]; 2] {
        [LABEL, etag_part(form)].map(|part| &self.bytes[self.range(part)])
    }

    /// The bytes of a compressed form; for an identity one, the gzip bytes that it is unpacked from.
    pub(crate) fn packed(&self, form: Form) -> Bytes {
        self.part(match (form.document, form.encoding) {
            (Document::Script, Encoding::Brotli) => SCRIPT_BROTLI,
            (Document::Script, _) => SCRIPT_GZIP,
            (Document::Json, _) => JSON_GZIP,
        })
    }

    pub(super) fn size(&self) -> usize {
        self.bytes.len()
    }

    fn part(&self, part: usize) -> Bytes {
        self.bytes.slice(self.range(part))
    }

    fn range(&self, part: usize) -> Range<usize> {
        self.bounds[part] as usize..self.bounds[part + 1] as usize
    }

    fn header(&self, part: usize) -> HeaderValue {
        // The constructor has checked it.
        HeaderValue::from_maybe_shared(self.part(part)).unwrap_or(const { HeaderValue::from_static("") })
    }
}

fn etag_part(form: Form) -> usize {
    match form.document {
        Document::Script => SCRIPT_ETAGS + form.encoding as usize,
        Document::Json => JSON_ETAGS + usize::from(form.encoding != Encoding::Identity),
    }
}
