//! Writes the pair of cookies that puts a browser in debug mode.

use axum::http::HeaderMap;
use scriptstore_common::AdvertiserId;
use scriptstore_common::debug::{COOKIE, DebugCookie, GRANT_COOKIE, Grant, LIFETIME_SECONDS, Target};

use super::Context;
use crate::Settings;

/// A browser's debug cookies. Changing them gives the values of `Set-Cookie`.
pub(crate) struct DebugCookies<'a> {
    settings: &'a Settings,
    wanted: DebugCookie,
    grant: Grant,
    https: bool,
}

impl<'a> DebugCookies<'a> {
    pub(crate) fn read(context: &'a Context, headers: &HeaderMap) -> Self {
        let settings = &*context.settings;
        let forwarded =
            headers.get("x-forwarded-proto").is_some_and(|proto| proto.as_bytes().starts_with(b"https"));
        Self {
            settings,
            wanted: DebugCookie::from_headers(headers),
            grant: Grant::from_headers(headers, &settings.secret),
            https: forwarded || settings.edge_url.scheme() == "https",
        }
    }

    /// What an edge would serve for these cookies, if not the release.
    pub(crate) fn target(&self, adid: &AdvertiserId) -> Option<Target> {
        self.wanted.target(adid.as_str()).filter(|_| self.grant.allows(adid.as_str()))
    }

    /// `entry` is `""` for the draft, or a version's id.
    pub(crate) fn start(mut self, adid: &AdvertiserId, entry: &str) -> Vec<String> {
        self.wanted.set(adid, entry);
        self.grant.add(adid);
        self.headers()
    }

    pub(crate) fn stop(mut self, adid: &AdvertiserId) -> Vec<String> {
        self.wanted.remove(adid);
        self.grant.remove(adid);
        self.headers()
    }

    fn headers(&self) -> Vec<String> {
        let (wanted, grant) = if self.wanted.is_empty() {
            Default::default()
        } else {
            (self.wanted.encode(), self.grant.encode(&self.settings.secret))
        };
        vec![self.header(COOKIE, &wanted, ""), self.header(GRANT_COOKIE, &grant, "; HttpOnly")]
    }

    /// An empty value clears the cookie.
    fn header(&self, name: &str, value: &str, attributes: &str) -> String {
        let lifetime = if value.is_empty() { 0 } else { LIFETIME_SECONDS };
        let domain = self.settings.cookie_domain.as_ref().map(|domain| format!("; Domain={domain}"));
        let cross_site = if self.https { "; SameSite=None; Secure" } else { "" };
        format!(
            "{name}={value}; Path=/; Max-Age={lifetime}{}{attributes}{cross_site}",
            domain.unwrap_or_default()
        )
    }
}
