//! Puts the admin's routes together. It imports the APIs, and they import only `http`.

mod internal;
mod measure;

use axum::Router;
use axum::extract::{Request, State};
use axum::http::header::X_CONTENT_TYPE_OPTIONS;
use axum::http::{HeaderValue, StatusCode};
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Response};
use axum::routing::get;

use crate::http::Context;
use crate::store::as_one_request;
use crate::{api, classic, console};

pub(crate) fn router(context: Context) -> Router {
    Router::new()
        .route("/healthz", get("ok\n"))
        .route("/readyz", get(ready))
        .merge(internal::routes(&context))
        .merge(console::routes())
        .nest_service(api::BASE, api::router(&context))
        .fallback(classic::handle)
        .layer(middleware::from_fn(run_to_the_end))
        .layer(middleware::from_fn_with_state(context.clone(), measure::measure))
        .with_state(context)
}

/// Ready means that the store answers and confirms writes. Publishing works without Redis.
async fn ready(State(context): State<Context>) -> (StatusCode, &'static str) {
    match context.store.ping().await {
        Ok(()) => (StatusCode::OK, "ok\n"),
        Err(_) => (StatusCode::SERVICE_UNAVAILABLE, "the database is not available\n"),
    }
}

/// A handler is dropped when its client leaves, which must not cut a change in half.
async fn run_to_the_end(request: Request, next: Next) -> Response {
    let outcome = tokio::spawn(as_one_request(next.run(request))).await;
    let mut response = outcome.unwrap_or_else(|panic| classic::Failure::internal(panic).into_response());
    response.headers_mut().insert(X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    response
}
