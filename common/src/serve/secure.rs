//! Shakes hands with a TLS client, and speaks the version of HTTP that it chose.

use std::error::Error;

use http::{Request, Response};
use hyper::body::{Body, Incoming};
use hyper::service::Service;
use tokio::time::{Instant, timeout_at};
use tokio_rustls::TlsAcceptor;

use super::connection::{self, Drain};
use super::listener::Timeouts;
use super::socket::Socket;
use super::{http2, tls};

pub(super) async fn serve<S, B>(
    acceptor: TlsAcceptor,
    stream: Socket,
    service: S,
    mut timeouts: Timeouts,
    drain: &Drain,
) where
    S: Service<Request<Incoming>, Response = Response<B>>,
    S::Future: Send + 'static,
    S::Error: Into<Box<dyn Error + Send + Sync>>,
    B: Body + Send + 'static,
    B::Data: Send,
    B::Error: Into<Box<dyn Error + Send + Sync>>,
{
    let deadline = Instant::now() + timeouts.first_request;
    // Boxed, because each future that it is passed through keeps room for a copy.
    let stream = tokio::select! {
        handshake = timeout_at(deadline, acceptor.accept(stream)) => match handshake {
            Ok(Ok(stream)) => Box::new(stream),
            Ok(Err(error)) => return tracing::debug!(%error, "a TLS handshake failed"),
            Err(_) => return,
        },
        () = drain.begun() => return,
    };
    timeouts.first_request = deadline.saturating_duration_since(Instant::now());
    if stream.get_ref().1.alpn_protocol() == Some(tls::HTTP2) {
        http2::serve(stream, service, timeouts, drain).await;
    } else {
        connection::serve(stream, service, timeouts, drain).await;
    }
}
