//! Serves the console's files, which `build.rs` has embedded.

use axum::Router;
use axum::extract::Path;
use axum::http::StatusCode;
use axum::http::header::{CACHE_CONTROL, CONTENT_SECURITY_POLICY, CONTENT_TYPE, REFERRER_POLICY};
use axum::response::{Html, IntoResponse, Response};
use axum::routing::get;
use tower_http::compression::CompressionLayer;

/// Empty if it was built without Node.
const FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/console.rs"));
/// `index.html` has it where the code editor looks for the nonce of its styles.
const NONCE_PLACEHOLDER: &str = "STYLE_NONCE";

pub(crate) fn routes<S: Clone + Send + Sync + 'static>() -> Router<S> {
    Router::new().route("/", get(page)).route("/assets/{name}", get(asset)).layer(CompressionLayer::new())
}

fn file(path: &str) -> Option<&'static [u8]> {
    FILES.iter().find(|(known, _)| *known == path).map(|&(_, bytes)| bytes)
}

/// No inline script can run under this policy, and so no tag.
async fn page() -> Response {
    let nonce = hex::encode(rand::random::<[u8; 16]>());
    let policy = format!(
        "default-src 'none'; script-src 'self'; style-src 'self' 'nonce-{nonce}'; img-src 'self' data:; \
         connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; \
         require-trusted-types-for 'script'"
    );
    let html = String::from_utf8_lossy(file("index.html").unwrap_or(include_bytes!("absent.html")));
    let headers = [
        (CONTENT_SECURITY_POLICY.as_str(), policy.as_str()),
        (CACHE_CONTROL.as_str(), "no-store"),
        (REFERRER_POLICY.as_str(), "same-origin"),
        // A previewed page must get no handle on the console's window.
        ("cross-origin-opener-policy", "same-origin"),
    ];
    (headers, Html(html.replace(NONCE_PLACEHOLDER, &nonce))).into_response()
}

/// An asset's name holds a hash of its content.
async fn asset(Path(name): Path<String>) -> Response {
    let Some(bytes) = file(&format!("assets/{name}")) else { return StatusCode::NOT_FOUND.into_response() };
    let media_type = match name.rsplit('.').next() {
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => "application/octet-stream",
    };
    ([(CONTENT_TYPE, media_type), (CACHE_CONTROL, "public, max-age=31536000, immutable")], bytes)
        .into_response()
}
