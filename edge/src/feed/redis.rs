//! Follows Redis: its channel, and its list of changes for whatever the channel lost.

use std::convert::Infallible;
use std::sync::Arc;
use std::time::{Duration, Instant};

use futures_util::future::try_join_all;
use scriptstore_common::feed::redis::{
    FeedError, Position, RedisAddress, RedisFeed, Subscription, UNKNOWN_STORE,
};
use scriptstore_common::feed::{Listing, Message};
use tokio::time::sleep;

use super::RESYNC;
use crate::outage::Outage;
use crate::releases::Releases;

const POLL: Duration = Duration::from_millis(500);
const RECONNECT: Duration = Duration::from_millis(250);
const REPAIRS_AT_ONCE: usize = 64;

pub(super) async fn follow(releases: &Arc<Releases>, address: &RedisAddress) -> Infallible {
    let outage = Outage::new(format!("following Redis at {address}"));
    loop {
        let Err(error) = follow_connection(releases, address, &outage).await;
        releases.sources().set_redis(None);
        releases.metrics().feed_is_up("redis", false);
        outage.report(error);
        sleep(RECONNECT).await;
    }
}

async fn follow_connection(
    releases: &Arc<Releases>,
    address: &RedisAddress,
    outage: &Outage,
) -> Result<Infallible, FeedError> {
    let redis = RedisFeed::connect(address).await?;
    // Subscribing comes before the first reading, so that nothing falls between the two.
    let mut subscription = redis.subscribe().await?;
    releases.sources().set_redis(Some(redis.clone()));
    let unreadable = Outage::new("reading messages from Redis");
    let mut known = None;
    let mut resynced = Instant::now();
    loop {
        let ping = subscription.ping();
        let round = async {
            // Whatever was published while Redis has refused writes is missing from its catalog.
            let refusal = if known.is_none() { redis.check_writes().await.err() } else { None };
            let position = match refusal {
                Some(refusal) => {
                    outage.report(format_args!("it takes no writes, so it may lack publishes: {refusal}"));
                    releases.metrics().feed_is_up("redis", false);
                    None
                }
                None => {
                    let (position, ()) = tokio::try_join!(catch_up(releases, &redis, known), ping)?;
                    outage.end();
                    releases.metrics().feed_is_up("redis", true);
                    Some(position)
                }
            };
            sleep(POLL).await;
            Ok::<_, FeedError>(position)
        };
        known = tokio::select! {
            biased;
            Err(error) = listen(releases, &mut subscription, &unreadable) => return Err(error),
            position = round => position?,
        };
        if resynced.elapsed() > RESYNC {
            (known, resynced) = (None, Instant::now());
        }
    }
}

async fn listen(
    releases: &Arc<Releases>,
    subscription: &mut Subscription,
    unreadable: &Outage,
) -> Result<Infallible, FeedError> {
    loop {
        match subscription.next().await {
            Ok(message) => {
                releases.accept(&message);
                unreadable.end();
            }
            Err(FeedError::Message(error)) => unreadable.report(error),
            Err(error) => return Err(error),
        }
    }
}

/// Listings only ever raise the catalog, so an emptied Redis takes nothing away.
async fn catch_up(
    releases: &Arc<Releases>,
    redis: &RedisFeed,
    known: Option<Position>,
) -> Result<Position, FeedError> {
    let asked = Instant::now();
    let whole = known.is_none();
    let catalog = match known {
        Some(known) => redis.changes(&known).await?,
        None => redis.catalog().await?,
    };
    if !catalog.listings.is_empty() {
        releases.sync_state().saw_store(catalog.position.store.unwrap_or(UNKNOWN_STORE));
    }
    // What the admin has not told of, it may have forgotten.
    let is_news = |listing: &Listing| {
        releases.catalog().get(listing.adid.as_str()).is_none_or(|own| own.revision < listing.revision)
    };
    if whole && releases.sync_state().has_synced() && catalog.listings.iter().any(is_news) {
        releases.sync_state().resync.notify_one();
    }
    let own = if whole { releases.catalog().listings() } else { releases.sync_state().progress().1 };
    releases.raise(catalog.listings);
    if catalog.position.complete {
        releases.catalog().confirm(asked);
        // An edge that may only read leaves this to others.
        if let Err(error) = repair(releases, redis, &catalog.position, &own).await {
            tracing::debug!(%error, "cannot tell Redis of the revisions that it lacks");
        }
    }
    Ok(catalog.position)
}

/// Lists those of this edge's revisions that Redis has missed or lost, so that an edge which starts from
/// it does not take the older state for the truth. The admins may be unable to: cut off from it, or dead.
async fn repair(
    releases: &Releases,
    redis: &RedisFeed,
    position: &Position,
    own: &[Listing],
) -> Result<(), FeedError> {
    let store = position.store.filter(|store| *store != UNKNOWN_STORE);
    if store.is_none_or(|store| releases.sync_state().stores() != [store]) {
        return Ok(());
    }
    let redis = redis.of_store(store);
    let missing: Vec<_> = redis.unlisted(own).await?.into_iter().map(Message::from).collect();
    for batch in missing.chunks(REPAIRS_AT_ONCE) {
        try_join_all(batch.iter().map(|message| redis.announce(message))).await?;
    }
    Ok(())
}
