//! The `scriptStore` cookie.

use std::fmt;
use std::str::FromStr;

use http::HeaderMap;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode, utf8_percent_encode};
use serde_json::{Map, Value};

use super::{COOKIE, LONGEST_COOKIE};
use crate::{AdvertiserId, InvalidId, RecordId, json};

/// Unpublished content that a browser can preview.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Target {
    Draft,
    Version(RecordId),
}

/// `draft`, or the version's id.
impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Draft => f.write_str("draft"),
            Self::Version(id) => id.fmt(f),
        }
    }
}

impl FromStr for Target {
    type Err = InvalidId;

    fn from_str(text: &str) -> Result<Self, InvalidId> {
        if text == "draft" { Ok(Self::Draft) } else { text.parse().map(Self::Version) }
    }
}

/// Every value that a request's `Cookie` headers give `name`. It works on bytes, so that someone
/// else's non-ASCII cookie does not hide ours.
pub fn cookie_values<'a>(headers: &'a HeaderMap, name: &'a str) -> impl Iterator<Item = &'a [u8]> {
    let lines = headers.get_all(http::header::COOKIE).into_iter();
    lines.flat_map(|line| line.as_bytes().split(|&byte| byte == b';')).filter_map(move |pair| {
        Some(pair.trim_ascii().strip_prefix(name.as_bytes())?.trim_ascii().strip_prefix(b"=")?.trim_ascii())
    })
}

/// A map from advertiser to `""` (the draft) or a version's id, oldest entry first.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct DebugCookie(Map<String, Value>);

impl DebugCookie {
    /// Reads raw or percent-encoded JSON. Anything else is a cookie with no entries.
    pub fn parse(value: &[u8]) -> Self {
        let unquoted = value.strip_prefix(b"\"").and_then(|rest| rest.strip_suffix(b"\"")).unwrap_or(value);
        let decoded = || json::parse(&percent_decode(unquoted).collect::<Vec<_>>());
        json::parse(unquoted).or_else(|_| decoded()).map(Self::from_json).unwrap_or_default()
    }

    pub fn from_json(value: Value) -> Self {
        match value {
            Value::Object(entries) => Self(entries),
            _ => Self::default(),
        }
    }

    /// The first `scriptStore` cookie with entries in a request's headers.
    pub fn from_headers(headers: &HeaderMap) -> Self {
        cookie_values(headers, COOKIE).map(Self::parse).find(|cookie| !cookie.is_empty()).unwrap_or_default()
    }

    /// The cookie for `/manage/release`: the `cookie` parameter, else the body, else the header.
    /// `{}` in the first two is a cookie with no entries, not an absent one.
    pub fn from_request(parameter: Option<&str>, body: &[u8], headers: &HeaderMap) -> Self {
        match (parameter, body.trim_ascii()) {
            (Some(text), _) => {
                json::parse_loose(text).map_or_else(|_| Self::parse(text.as_bytes()), Self::from_json)
            }
            (None, []) => Self::from_headers(headers),
            (None, body) => Self::parse(body),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// What this browser wants to see of an advertiser, if not the live release.
    pub fn target(&self, adid: &str) -> Option<Target> {
        match self.0.get(adid)?.as_str()? {
            "" => Some(Target::Draft),
            id => id.parse().ok().map(Target::Version),
        }
    }

    /// Sets an advertiser's entry to `""` or a version's id, which need not exist.
    pub fn set(&mut self, adid: &AdvertiserId, entry: &str) {
        self.remove(adid);
        self.0.insert(adid.to_string(), entry.into());
        while self.0.len() > 1 && self.encode().len() > LONGEST_COOKIE {
            let Some(oldest) = self.0.keys().next().cloned() else { break };
            self.0.shift_remove(&oldest);
        }
    }

    pub fn remove(&mut self, adid: &AdvertiserId) {
        self.0.shift_remove(adid.as_str());
    }

    /// The cookie's value, escaped as `encodeURIComponent` would, give or take `!'()*`.
    pub fn encode(&self) -> String {
        const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.').remove(b'~');
        utf8_percent_encode(&Value::Object(self.0.clone()).to_string(), ESCAPED).to_string()
    }
}
