//! Copies to Redis the revisions that it lacks.

use std::collections::HashMap;

use futures_util::future::try_join_all;
use futures_util::{StreamExt, TryStreamExt, stream};
use scriptstore_common::feed::redis::{Catalog, FeedError, Position, RedisFeed, UNKNOWN_STORE};
use scriptstore_common::feed::{Listing, Message, OVERLAP_MS};
use scriptstore_common::now_ms;

use crate::store::records::{CatalogEntry, Served};
use crate::store::{Filter, Query, Store, StoreError, Test};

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
    let room = unless_full(feed.begin_epoch().await)?;
    let at = now_ms();
    let (Catalog { position, listings }, oldest) = match since {
        Some(since) => (feed.changes(&since.position).await?, since.at.min(at) - OVERLAP_MS),
        None => (feed.catalog().await?, 0),
    };
    let Some(epoch) = &position.epoch else { return Err(room.err().unwrap_or(FeedError::Emptied).into()) };
    let mirrored: HashMap<_, _> = listings.iter().map(|listing| (&listing.adid, listing.revision)).collect();
    let recent = Filter::any_record().and("revision", Test::Gt(oldest.into()));
    let stored: Vec<CatalogEntry> = store.find(Query::all(recent)).await?;
    let mut lacking: Vec<_> = stored.into_iter().map(|entry| entry.0).collect();
    let identity = store.identity().await?;
    let feed = &feed.of_store(Some(identity));
    if since.is_none() && room.is_ok() {
        let reached =
            |stored: &&Listing| mirrored.get(&stored.adid).is_some_and(|copy| *copy <= stored.revision);
        if lacking.iter().filter(reached).count() == mirrored.len() {
            feed.name_store(identity).await?;
        } else if position.store.is_none() {
            feed.name_store(UNKNOWN_STORE).await?;
        }
    }
    lacking.retain(|stored| mirrored.get(&stored.adid) < Some(&stored.revision));
    let misleading = lacking.iter().filter(|stored| position.complete || mirrored.contains_key(&stored.adid));
    let misleading: Vec<_> = misleading.cloned().map(Message::from).collect();
    lacking.extend(feed.without_copy(&listings).await?);
    let copied = match room {
        Ok(()) => copy(store, feed, &lacking, since.is_none()).await,
        Err(full) => Err(full.into()),
    };
    if copied.is_err() {
        // Listing takes next to no room, and nothing from the store.
        for batch in misleading.chunks(BATCH) {
            try_join_all(batch.iter().map(|message| feed.refill(message))).await?;
        }
    }
    copied?;
    // Only a comparison of everything shows that a Redis which was emptied a moment ago is complete.
    if since.is_none() {
        feed.mark_complete(epoch).await?;
    }
    Ok(Checkpoint { position, at })
}

/// Keeps the failure of a full Redis for the caller, and passes on any other.
pub(super) fn unless_full(outcome: Result<(), FeedError>) -> Result<Result<(), FeedError>, FeedError> {
    match outcome {
        Err(error) if !error.is_full() => Err(error),
        outcome => Ok(outcome),
    }
}

async fn copy(
    store: &Store,
    feed: &RedisFeed,
    lacking: &[Listing],
    logged: bool,
) -> Result<(), ReconcileError> {
    if logged && !lacking.is_empty() {
        tracing::info!(releases = lacking.len(), "copying releases to Redis");
    }
    let copies: Vec<_> = lacking.chunks(BATCH).map(|batch| refill(store, feed, batch)).collect();
    stream::iter(copies).buffer_unordered(2).try_collect().await
}

async fn refill(store: &Store, feed: &RedisFeed, batch: &[Listing]) -> Result<(), ReconcileError> {
    let adids = batch.iter().map(|listing| (&listing.adid).into()).collect();
    let releases: Vec<Served> =
        store.find(Query::all(Filter::any_record().and("adid", Test::In(adids)))).await?;
    let mut messages: Vec<_> = releases.into_iter().map(Message::from).collect();
    // One that cannot be read is listed all the same, or the catalog would deny it.
    for listing in batch {
        if messages.iter().all(|message| message.adid != listing.adid) {
            messages.push(listing.clone().into());
        }
    }
    try_join_all(messages.iter().map(|message| feed.refill(message))).await?;
    Ok(())
}
