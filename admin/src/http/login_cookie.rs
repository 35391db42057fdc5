//! Reads and writes the login cookie.

use std::time::Duration;

use axum::http::HeaderMap;
use axum::http::request::Parts;
use scriptstore_common::debug::cookie_values;

use crate::access::Key;

pub(crate) const LOGIN_COOKIE: &str = "scriptStoreLogin";
/// Browsers let no other host set a cookie with this prefix, so a sibling cannot plant its own login.
const SECURE_COOKIE: &str = "__Host-scriptStoreLogin";

pub(crate) struct LoginCookie<'a> {
    headers: &'a HeaderMap,
    https: bool,
}

impl<'a> LoginCookie<'a> {
    pub(crate) fn of(request: &'a Parts) -> Self {
        let headers = &request.headers;
        let says_https = |name| headers.get(name).is_some_and(|value| value.as_bytes().starts_with(b"https"));
        let https = says_https("x-forwarded-proto")
            || says_https("origin")
            || cookie_values(headers, SECURE_COOKIE).next().is_some();
        Self { headers, https }
    }

    pub(super) fn key(&self) -> Option<Key> {
        Key::parse(str::from_utf8(cookie_values(self.headers, self.name()).next()?).ok()?)
    }

    /// The value of `Set-Cookie`.
    pub(crate) fn set(&self, key: Key, lifetime: Duration) -> String {
        self.header(&key.reveal(), lifetime.as_secs())
    }

    pub(crate) fn clear(&self) -> String {
        self.header("", 0)
    }

    fn name(&self) -> &'static str {
        if self.https { SECURE_COOKIE } else { LOGIN_COOKIE }
    }

    fn header(&self, value: &str, seconds: u64) -> String {
        let secure = if self.https { "; Secure" } else { "" };
        format!("{}={value}; Path=/; Max-Age={seconds}; HttpOnly; SameSite=Strict{secure}", self.name())
    }
}
