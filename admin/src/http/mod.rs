//! The admin's routes, and what its APIs have in common.

mod body;
mod debug_cookies;
mod internal;
mod measure;

use std::sync::Arc;

use axum::Router;
use axum::extract::{Request, State};
use axum::http::header::{AUTHORIZATION, X_CONTENT_TYPE_OPTIONS};
use axum::http::{HeaderMap, HeaderValue, StatusCode};
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
pub(crate) use body::{BodyError, is_json, read_body};
pub(crate) use debug_cookies::DebugCookies;
use sha2::{Digest, Sha256};

use crate::access::Actor;
use crate::fleet::Fleet;
use crate::metrics::Metrics;
use crate::relay::Relay;
use crate::store::Store;
use crate::workflow::{StoreOrigin, Workflow};
use crate::{Settings, api, classic};

/// What handlers share.
#[derive(Clone)]
pub(crate) struct Context {
    pub(crate) settings: Arc<Settings>,
    pub(crate) store: Store,
    pub(crate) relay: Arc<Relay>,
    pub(crate) fleet: Fleet,
    pub(crate) metrics: Arc<Metrics>,
}

impl Context {
    pub(crate) fn into_origin(self) -> StoreOrigin {
        StoreOrigin { store: self.store, relay: self.relay, fleet: self.fleet }
    }

    /// The workflow for whoever the request proves to be.
    pub(crate) fn authenticate(&self, headers: &HeaderMap) -> Option<Workflow> {
        // Comparing digests takes a time that says nothing about the token.
        let is_owner = |token: &String| bearer(headers).map(Sha256::digest) == Some(Sha256::digest(token));
        let admitted = self.settings.owner_token.as_ref().is_none_or(is_owner);
        admitted.then(|| {
            Workflow::new(self.store.clone(), Arc::clone(&self.relay), self.fleet.clone(), Actor::owner())
        })
    }
}

fn bearer(headers: &HeaderMap) -> Option<&str> {
    let (scheme, token) = headers.get(AUTHORIZATION)?.to_str().ok()?.split_once(' ')?;
    scheme.eq_ignore_ascii_case("bearer").then(|| token.trim())
}

pub(crate) fn router(context: Context) -> Router {
    Router::new()
        .route("/healthz", get("ok\n"))
        .route("/readyz", get(ready))
        .merge(internal::routes(&context))
        .nest_service(api::BASE, api::router(&context))
        .fallback(classic::handle)
        .layer(middleware::from_fn(run_to_the_end))
        .layer(middleware::from_fn_with_state(context.clone(), measure::measure))
        .with_state(context)
}

/// Ready means that the store answers. Publishing works without Redis.
async fn ready(State(context): State<Context>) -> (StatusCode, &'static str) {
    match context.store.ping().await {
        Ok(()) => (StatusCode::OK, "ok\n"),
        Err(_) => (StatusCode::SERVICE_UNAVAILABLE, "the database is not available\n"),
    }
}

/// A handler is dropped when its client leaves, which must not cut a change in half.
async fn run_to_the_end(request: Request, next: Next) -> Response {
    let outcome = tokio::spawn(next.run(request)).await;
    let mut response = outcome.unwrap_or_else(|panic| classic::Failure::internal(panic).into_response());
    response.headers_mut().insert(X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    response
}
