//! Shakes hands with a TLS client, and speaks the version of HTTP that it chose.

use std::error::Error;

use http::{Request, Response};
use hyper::body::{Body, Incoming};
use hyper::service::Service;
use tokio::time::{Instant, timeout_at};

use super::connection::Shared;
use super::listener::Timeouts;
use super::socket::Socket;
use super::{http1, http2, tls};

pub(super) async fn serve<S, B>(settings: &tls::Settings, stream: Socket, mut service: S, shared: &Shared)
where
    S: Service<Request<Incoming>, Response = Response<B>>,
    S::Future: Send + 'static,
    S::Error: Into<Box<dyn Error + Send + Sync>>,
    B: Body + Send + 'static,
    B::Data: Send,
    B::Error: Into<Box<dyn Error + Send + Sync>>,
{
    let Shared { timeouts, shortcut, drain } = shared;
    let deadline = Instant::now() + timeouts.first_request;
    // Boxed, like HTTP/2 below, so that a connection keeps no room for what it is not doing.
    let handshake = Box::pin(async {
        tokio::select! {
            biased;
            handshake = timeout_at(deadline, settings.shake_hands(stream)) => handshake.ok(),
            () = drain.begun() => None,
        }
    });
    let mut stream = match handshake.await {
        Some(Ok(stream)) => stream,
        Some(Err(error)) => return tracing::debug!(%error, "a TLS handshake failed"),
        None => return,
    };
    let timeouts =
        Timeouts { first_request: deadline.saturating_duration_since(Instant::now()), ..*timeouts };
    if stream.get_ref().1.alpn_protocol() == Some(tls::HTTP2) {
        Box::pin(http2::serve(stream, service, &timeouts, drain)).await;
    } else {
        http1::serve(
            &mut *stream,
            |tls| tls.get_mut().0.expect_shutdown(),
            &mut service,
            shortcut.as_deref(),
            &timeouts,
            drain,
        )
        .await;
    }
}
