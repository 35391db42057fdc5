//! HTTP serving set-up: accepting, securing, timing out and draining connections.

mod accept;
mod batch;
mod connection;
mod http2;
mod listener;
mod quotes;
mod secure;
mod socket;
mod stream;
#[cfg(test)]
mod tests;
mod tls;

use hyper::service::{Service, service_fn};
use hyper_util::service::TowerToHyperService;
use tokio_util::sync::CancellationToken;

pub use accept::service;
pub use listener::Listener;

/// Serves `router` until `shutdown`, then drains. Each request has its peer's
/// [`std::net::SocketAddr`] as an extension.
pub async fn router(
    listener: Listener,
    router: axum::Router,
    shutdown: CancellationToken,
) -> anyhow::Result<()> {
    let router = TowerToHyperService::new(router);
    let for_peer = move |peer| {
        let router = router.clone();
        service_fn(move |mut request: http::Request<hyper::body::Incoming>| {
            request.extensions_mut().insert(peer);
            router.call(request)
        })
    };
    service(listener, for_peer, shutdown).await
}
