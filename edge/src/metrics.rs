//! What the edge tells Prometheus. No label depends on a request, so the series are few and fixed.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU64, AtomicUsize};

use prometheus_client::collector::Collector;
use prometheus_client::encoding::{DescriptorEncoder, EncodeMetric};
use prometheus_client::metrics::MetricType;
use prometheus_client::metrics::counter::{ConstCounter, Counter};
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::gauge::{ConstGauge, Gauge};
use prometheus_client::metrics::histogram::{Histogram, exponential_buckets};
use prometheus_client::registry::Registry;
use scriptstore_common::{Revision, now_ms};

use crate::releases::Releases;

/// How a request was answered.
#[derive(Clone, Copy)]
pub(crate) enum Outcome {
    /// A release, from memory.
    Hit,
    /// A release, after loading or unpacking it.
    Miss,
    /// An older release, because the catalog's cannot be had.
    Stale,
    NoRelease,
    Preview,
    Unavailable,
    /// A health check, a preflight or a refusal.
    Other,
}

const OUTCOMES: [&str; 7] = ["hit", "miss", "stale", "no_release", "preview", "unavailable", "other"];
/// Threads beyond this many share counters.
const SHARDS: usize = 64;

/// One thread's counts, on cache lines that no other thread writes.
#[derive(Default)]
#[repr(align(128))]
struct Shard([AtomicU64; OUTCOMES.len()]);

type Source = [(&'static str, &'static str); 1];

pub(crate) struct Metrics {
    requests: Box<[Shard]>,
    loads: Family<Source, Counter>,
    feeds: Family<Source, Gauge>,
    lag: Histogram,
}

impl Metrics {
    pub(crate) fn new() -> Self {
        let metrics = Self {
            requests: (0..SHARDS).map(|_| Shard::default()).collect(),
            loads: Family::default(),
            feeds: Family::default(),
            lag: Histogram::new(exponential_buckets(0.002, 2.0, 15)),
        };
        for source in ["disk", "redis", "admin"] {
            drop(metrics.loads.get_or_create(&[("source", source)]));
        }
        metrics
    }

    pub(crate) fn answered(&self, outcome: Outcome) {
        static THREADS: AtomicUsize = AtomicUsize::new(0);
        thread_local!(static LANE: usize = THREADS.fetch_add(1, Relaxed) % SHARDS);
        self.requests[LANE.with(|shard| *shard)].0[outcome as usize].fetch_add(1, Relaxed);
    }

    pub(crate) fn asked_for_release(&self, source: &'static str) {
        self.loads.get_or_create(&[("source", source)]).inc();
    }

    pub(crate) fn feed_is_up(&self, source: &'static str, up: bool) {
        self.feeds.get_or_create(&[("source", source)]).set(up.into());
    }

    /// A revision is the time of its publish, by the admin's clock.
    pub(crate) fn learned_of(&self, revision: Revision) {
        self.lag.observe(now_ms().saturating_sub(revision.0).max(0) as f64 / 1000.0);
    }
}

pub(crate) fn register(releases: &Arc<Releases>, registry: &mut Registry) {
    let Metrics { loads, feeds, lag, .. } = releases.metrics();
    let registry = registry.sub_registry_with_prefix("scriptstore_edge");
    registry.register("loads", "Calls for a release that was not in memory", loads.clone());
    registry.register("feed_up", "Whether the last attempt to follow this source worked", feeds.clone());
    registry.register("propagation_seconds", "From a publish until this edge knew of it", lag.clone());
    registry.register_collector(Box::new(Readings(releases.clone())));
}

/// Figures that are read when they are scraped.
struct Readings(Arc<Releases>);

impl fmt::Debug for Readings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Readings")
    }
}

impl Collector for Readings {
    fn encode(&self, mut encoder: DescriptorEncoder) -> fmt::Result {
        let Self(releases) = self;
        let mut requests = encoder.encode_descriptor("requests", "Requests.", None, MetricType::Counter)?;
        for (at, outcome) in OUTCOMES.into_iter().enumerate() {
            let count: u64 = releases.metrics().requests.iter().map(|shard| shard.0[at].load(Relaxed)).sum();
            ConstCounter::new(count).encode(requests.encode_family(&[("outcome", outcome)])?)?;
        }
        let catalog = releases.catalog();
        for (name, help, value) in [
            ("cache_bytes", "Memory that cached releases take.", releases.cached_bytes() as f64),
            ("disk_bytes", "Disk space that copies of releases take.", releases.disk_bytes() as f64),
            ("advertisers", "Advertisers in the catalog.", catalog.len() as f64),
            (
                "catalog_age_seconds",
                "Since an upstream last confirmed the catalog.",
                catalog.age().as_secs_f64(),
            ),
        ] {
            ConstGauge::new(value).encode(encoder.encode_descriptor(
                name,
                help,
                None,
                MetricType::Gauge,
            )?)?;
        }
        Ok(())
    }
}
