//! The cookie with which an edge ends debugging by cookie.
//!
//! An edge does not know the domain of the admin's cookies, so it cannot clear them. Its own cookie
//! names the expiry of the grant that it cancels, so debugging again outdates it.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use http::HeaderMap;

use super::{Grant, LIFETIME_SECONDS, cookie_values};

/// The end of one advertiser's debugging in one browser.
pub struct Exit {
    name: String,
    value: String,
}

impl Exit {
    pub fn new(adid: &str, grant: &Grant) -> Self {
        let name = format!("scriptStoreExit.{}", URL_SAFE_NO_PAD.encode(adid));
        Self { name, value: grant.expiry(adid).unwrap_or_default().to_string() }
    }

    pub fn is_in(&self, headers: &HeaderMap) -> bool {
        cookie_values(headers, &self.name).any(|value| value == self.value.as_bytes())
    }

    /// The value of `Set-Cookie`.
    pub fn header(&self, https: bool) -> String {
        let cross_site = if https { "; SameSite=None; Secure" } else { "" };
        format!("{}={}; Path=/; Max-Age={LIFETIME_SECONDS}; HttpOnly{cross_site}", self.name, self.value)
    }
}
