//! Puts an edge together, for a fleet or inside `scriptstore serve`.

use std::io::Write;
use std::sync::Arc;
use std::time::Duration;

use futures_util::future::{FutureExt, try_join3};
use prometheus_client::registry::Registry;
use scriptstore_common::Secret;
use scriptstore_common::feed::redis::RedisAddress;
use scriptstore_common::feed::{Message, Origin};
use scriptstore_common::serve::Listener;
use tokio::sync::broadcast;
use tokio_util::sync::CancellationToken;

use crate::disk::Disk;
use crate::feed::{self, Push};
use crate::releases::Releases;
use crate::routes::Routes;
use crate::{DiskOptions, Options, Settings, metrics, workers};

/// How long the first clients queue for the catalog, rather than get 503.
const FIRST_CATALOG: Duration = Duration::from_secs(1);

/// Serves what arrives through Redis until `shutdown`, then drains. The feed runs on the caller's runtime.
pub async fn serve(
    listener: Listener,
    options: Options,
    disk: DiskOptions,
    secret: Secret,
    origin: Arc<dyn Origin>,
    redis: RedisAddress,
    shutdown: CancellationToken,
) -> anyhow::Result<()> {
    serve_with(listener, options.into(), disk, secret, origin, redis, shutdown).await
}

/// As [`serve`], with all of an edge's settings.
pub async fn serve_with(
    listener: Listener,
    settings: Settings,
    disk: DiskOptions,
    secret: Secret,
    origin: Arc<dyn Origin>,
    redis: RedisAddress,
    shutdown: CancellationToken,
) -> anyhow::Result<()> {
    let disk = match &disk.data_dir {
        Some(folder) => Disk::open(folder, disk.disk_size)?,
        None => {
            tracing::info!("no --data-dir: after a restart, this edge needs Redis or the admin to serve");
            None
        }
    };
    let upstreams = Upstreams { origin, push: Push::Redis(redis.into()), disk };
    run(listener, settings, secret, upstreams, Registry::default(), shutdown).await
}

/// As [`serve`], beside an admin in the same process that sends its messages to `pushed`.
/// The edge's metrics are served with those in `registry`.
pub async fn serve_embedded(
    listener: Listener,
    options: Options,
    secret: Secret,
    origin: Arc<dyn Origin>,
    pushed: broadcast::Receiver<Message>,
    registry: Registry,
    shutdown: CancellationToken,
) -> anyhow::Result<()> {
    serve_embedded_with(listener, options.into(), secret, origin, pushed, registry, shutdown).await
}

/// As [`serve_embedded`], with all of an edge's settings.
pub async fn serve_embedded_with(
    listener: Listener,
    settings: Settings,
    secret: Secret,
    origin: Arc<dyn Origin>,
    pushed: broadcast::Receiver<Message>,
    registry: Registry,
    shutdown: CancellationToken,
) -> anyhow::Result<()> {
    let upstreams = Upstreams { origin, push: Push::Channel(pushed), disk: None };
    run(listener, settings, secret, upstreams, registry, shutdown).await
}

/// Where releases come from.
struct Upstreams {
    origin: Arc<dyn Origin>,
    push: Push,
    disk: Option<Arc<Disk>>,
}

async fn run(
    listener: Listener,
    settings: Settings,
    secret: Secret,
    Upstreams { origin, push, disk }: Upstreams,
    mut registry: Registry,
    shutdown: CancellationToken,
) -> anyhow::Result<()> {
    let options = &settings.options;
    if options.unsigned_debug {
        tracing::warn!("--unsigned-debug is on: anyone can read any draft or version");
    }
    let releases = Releases::new(options.cache_size, origin.clone(), disk);
    let routes = Routes::new(&settings, secret, releases.clone(), origin.clone())?;
    let scraped = options.metrics_listen.map(Listener::bind).transpose()?;
    let metrics = async {
        let Some(listener) = scraped else { return Ok(()) };
        // A closed stdout is no reason not to serve.
        let _ = writeln!(std::io::stdout(), "Metrics: http://{}", listener.local_addr());
        metrics::register(&releases, &mut registry);
        scriptstore_common::metrics::serve(listener, registry, shutdown.clone()).await
    };
    let host = gethostname::gethostname();
    let name = format!("{}:{}", host.to_string_lossy(), listener.local_addr().port());
    let reporting = feed::report(releases.sync_state(), &*origin, name, &shutdown).map(Ok);
    let serving = async {
        let _ = tokio::time::timeout(FIRST_CATALOG, releases.catalog().until_complete()).await;
        workers::serve(listener, options.threads, routes, &shutdown).await
    };
    // The feed outlasts the drain, so that the last requests are answered as well as any.
    tokio::select! {
        outcome = try_join3(serving, metrics, reporting) => outcome.map(drop),
        never = releases.maintain_disk() => match never {},
        never = feed::follow(&releases, &*origin, push) => match never {},
    }
}
