//! Keeps the admin's connection to Redis, and the copy there equal to the store.

use std::collections::HashMap;
use std::convert::Infallible;
use std::time::{Duration, Instant};

use futures_util::{StreamExt, TryStreamExt, stream};
use scriptstore_common::AdvertiserId;
use scriptstore_common::feed::Message;
use scriptstore_common::feed::redis::{FeedError, RedisAddress, RedisFeed};
use tokio::sync::watch;

use super::CONCURRENCY;
use crate::store::records::{CatalogEntry, Release};
use crate::store::{Filter, Query, Store, StoreError, Test};

const RECONNECT_INTERVAL: Duration = Duration::from_millis(250);
const CHECK_INTERVAL: Duration = Duration::from_millis(500);
const RECONCILE_INTERVAL: Duration = Duration::from_secs(60);

#[derive(Debug, thiserror::Error)]
enum ReconcileError {
    #[error(transparent)]
    Redis(#[from] FeedError),
    #[error(transparent)]
    Store(#[from] StoreError),
}

pub(crate) struct Mirror {
    address: RedisAddress,
    store: Store,
    connection: watch::Sender<Option<RedisFeed>>,
}

impl Mirror {
    pub(crate) fn new(address: RedisAddress, store: Store) -> Self {
        Self { address, store, connection: watch::Sender::new(None) }
    }

    pub(crate) fn is_connected(&self) -> bool {
        self.connection.borrow().is_some()
    }

    /// Whether Redis has the message now.
    pub(super) async fn announce(&self, message: &Message) -> bool {
        let Some(feed) = self.connection.borrow().clone() else { return false };
        let outcome = feed.announce(message).await;
        outcome
            .inspect_err(|error| tracing::warn!(adid = ?message.adid, %error, "cannot announce yet"))
            .is_ok()
    }

    pub(crate) async fn keep_forever(&self) {
        let mut reported = None;
        loop {
            let Err(error) = self.keep_connected().await;
            let was_connected = self.connection.send_replace(None).is_some();
            let error = error.to_string();
            if was_connected || reported.as_ref() != Some(&error) {
                tracing::warn!(redis = %self.address, error, "Redis is away; edges follow the admin meanwhile");
                reported = Some(error);
            }
            tokio::time::sleep(RECONNECT_INTERVAL).await;
        }
    }

    async fn keep_connected(&self) -> Result<Infallible, FeedError> {
        let feed = RedisFeed::connect(&self.address).await?;
        feed.position().await?;
        feed.begin_epoch().await?;
        self.connection.send_replace(Some(feed.clone()));
        tracing::info!(redis = %self.address, "connected to Redis");
        tokio::select! {
            lost = watch_connection(&feed) => lost,
            lost = self.keep_reconciled(&feed) => lost,
        }
    }

    async fn keep_reconciled(&self, feed: &RedisFeed) -> Result<Infallible, FeedError> {
        let mut reconciled: Option<Instant> = None;
        loop {
            let due = reconciled.is_none_or(|at| at.elapsed() > RECONCILE_INTERVAL);
            if due || !feed.position().await?.complete {
                match self.reconcile(feed).await {
                    Ok(()) => reconciled = Some(Instant::now()),
                    Err(ReconcileError::Redis(FeedError::Emptied)) => continue,
                    Err(ReconcileError::Redis(error)) => return Err(error),
                    // The sweep reports a database that is away.
                    Err(ReconcileError::Store(error)) => tracing::debug!(%error, "cannot reconcile Redis"),
                }
            }
            tokio::time::sleep(CHECK_INTERVAL).await;
        }
    }

    /// Copies to Redis every revision that it lacks.
    async fn reconcile(&self, feed: &RedisFeed) -> Result<(), ReconcileError> {
        feed.begin_epoch().await?;
        let catalog = feed.catalog().await?;
        let epoch = catalog.position.epoch.ok_or(FeedError::Emptied)?;
        let mirrored: HashMap<_, _> =
            catalog.listings.into_iter().map(|listing| (listing.adid, listing.revision)).collect();
        let every = Filter::any_record().and("revision", Test::Gt(0.into()));
        let stored: Vec<CatalogEntry> = self.store.find(Query::all(every)).await?;
        let lacking: Vec<_> = stored
            .into_iter()
            .filter(|CatalogEntry(stored)| mirrored.get(&stored.adid) < Some(&stored.revision))
            .map(|entry| entry.0.adid)
            .collect();
        if !lacking.is_empty() {
            tracing::info!(releases = lacking.len(), "copying releases to Redis");
        }
        let copies = stream::iter(lacking).map(|adid| self.refill(feed, adid));
        copies.buffer_unordered(CONCURRENCY).try_collect::<()>().await?;
        Ok(feed.mark_complete(&epoch).await?)
    }

    async fn refill(&self, feed: &RedisFeed, adid: AdvertiserId) -> Result<(), ReconcileError> {
        match self.store.first::<Release>(Filter::adid(&adid)).await {
            Ok(Some(release)) => feed.refill(&release.message()).await?,
            Ok(None) => {}
            Err(error @ StoreError::Malformed(_)) => tracing::error!(?adid, %error, "not copied to Redis"),
            Err(error) => return Err(error.into()),
        }
        Ok(())
    }
}

/// Fails as soon as Redis stops taking writes, which a master that was demoted also does.
async fn watch_connection(feed: &RedisFeed) -> Result<Infallible, FeedError> {
    loop {
        tokio::time::sleep(CHECK_INTERVAL).await;
        feed.begin_epoch().await?;
    }
}
