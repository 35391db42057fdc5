//! The headers that every answer has.

use axum::extract::Request;
use axum::http::HeaderValue;
use axum::http::header::CACHE_CONTROL;
use axum::middleware::Next;
use axum::response::Response;
use tracing::Instrument;

const REQUEST_ID: &str = "x-request-id";

/// A client's or a proxy's own request id is kept if it is safe to log.
pub(super) async fn identify(request: Request, next: Next) -> Response {
    let is_plain = |id: &&str| {
        (1..=64).contains(&id.len())
            && id.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_.".contains(&byte))
    };
    let given = request.headers().get(REQUEST_ID).and_then(|id| id.to_str().ok()).filter(is_plain);
    let id = given.map_or_else(|| hex::encode(rand::random::<[u8; 12]>()), str::to_owned);
    let mut response = next.run(request).instrument(tracing::info_span!("request", id)).await;
    let headers = response.headers_mut();
    headers.extend(
        HeaderValue::try_from(id).map(|id| (const { axum::http::HeaderName::from_static(REQUEST_ID) }, id)),
    );
    headers.insert("x-scriptstore-version", HeaderValue::from_static(env!("CARGO_PKG_VERSION")));
    // Drafts must not linger in a cache, the browser's included.
    headers.insert(CACHE_CONTROL, HeaderValue::from_static("no-store"));
    response
}
