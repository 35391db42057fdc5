//! A bundle with its header values built, so that answering copies nothing.

use bytes::Bytes;
use http::HeaderValue;
use http::header::InvalidHeaderValue;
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

pub(crate) struct Prepared {
    /// The value of `X-ScriptStore-Release`.
    pub(crate) label: HeaderValue,
    script_gzip: Bytes,
    script_brotli: Bytes,
    json_gzip: Bytes,
    script_etags: [HeaderValue; 3],
    json_etags: [HeaderValue; 2],
}

impl Prepared {
    /// The bytes are copied: a slice would keep alive a larger buffer than the cache has weighed.
    pub(crate) fn new(bundle: &Bundle) -> Result<Self, InvalidHeaderValue> {
        // A strong ETag names exact bytes, so each form has its own.
        let etag = |suffix: &str| HeaderValue::from_str(&format!("\"{}{suffix}\"", bundle.digest));
        Ok(Self {
            label: HeaderValue::from_str(&bundle.vid.to_string())?,
            script_gzip: Bytes::copy_from_slice(&bundle.script_gzip),
            script_brotli: Bytes::copy_from_slice(&bundle.script_brotli),
            json_gzip: Bytes::copy_from_slice(&bundle.json_gzip),
            script_etags: [etag("")?, etag("-gz")?, etag("-br")?],
            json_etags: [etag("-json")?, etag("-json-gz")?],
        })
    }

    pub(crate) fn etag(&self, form: Form) -> &HeaderValue {
        match form.document {
            Document::Script => &self.script_etags[form.encoding as usize],
            Document::Json => &self.json_etags[usize::from(form.encoding != Encoding::Identity)],
        }
    }

    /// The bytes of a compressed form; for an identity one, the gzip bytes that it is unpacked from.
    pub(crate) fn packed(&self, form: Form) -> &Bytes {
        match (form.document, form.encoding) {
            (Document::Script, Encoding::Brotli) => &self.script_brotli,
            (Document::Script, _) => &self.script_gzip,
            (Document::Json, _) => &self.json_gzip,
        }
    }

    pub(super) fn size(&self) -> usize {
        self.script_gzip.len() + self.script_brotli.len() + self.json_gzip.len()
    }
}
