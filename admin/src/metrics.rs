//! What an admin counts and times. Every label's value is one of our own words, never a client's.

use std::time::Duration;

use prometheus_client::metrics::counter::Counter;
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::gauge::Gauge;
use prometheus_client::metrics::histogram::Histogram;
use prometheus_client::registry::{Registry, Unit};

type Label = (&'static str, &'static str);

/// Up to minutes, because a release waits to be announced for as long as Redis is away.
const SECONDS: [f64; 15] =
    [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1.0, 2.5, 5.0, 15.0, 60.0, 300.0];

fn durations() -> Histogram {
    Histogram::new(SECONDS)
}

pub(crate) struct Metrics {
    requests: Family<[Label; 2], Counter>,
    request_duration: Family<[Label; 1], Histogram>,
    pub(crate) publishes: Counter,
    pub(crate) unpublishes: Counter,
    pub(crate) redis_connected: Gauge,
    pub(crate) database_reachable: Gauge,
    pub(crate) unannounced: Gauge,
    pub(crate) announce_lag: Histogram,
}

impl Metrics {
    pub(crate) fn new() -> Self {
        Self {
            requests: Family::default(),
            request_duration: Family::new_with_constructor(durations),
            publishes: Counter::default(),
            unpublishes: Counter::default(),
            redis_connected: Gauge::default(),
            database_reachable: Gauge::default(),
            unannounced: Gauge::default(),
            announce_lag: durations(),
        }
    }

    pub(crate) fn answered(&self, route: &'static str, status: &'static str, took: Duration) {
        self.requests.get_or_create(&[("route", route), ("status", status)]).inc();
        self.request_duration.get_or_create(&[("route", route)]).observe(took.as_secs_f64());
    }

    /// An admin that needs no Redis says nothing of it, so that no alert takes it for an outage.
    pub(crate) fn register(&self, registry: &mut Registry, uses_redis: bool) {
        let registry = registry.sub_registry_with_prefix("scriptstore_admin");
        registry.register("requests", "Requests answered", self.requests.clone());
        registry.register_with_unit(
            "request_duration",
            "Time to answer a request",
            Unit::Seconds,
            self.request_duration.clone(),
        );
        registry.register("publishes", "Publishes committed by this admin", self.publishes.clone());
        registry.register("unpublishes", "Unpublishes committed by this admin", self.unpublishes.clone());
        if uses_redis {
            registry.register("redis_connected", "1 while Redis takes writes", self.redis_connected.clone());
        }
        registry.register("database_reachable", "1 while the store answers", self.database_reachable.clone());
        registry.register(
            "unannounced_releases",
            "Releases, by any admin, that are committed but not announced yet",
            self.unannounced.clone(),
        );
        registry.register_with_unit(
            "announce_lag",
            "Time from a release's commit to its announcement",
            Unit::Seconds,
            self.announce_lag.clone(),
        );
    }
}
