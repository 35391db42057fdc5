//! Builds answers from header values that were made beforehand.

use anyhow::Context;
use bytes::Bytes;
use http::header::{
    ACCESS_CONTROL_ALLOW_HEADERS, ACCESS_CONTROL_ALLOW_METHODS, ACCESS_CONTROL_ALLOW_ORIGIN,
    ACCESS_CONTROL_MAX_AGE, CACHE_CONTROL, CONTENT_ENCODING, CONTENT_TYPE, ETAG, IF_NONE_MATCH, VARY,
    X_CONTENT_TYPE_OPTIONS,
};
use http::{HeaderMap, HeaderName, HeaderValue, StatusCode};
use http_body_util::Full;
use scriptstore_common::debug::Target;
use scriptstore_common::feed::{Bundle, Effort};
use scriptstore_common::{RecordId, classic};

use super::caching::Caching;
use super::{Refusal, Response, negotiate};
use crate::Settings;
use crate::releases::{Document, Encoding, Form, Lookup, Prepared};

pub(super) const RELEASE: HeaderName = HeaderName::from_static("x-scriptstore-release");
const DEBUG: HeaderName = HeaderName::from_static("x-scriptstore-debug");
const RESOURCE_POLICY: HeaderName = HeaderName::from_static("cross-origin-resource-policy");

const JAVASCRIPT: HeaderValue = HeaderValue::from_static("text/javascript; charset=utf-8");
const JSON: HeaderValue = HeaderValue::from_static(classic::CONTENT_TYPE);
const TEXT: HeaderValue = HeaderValue::from_static("text/plain; charset=utf-8");
const ANY: HeaderValue = HeaderValue::from_static("*");
const NO_STORE: HeaderValue = HeaderValue::from_static("private, no-store");

const EMPTY_SCRIPT: &[u8] = include_bytes!("empty.js");

/// Who may be given an answer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Audience {
    /// Caches may keep it, and it may be a 304.
    Anyone,
    OneRequest,
}

pub(super) struct Replies {
    scripts: Caching,
    /// What every advertiser without a release gets.
    empty: Prepared,
    empty_json: Bytes,
}

impl Replies {
    pub(super) fn new(settings: &Settings) -> anyhow::Result<Self> {
        let empty_json = Bytes::from(classic::success(&())?);
        let bundle =
            Bundle::compress(RecordId::from_bytes([0; 12]), EMPTY_SCRIPT, &empty_json, Effort::Thorough)?;
        let empty = Prepared::labelled(&bundle, "none").context("the empty bundle is malformed")?;
        Ok(Self { scripts: Caching::of_scripts(settings)?, empty, empty_json })
    }

    /// Takes the request's headers and reuses their table, which hyper then reuses for the next request.
    pub(super) fn live(
        &self,
        mut lookup: Lookup,
        form: Form,
        audience: Audience,
        mut headers: HeaderMap,
    ) -> Response {
        let Some((prepared, body)) = self.contents(&mut lookup, form) else {
            return Refusal::cannot_know(form.document).into_response();
        };
        let etag = prepared.etag(form);
        let unchanged = audience == Audience::Anyone
            && negotiate::already_has(negotiate::lines(&headers, IF_NONE_MATCH), etag.as_bytes());
        headers.clear();
        headers.insert(RELEASE, prepared.label());
        if audience == Audience::Anyone {
            let Caching { control, vary } = match form.document {
                Document::Script => self.scripts.clone(),
                Document::Json => Caching::NO_REUSE,
            };
            headers.insert(ETAG, etag);
            headers.insert(CACHE_CONTROL, control);
            headers.insert(VARY, vary);
        } else {
            headers.insert(CACHE_CONTROL, NO_STORE);
        }
        if unchanged {
            finish(StatusCode::NOT_MODIFIED, headers, Bytes::new())
        } else {
            content(headers, form, body)
        }
    }

    /// The release to answer with, and the body, which is taken out of `lookup`.
    pub(super) fn contents<'a>(
        &'a self,
        lookup: &'a mut Lookup,
        form: Form,
    ) -> Option<(&'a Prepared, Bytes)> {
        match lookup {
            Lookup::Release(prepared, body) => Some((prepared, std::mem::take(body))),
            Lookup::NoRelease => Some((&self.empty, self.empty_body(form))),
            Lookup::CannotKnow => None,
        }
    }

    fn empty_body(&self, form: Form) -> Bytes {
        match (form.encoding, form.document) {
            (Encoding::Identity, Document::Script) => Bytes::from_static(EMPTY_SCRIPT),
            (Encoding::Identity, Document::Json) => self.empty_json.clone(),
            _ => self.empty.packed(form),
        }
    }
}

/// It has no ETag, so that no later request can revalidate it.
pub(super) fn preview(body: Bytes, form: Form, target: Target) -> Response {
    let mut headers = HeaderMap::from_iter([(CACHE_CONTROL, NO_STORE)]);
    headers.extend(HeaderValue::try_from(target.to_string()).map(|target| (DEBUG, target)));
    content(headers, form, body)
}

pub(super) fn preflight() -> Response {
    let headers = HeaderMap::from_iter([
        (ACCESS_CONTROL_ALLOW_METHODS, HeaderValue::from_static("GET, HEAD, POST")),
        (ACCESS_CONTROL_ALLOW_HEADERS, ANY),
        (ACCESS_CONTROL_MAX_AGE, HeaderValue::from_static("86400")),
    ]);
    finish(StatusCode::NO_CONTENT, headers, Bytes::new())
}

pub(super) fn text(status: StatusCode, line: &str) -> Response {
    uncached(status, TEXT, format!("{line}\n").into())
}

pub(super) fn script(source: String) -> Response {
    uncached(StatusCode::OK, JAVASCRIPT, source.into())
}

pub(super) fn json(status: StatusCode, body: Vec<u8>) -> Response {
    uncached(status, JSON, body.into())
}

fn uncached(status: StatusCode, content_type: HeaderValue, body: Bytes) -> Response {
    typed(status, HeaderMap::from_iter([(CACHE_CONTROL, NO_STORE)]), content_type, body)
}

fn content(mut headers: HeaderMap, form: Form, body: Bytes) -> Response {
    match form.encoding {
        Encoding::Identity => None,
        Encoding::Gzip => headers.insert(CONTENT_ENCODING, const { HeaderValue::from_static("gzip") }),
        Encoding::Brotli => headers.insert(CONTENT_ENCODING, const { HeaderValue::from_static("br") }),
    };
    typed(StatusCode::OK, headers, if form.document == Document::Script { JAVASCRIPT } else { JSON }, body)
}

fn typed(status: StatusCode, mut headers: HeaderMap, content_type: HeaderValue, body: Bytes) -> Response {
    headers.insert(CONTENT_TYPE, content_type);
    headers.insert(X_CONTENT_TYPE_OPTIONS, const { HeaderValue::from_static("nosniff") });
    finish(status, headers, body)
}

fn finish(status: StatusCode, mut headers: HeaderMap, body: Bytes) -> Response {
    headers.insert(ACCESS_CONTROL_ALLOW_ORIGIN, ANY);
    headers.insert(RESOURCE_POLICY, const { HeaderValue::from_static("cross-origin") });
    let mut response = Response::new(Full::new(body));
    *response.status_mut() = status;
    *response.headers_mut() = headers;
    response
}
