//! Finds out who sent a request, for both APIs.

use std::sync::Arc;

use axum::http::HeaderMap;
use axum::http::header::AUTHORIZATION;
use axum::http::request::Parts;
use scriptstore_common::message;
use sha2::{Digest, Sha256};

use super::sender::{client_address, refuse_forgery, refuse_other_origins};
use super::{Context, LoginCookie};
use crate::access::{Actor, Key};
use crate::workflow::{Authenticator, Error, Result, Workflow};

impl Context {
    pub(crate) fn authenticator(&self) -> Authenticator<'_> {
        Authenticator {
            store: &self.store,
            guesses: &self.guesses,
            login_lifetime: self.settings.login_lifetime,
            owner_token: self.settings.owner_token.as_deref(),
        }
    }

    /// The workflow for whoever the request proves to be.
    pub(crate) async fn authenticate(&self, request: &Parts) -> Result<Workflow> {
        let actor = self.identify(request).await?.ok_or(Error::Unknown(message!(
            credentialsNeeded,
            "the request needs a login, or the header Authorization: Bearer TOKEN, with a valid token"
        )))?;
        Ok(Workflow::new(self.store.clone(), Arc::clone(&self.relay), self.fleet.clone(), actor))
    }

    async fn identify(&self, request: &Parts) -> Result<Option<Actor>> {
        let Some(owner_token) = &self.settings.owner_token else {
            refuse_other_origins(request)?;
            return Ok(Some(Actor::owner()));
        };
        if let Some(token) = bearer(&request.headers) {
            // Comparing digests takes a time that says nothing about the token.
            if Sha256::digest(token) == Sha256::digest(owner_token) {
                return Ok(Some(Actor::owner()));
            }
            let Some(key) = Key::parse(token) else { return Ok(None) };
            return self.authenticator().by_token(&key).await;
        }
        // Before the cookie is looked for, because its name depends on `Origin`.
        refuse_other_origins(request)?;
        let Some(key) = LoginCookie::of(request).key() else { return Ok(None) };
        refuse_forgery(request)?;
        self.authenticator().by_login(&key, client_address(request, &self.settings.trusted_proxies)).await
    }
}

/// Empty if the token is missing or unreadable. Other schemes are left to a proxy in front.
pub(crate) fn bearer(headers: &HeaderMap) -> Option<&str> {
    let (scheme, token) = headers.get(AUTHORIZATION)?.as_bytes().split_at_checked("bearer".len())?;
    let token = token.strip_prefix(b" ").and_then(|token| str::from_utf8(token.trim_ascii()).ok());
    scheme.eq_ignore_ascii_case(b"bearer").then(|| token.unwrap_or_default())
}
