//! The serving threads. Each has its own runtime and socket, so a connection never changes thread.

use std::num::NonZero;
use std::sync::Arc;
use std::thread;

use anyhow::{Context, anyhow};
use futures_util::future::try_join_all;
use hyper::service::service_fn;
use scriptstore_common::serve::{self, Listener};
use tokio::sync::oneshot;
use tokio_util::sync::CancellationToken;

use crate::routes::{Routes, Scripts};

/// Returns once every thread has drained, or one has failed.
pub(crate) async fn serve(
    mut listener: Listener,
    threads: Option<u16>,
    routes: Routes,
    shutdown: &CancellationToken,
) -> anyhow::Result<()> {
    let cores = || thread::available_parallelism().map_or(1, NonZero::get);
    let routes = Arc::new(routes);
    listener.use_shortcut(Arc::new(Scripts::new(routes.clone())));
    let stop = shutdown.child_token();
    let _stop_on_return = stop.drop_guard_ref();
    let mut outcomes = Vec::new();
    for (number, listener) in listener.split(threads.map_or_else(cores, usize::from))?.into_iter().enumerate()
    {
        let (routes, stop) = (routes.clone(), stop.clone());
        let (report, outcome) = oneshot::channel();
        thread::Builder::new()
            .name(format!("edge-{number}"))
            .spawn(move || drop(report.send(work(listener, &routes, stop))))
            .context("cannot start a serving thread")?;
        outcomes.push(async { outcome.await.unwrap_or_else(|_| Err(anyhow!("a serving thread panicked"))) });
    }
    try_join_all(outcomes).await.map(drop)
}

fn work(listener: Listener, routes: &Arc<Routes>, stop: CancellationToken) -> anyhow::Result<()> {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        // HTTP/2 connections take their steps together, and a look for new events among them would mix the steps.
        .event_interval(1024)
        .build()
        .context("cannot start a runtime")?;
    let for_peer = |_| {
        let routes = routes.clone();
        service_fn(move |request| routes.answer(request))
    };
    runtime.block_on(serve::service(listener, for_peer, stop))
}
