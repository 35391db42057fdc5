//! HTTP serving set-up: accepting, securing, timing out and draining connections.

mod accept;
mod batch;
mod capacity;
mod certificate;
mod connection;
mod date;
mod framing;
mod http1;
mod http2;
mod listener;
mod options;
mod queue;
mod quotes;
mod secure;
mod shortcut;
mod socket;
mod stream;
#[cfg(test)]
mod tests;
mod tls;
mod wakes;

use std::convert::Infallible;

use bytes::Bytes;
use futures_util::TryFutureExt;
use http_body_util::Full;
use hyper::body::Incoming;
use hyper::service::{Service, service_fn};
use hyper_util::service::TowerToHyperService;
use tokio::io::{AsyncRead, AsyncWrite};
use tokio_util::sync::CancellationToken;
use tokio_util::task::TaskTracker;

pub use accept::service;
pub(crate) use listener::DRAIN;
pub use listener::Listener;
pub use options::ConnectionOptions;
pub use shortcut::{Found, RawHeaders, Shortcut};

/// Speaks HTTP/1 on any stream. Unstable: it lets the edge's tests compare its shortcut with hyper.
#[doc(hidden)]
pub async fn http1_stream<S>(
    mut stream: impl AsyncRead + AsyncWrite + Unpin,
    mut service: S,
    shortcut: Option<&dyn Shortcut>,
) where
    S: Service<http::Request<Incoming>, Response = http::Response<Full<Bytes>>, Error = Infallible>,
{
    http1::serve(&mut stream, |_| {}, &mut service, shortcut, &listener::TIMEOUTS, &Default::default()).await;
}

/// Serves `router` until `shutdown`, then drains. Each request has its peer's
/// [`std::net::SocketAddr`] as an extension, and runs to its end even if the peer leaves.
pub async fn router(
    listener: Listener,
    router: axum::Router,
    shutdown: CancellationToken,
) -> anyhow::Result<()> {
    let router = TowerToHyperService::new(router);
    let requests = TaskTracker::new();
    let for_peer = |peer| {
        let (router, requests) = (router.clone(), requests.clone());
        service_fn(move |mut request: http::Request<Incoming>| {
            request.extensions_mut().insert(peer);
            requests.spawn(router.call(request)).map_ok(|Ok(response)| response)
        })
    };
    let drain = listener.timeouts.drain;
    let deadline = async {
        shutdown.cancelled().await;
        Ok(tokio::time::Instant::now() + drain)
    };
    let ((), deadline) = tokio::try_join!(service(listener, for_peer, shutdown.clone()), deadline)?;
    // A request whose client has left has no connection to wait for.
    requests.close();
    let _ = tokio::time::timeout_at(deadline, requests.wait()).await;
    Ok(())
}
