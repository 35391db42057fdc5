//! Accepts connections up to the cap, and waits for them at shutdown.

use std::error::Error;
use std::io::ErrorKind;
use std::net::SocketAddr;
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::Context;
use http::{Request, Response};
use hyper::body::{Body, Incoming};
use hyper::service::Service;
use tokio_util::sync::CancellationToken;
use tokio_util::task::TaskTracker;

use super::connection::{Drain, Shared};
use super::queue::Queue;
use super::socket::Socket;
use super::{Listener, http1, secure};

const SHORTEST_PAUSE: Duration = Duration::from_millis(5);
const LONGEST_PAUSE: Duration = Duration::from_millis(500);
const BETWEEN_WARNINGS: Duration = Duration::from_secs(60);

/// Serves each connection with the service that `for_peer` makes, until `shutdown`; then drains.
pub async fn service<S, B>(
    listener: Listener,
    for_peer: impl Fn(SocketAddr) -> S,
    shutdown: CancellationToken,
) -> anyhow::Result<()>
where
    S: Service<Request<Incoming>, Response = Response<B>> + Send + 'static,
    S::Future: Send,
    S::Error: Into<Box<dyn Error + Send + Sync>>,
    B: Body + Send + 'static,
    B::Data: Send,
    B::Error: Into<Box<dyn Error + Send + Sync>>,
{
    let address = listener.local_addr();
    let Listener { socket, slots, timeouts, tls, shortcut, .. } = listener;
    let mut queue = Queue::new(socket).with_context(|| format!("cannot listen on {address}"))?;
    let connections = TaskTracker::new();
    let shared = Arc::new(Shared { timeouts, shortcut, drain: Drain::default() });
    let accepting = async {
        let mut warned = None;
        loop {
            let (mut stream, peer) = accept(&mut queue, &mut warned).await;
            // Taken after accepting, so that a thread with no clients holds no slot.
            let Ok(slot) = slots.clone().acquire_owned().await else { return };
            let (mut service, shared) = (for_peer(peer), shared.clone());
            // Two kinds of task, so that a plain connection carries no room for TLS.
            match tls.clone() {
                None => connections.spawn(async move {
                    let Shared { timeouts, shortcut, drain } = &*shared;
                    http1::serve(
                        &mut stream,
                        Socket::expect_shutdown,
                        &mut service,
                        shortcut.as_deref(),
                        timeouts,
                        drain,
                    )
                    .await;
                    drop((stream, slot));
                }),
                Some(tls) => connections.spawn(async move {
                    secure::serve(&tls, stream, service, &shared).await;
                    drop(slot);
                }),
            };
        }
    };
    shutdown.run_until_cancelled(accepting).await;
    drop(queue);
    shared.drain.begin();
    connections.close();
    connections.wait().await;
    Ok(())
}

/// Outlasts errors such as running out of descriptors, which pass as other connections close.
async fn accept(queue: &mut Queue, warned: &mut Option<Instant>) -> (Socket, SocketAddr) {
    let mut pause = SHORTEST_PAUSE;
    loop {
        match queue.accept().await {
            Ok((stream, peer)) => return (Socket::new(stream), peer),
            Err(error)
                if matches!(error.kind(), ErrorKind::ConnectionAborted | ErrorKind::ConnectionReset) => {}
            Err(error) => {
                if warned.is_none_or(|at| at.elapsed() > BETWEEN_WARNINGS) {
                    tracing::warn!(%error, "cannot accept connections; retrying");
                    *warned = Some(Instant::now());
                }
                tokio::time::sleep(pause).await;
                pause = LONGEST_PAUSE.min(pause * 2);
            }
        }
    }
}
