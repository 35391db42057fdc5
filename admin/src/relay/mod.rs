//! Commits a revision and sees it through to the edges: at once, and again after any crash.
//!
//! Every step can be repeated, so admins do this side by side with no leader.

mod mirror;
mod reconcile;
mod restore;

use std::sync::Arc;
use std::time::{Duration, Instant};

use futures_util::{StreamExt, TryStreamExt, stream};
pub(crate) use mirror::Mirror;
use scriptstore_common::feed::Message;
use scriptstore_common::{AdvertiserId, Revision, now_ms};
use tokio::sync::broadcast;

use crate::metrics::Metrics;
use crate::store::records::{HistoryEntry, Release, ReleaseHead, Served, Stage, Version};
use crate::store::{Filter, Query, Store, StoreError, Test};

/// How long a publish waits for Redis before it answers anyway.
const ANNOUNCE_WAIT: Duration = Duration::from_millis(250);
const SWEEP_INTERVAL: Duration = Duration::from_millis(500);
const SWEEP_BATCH: usize = 500;
const CONCURRENCY: usize = 16;

/// Where releases go.
pub(crate) enum Destination {
    Redis(Arc<Mirror>),
    /// The edge in this process.
    Channel(broadcast::Sender<Message>),
}

pub(crate) struct Relay {
    store: Store,
    destination: Destination,
    metrics: Arc<Metrics>,
}

impl Relay {
    pub(crate) fn new(store: Store, destination: Destination, metrics: Arc<Metrics>) -> Self {
        Self { store, destination, metrics }
    }

    pub(crate) fn metrics(&self) -> &Metrics {
        &self.metrics
    }

    /// The current revision, fit to be replaced: what it still owed the other records is written.
    pub(crate) async fn settled_head(&self, adid: &AdvertiserId) -> Result<Option<ReleaseHead>, StoreError> {
        let head = self.store.first(Filter::adid(adid)).await?;
        if let Some(head) = &head {
            self.record(head).await?;
        }
        Ok(head)
    }

    /// Writes `release` if the stored revision is still `previous`. From then on it cannot fail:
    /// whatever is left undone here, [`Self::sweep_forever`] finishes.
    pub(crate) async fn commit(
        self: &Arc<Self>,
        previous: Option<Revision>,
        release: &Release,
    ) -> Result<bool, StoreError> {
        let head = release.head.clone();
        let committed = match previous {
            Some(previous) => {
                self.store.replace(Filter::id(head.id).eq("revision", previous), release).await?
            }
            None => self.store.insert(release).await?,
        };
        if !committed {
            return Ok(false);
        }
        let committed_at = Instant::now();
        let announcing = async { self.announce(release.message()).await.then(|| committed_at.elapsed()) };
        let (recorded, lag) =
            tokio::join!(self.record(&head), tokio::time::timeout(ANNOUNCE_WAIT, announcing));
        if let (Ok(()), Ok(Some(lag))) = (recorded, lag) {
            let relay = Arc::clone(self);
            tokio::spawn(async move { relay.mark_announced(&head, lag).await });
        }
        Ok(true)
    }

    /// Stamps the version and writes the history. Being live also undoes a deletion that raced the publish.
    async fn record(&self, head: &ReleaseHead) -> Result<(), StoreError> {
        if head.stage != Stage::COMMITTED {
            return Ok(());
        }
        let stamp = async {
            let unstamped = Filter::id(head.vid).and("publish", Test::Lt(head.at.into()));
            let fields = [("publish", head.at.into()), ("deleted", false.into())];
            if head.live { self.store.update::<Version>(unstamped, fields).await } else { Ok(false) }
        };
        // The event's id makes a second insertion do nothing.
        let note = async {
            let Some(event) = head.event.clone() else { return Ok(false) };
            let (adid, by) = (head.adid.clone(), head.by.clone());
            self.store
                .insert(&HistoryEntry { event, adid, creation: head.at, by, version: Some(head.vid) })
                .await
        };
        tokio::try_join!(stamp, note).map(drop)
    }

    async fn announce(&self, message: Message) -> bool {
        match &self.destination {
            Destination::Redis(mirror) => mirror.announce(&message).await,
            Destination::Channel(edge) => {
                // An edge that is not listening yet starts by reading the whole catalog.
                let _ = edge.send(message);
                true
            }
        }
    }

    async fn advance(&self, head: &ReleaseHead, stage: Stage) -> Result<bool, StoreError> {
        let behind = Filter::id(head.id).eq("revision", head.revision).and("stage", Test::Lt(stage.into()));
        self.store.update::<Release>(behind, [("stage", stage.into())]).await
    }

    /// Several may announce one revision. Only the one that marks it reports the lag.
    async fn mark_announced(&self, head: &ReleaseHead, lag: Duration) -> Result<bool, StoreError> {
        let marked = self.advance(head, Stage::ANNOUNCED).await?;
        if marked {
            self.metrics.announce_lag.observe(lag.as_secs_f64());
        }
        Ok(marked)
    }

    /// Finishes the revisions that any admin has left unfinished.
    pub(crate) async fn sweep_forever(&self) {
        let mut failing = false;
        loop {
            let swept = self.sweep().await;
            match &swept {
                Err(error) if !failing => tracing::warn!(%error, "cannot look for unannounced releases"),
                Ok(_) if failing => tracing::info!("the database is back"),
                _ => {}
            }
            failing = swept.is_err();
            let is_away = matches!(swept, Err(StoreError::Unavailable(_))) || self.store.refuses_writes();
            self.metrics.database_reachable.set((!is_away).into());
            if !swept.is_ok_and(|finished| finished == SWEEP_BATCH) {
                tokio::time::sleep(SWEEP_INTERVAL).await;
            }
        }
    }

    async fn sweep(&self) -> Result<usize, StoreError> {
        let goal = match &self.destination {
            Destination::Redis(mirror) if !mirror.takes_releases() => Stage::RECORDED,
            _ => Stage::ANNOUNCED,
        };
        let before = |stage: Stage| Filter::any_record().and("stage", Test::Lt(stage.into()));
        let heads: Vec<ReleaseHead> = self.store.find(Query::all(before(goal)).limit(SWEEP_BATCH)).await?;
        let nothing_waits = heads.is_empty() && goal == Stage::ANNOUNCED;
        let outcomes = stream::iter(heads).map(|head| self.finish(head)).buffer_unordered(CONCURRENCY);
        let finished =
            outcomes.try_collect::<Vec<_>>().await?.into_iter().filter(|advanced| *advanced).count();
        let waiting =
            if nothing_waits { 0 } else { self.store.count::<Release>(before(Stage::ANNOUNCED)).await? };
        self.metrics.unannounced.set(waiting.cast_signed());
        Ok(finished)
    }

    async fn finish(&self, head: ReleaseHead) -> Result<bool, StoreError> {
        self.record(&head).await?;
        let same_revision = Filter::id(head.id).eq("revision", head.revision);
        let Some(release) = self.store.first::<Served>(same_revision).await? else { return Ok(false) };
        if !self.announce(release.into()).await {
            return self.advance(&head, Stage::RECORDED).await;
        }
        // Any admin may have committed it, so only the revision tells when.
        let lag_ms = now_ms().saturating_sub(head.revision.0).try_into().unwrap_or(0);
        self.mark_announced(&head, Duration::from_millis(lag_ms)).await
    }
}
