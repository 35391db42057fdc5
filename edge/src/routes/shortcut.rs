//! Gives HTTP/1.1's shortcut the live scripts that are in memory, with header lines that were written beforehand.

use std::sync::Arc;

use http::header::{ETAG, IF_NONE_MATCH};
use http::{HeaderMap, HeaderValue};
use memchr::memmem::Finder;
use scriptstore_common::debug::COOKIE;
use scriptstore_common::serve::{Found, RawHeaders, Shortcut};

use super::reply::RELEASE;
use super::{Audience, Routes, negotiate, script_adid, unescaped};
use crate::metrics::Outcome;
use crate::releases::{Document, Encoding, Form, Lookup};

pub(crate) struct Scripts {
    routes: Arc<Routes>,
    debug_cookie: Finder<'static>,
    /// The lines that all releases share: of a 200 for each encoding, and of a 304.
    content: [Vec<u8>; 3],
    not_modified: Vec<u8>,
}

impl Scripts {
    /// The lines are copied from the routes' own answers, so the two cannot drift apart.
    pub(crate) fn new(routes: Arc<Routes>) -> Self {
        let lines = |encoding, request| {
            let form = Form { document: Document::Script, encoding };
            let response = routes.replies.live(Lookup::NoRelease, form, Audience::Anyone, request);
            let shared = response.headers().iter().filter(|(name, _)| ![RELEASE, ETAG].contains(name));
            shared
                .flat_map(|(name, value)| {
                    [name.as_str().as_bytes(), b": ", value.as_bytes(), b"\r\n"].concat()
                })
                .collect()
        };
        let has_any = HeaderMap::from_iter([(IF_NONE_MATCH, HeaderValue::from_static("*"))]);
        Self {
            debug_cookie: Finder::new(COOKIE),
            content: [Encoding::Identity, Encoding::Gzip, Encoding::Brotli]
                .map(|it| lines(it, HeaderMap::new())),
            not_modified: lines(Encoding::Identity, has_any),
            routes,
        }
    }
}

impl Shortcut for Scripts {
    fn answer(&self, path: &str, headers: RawHeaders<'_>, head: &mut Vec<u8>) -> Option<Found> {
        let adid = unescaped(script_adid(path)?).ok()?;
        // Whatever might be a request for a preview is for the routes to judge.
        if headers.values("cookie").any(|line| self.debug_cookie.find(line).is_some()) {
            return None;
        }
        let document = Document::Script;
        let form =
            Form { document, encoding: negotiate::encoding(headers.values("accept-encoding"), document) };
        let mut lookup = self.routes.releases.peek(&adid, form).ok()?;
        let (prepared, body) = self.routes.replies.contents(&mut lookup, form)?;
        let [label, etag] = prepared.label_and_etag(form);
        let (shared, found) = if negotiate::already_has(headers.values("if-none-match"), etag) {
            (&self.not_modified, Found::NotModified)
        } else {
            (&self.content[form.encoding as usize], Found::Content(body))
        };
        for part in [b"x-scriptstore-release: ", label, b"\r\netag: ", etag, b"\r\n", shared] {
            head.extend_from_slice(part);
        }
        self.routes.count(&lookup, Outcome::Hit);
        Some(found)
    }
}
