//! Copies to Redis the revisions that it lacks.

use std::collections::HashMap;

use futures_util::future::try_join_all;
use futures_util::{StreamExt, TryStreamExt, stream};
use scriptstore_common::feed::OVERLAP_MS;
use scriptstore_common::feed::redis::{FeedError, Position, RedisFeed};
use scriptstore_common::now_ms;

use crate::store::records::{CatalogEntry, Release};
use crate::store::{Filter, Query, Scalar, Store, StoreError, Test};

/// Releases per read. Two batches are in memory at once, and a release may be megabytes.
const BATCH: usize = 16;

#[derive(Debug, thiserror::Error)]
pub(super) enum ReconcileError {
    #[error(transparent)]
    Redis(#[from] FeedError),
    #[error(transparent)]
    Store(#[from] StoreError),
}

/// Where Redis and the clock stood when a comparison began.
pub(super) struct Checkpoint {
    position: Position,
    at: i64,
}

/// Compares what has changed `since`, or every advertiser.
pub(super) async fn reconcile(
    store: &Store,
    feed: &RedisFeed,
    since: Option<&Checkpoint>,
) -> Result<Checkpoint, ReconcileError> {
    feed.begin_epoch().await?;
    let at = now_ms();
    let (catalog, oldest) = match since {
        Some(since) => (feed.changes(&since.position).await?, since.at.min(at) - OVERLAP_MS),
        None => (feed.catalog().await?, 0),
    };
    let epoch = catalog.position.epoch.as_ref().ok_or(FeedError::Emptied)?;
    let mirrored: HashMap<_, _> =
        catalog.listings.into_iter().map(|listing| (listing.adid, listing.revision)).collect();
    let recent = Filter::any_record().and("revision", Test::Gt(oldest.into()));
    let stored: Vec<CatalogEntry> = store.find(Query::all(recent)).await?;
    let identity = store.identity().await?;
    let reached = |CatalogEntry(stored): &&CatalogEntry| {
        mirrored.get(&stored.adid).is_some_and(|copy| *copy <= stored.revision)
    };
    // Otherwise Redis keeps the name of the store that its other revisions came from.
    if since.is_none() && stored.iter().filter(reached).count() == mirrored.len() {
        feed.name_store(identity).await?;
    }
    let lacking: Vec<Scalar> = stored
        .into_iter()
        .filter(|CatalogEntry(stored)| mirrored.get(&stored.adid) < Some(&stored.revision))
        .map(|entry| (&entry.0.adid).into())
        .collect();
    if since.is_none() && !lacking.is_empty() {
        tracing::info!(releases = lacking.len(), "copying releases to Redis");
    }
    let copies = stream::iter(lacking).chunks(BATCH).map(|adids| refill(store, feed, adids));
    copies.buffer_unordered(2).try_collect::<()>().await?;
    // Only a comparison of everything can vouch for a Redis that was emptied a moment ago.
    if since.is_none() {
        feed.mark_complete(epoch).await?;
    }
    Ok(Checkpoint { position: catalog.position, at })
}

async fn refill(store: &Store, feed: &RedisFeed, adids: Vec<Scalar>) -> Result<(), ReconcileError> {
    let releases: Vec<Release> =
        store.find(Query::all(Filter::any_record().and("adid", Test::In(adids)))).await?;
    let messages: Vec<_> = releases.into_iter().map(|release| release.message()).collect();
    try_join_all(messages.iter().map(|message| feed.refill(message))).await?;
    Ok(())
}
