//! Fetches a release that is not in memory: from Redis, else from the admin.

use std::sync::Arc;
use std::time::Duration;

use arc_swap::ArcSwapOption;
use scriptstore_common::feed::redis::RedisFeed;
use scriptstore_common::feed::{Listing, Message, Origin, Payload};
use tokio::sync::Semaphore;
use tokio::time::timeout;

use crate::metrics::Metrics;
use crate::outage::Outage;

const REDIS_DEADLINE: Duration = Duration::from_secs(1);
const ADMIN_DEADLINE: Duration = Duration::from_secs(3);
/// Keeps a cold edge without Redis from flooding the admin.
const ADMIN_CALLS: usize = 64;

pub(crate) struct Sources {
    redis: ArcSwapOption<RedisFeed>,
    origin: Arc<dyn Origin>,
    admin_calls: Semaphore,
    outage: Outage,
}

impl Sources {
    pub(super) fn new(origin: Arc<dyn Origin>) -> Self {
        Self {
            redis: ArcSwapOption::empty(),
            origin,
            admin_calls: Semaphore::new(ADMIN_CALLS),
            outage: Outage::new("loading releases"),
        }
    }

    /// The feed lends its connection for as long as that works.
    pub(crate) fn set_redis(&self, redis: Option<RedisFeed>) {
        self.redis.store(redis.map(Arc::new));
    }

    /// A whole message for this advertiser, at the wanted revision or a newer one.
    pub(super) async fn fetch(&self, wanted: &Listing, metrics: &Metrics) -> Option<Message> {
        let serves = |message: &Message| {
            message.adid == wanted.adid
                && message.revision >= wanted.revision
                && message.payload != Payload::Reference
        };
        let fetched = match self.ask_redis(wanted, metrics).await.filter(serves) {
            Some(message) => Ok(message),
            None => self.ask_admin(wanted, metrics).await.and_then(|message| {
                message.filter(serves).ok_or_else(|| format!("the admin lacks revision {}", wanted.revision))
            }),
        };
        match &fetched {
            Ok(_) => self.outage.end(),
            Err(error) => self.outage.report(format_args!("advertiser {:?}: {error}", wanted.adid)),
        }
        fetched.ok()
    }

    async fn ask_redis(&self, wanted: &Listing, metrics: &Metrics) -> Option<Message> {
        let redis = self.redis.load_full()?;
        metrics.asked_for_release("redis");
        let copy = timeout(REDIS_DEADLINE, redis.release(&wanted.adid)).await.ok()?;
        copy.inspect_err(|error| tracing::debug!(adid = ?wanted.adid, %error, "Redis has no usable copy"))
            .ok()?
    }

    async fn ask_admin(&self, wanted: &Listing, metrics: &Metrics) -> Result<Option<Message>, String> {
        metrics.asked_for_release("admin");
        let call = async {
            let _turn = self.admin_calls.acquire().await;
            self.origin.release(&wanted.adid).await.map_err(|error| error.0)
        };
        timeout(ADMIN_DEADLINE, call).await.map_err(|_| "the admin did not answer in time")?
    }
}
