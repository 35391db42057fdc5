//! Reads the feed.

use bytes::Bytes;
use futures_util::StreamExt;
use redis::aio::{PubSubSink, PubSubStream};

use super::{
    COMPLETE_FIELD, EPOCH_FIELD, FORMAT_FIELD, FeedError, RedisFeed, SEQUENCE_FIELD, STORE_FIELD,
    with_timeout,
};
use crate::feed::{FORMAT, Listing, Message};
use crate::{AdvertiserId, RecordId, Revision};

/// Entries per command, so that Redis never stalls on one of ours.
const BATCH: usize = 5000;

/// How far the catalog in Redis has got.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Position {
    /// `None` while Redis is empty.
    pub epoch: Option<String>,
    pub sequence: u64,
    /// Whether an advertiser that is not listed is known to have no release.
    pub complete: bool,
    pub store: Option<RecordId>,
}

/// Listings that are at least as new as `position`.
#[derive(Debug, Clone, Default)]
pub struct Catalog {
    pub position: Position,
    pub listings: Vec<Listing>,
}

impl RedisFeed {
    pub async fn position(&self) -> Result<Position, FeedError> {
        let fields: [Option<String>; 5] = redis::cmd("HMGET")
            .arg(&self.keys.catalog)
            .arg(&[FORMAT_FIELD, EPOCH_FIELD, SEQUENCE_FIELD, COMPLETE_FIELD, STORE_FIELD])
            .query_async(&mut self.connection.clone())
            .await?;
        let [format, epoch, sequence, complete, store] = fields;
        if let Some(newer) = format.and_then(|format| format.parse().ok()).filter(|format| *format > FORMAT) {
            return Err(FeedError::Newer(newer));
        }
        Ok(Position {
            epoch,
            sequence: sequence.and_then(|sequence| sequence.parse().ok()).unwrap_or(0),
            complete: complete.is_some(),
            store: store.and_then(|store| store.parse().ok()),
        })
    }

    /// Every listing.
    pub async fn catalog(&self) -> Result<Catalog, FeedError> {
        let position = self.position().await?;
        let mut listings = Vec::new();
        let mut cursor = 0_u64;
        loop {
            let (next, fields): (u64, Vec<(String, String)>) = redis::cmd("HSCAN")
                .arg(&self.keys.catalog)
                .arg(cursor)
                .arg("COUNT")
                .arg(BATCH)
                .query_async(&mut self.connection.clone())
                .await?;
            listings.extend(fields.iter().filter_map(|(adid, entry)| listing(adid, entry)));
            cursor = next;
            if cursor == 0 {
                return self.unless_emptied(Catalog { position, listings }).await;
            }
        }
    }

    /// What changed after `known`; every listing if Redis has lost track of it.
    pub async fn changes(&self, known: &Position) -> Result<Catalog, FeedError> {
        let position = self.position().await?;
        let behind = position.sequence.checked_sub(known.sequence).filter(|_| position.epoch == known.epoch);
        match behind {
            Some(0) => return Ok(Catalog { position, listings: Vec::new() }),
            Some(count) if count <= BATCH as u64 => {}
            _ => return self.catalog().await,
        }
        let adids: Vec<String> = redis::cmd("ZRANGEBYSCORE")
            .arg(&self.keys.changes)
            .arg(known.sequence + 1)
            .arg("+inf")
            .query_async(&mut self.connection.clone())
            .await?;
        if adids.is_empty() {
            return self.catalog().await;
        }
        let listings = self.look_up(adids.iter().map(String::as_str).collect()).await?;
        self.unless_emptied(Catalog { position, listings: listings.into_iter().flatten().collect() }).await
    }

    async fn look_up(&self, adids: Vec<&str>) -> Result<Vec<Option<Listing>>, FeedError> {
        let mut get = redis::cmd("HMGET");
        let entries: Vec<Option<String>> =
            get.arg(&self.keys.catalog).arg(&adids).query_async(&mut self.connection.clone()).await?;
        Ok(adids.into_iter().zip(entries).map(|(adid, entry)| listing(adid, &entry?)).collect())
    }

    /// Those of `listings` that the catalog has not reached.
    pub async fn unlisted(&self, listings: &[Listing]) -> Result<Vec<Listing>, FeedError> {
        let mut unlisted = Vec::new();
        for batch in listings.chunks(BATCH) {
            let listed = self.look_up(batch.iter().map(|listing| listing.adid.as_str()).collect()).await?;
            let behind = batch.iter().zip(listed).filter(|(wanted, listed)| {
                listed.as_ref().is_none_or(|listed| listed.revision < wanted.revision)
            });
            unlisted.extend(behind.map(|(wanted, _)| wanted.clone()));
        }
        Ok(unlisted)
    }

    /// Those of `listings` that are live and have no copy.
    pub async fn without_copy(&self, listings: &[Listing]) -> Result<Vec<Listing>, FeedError> {
        let live: Vec<_> = listings.iter().filter(|listing| listing.live).collect();
        let mut bare = Vec::new();
        for batch in live.chunks(BATCH) {
            let mut questions = redis::pipe();
            for listing in batch {
                questions.exists(self.keys.release(&listing.adid));
            }
            let copied: Vec<bool> = questions.query_async(&mut self.connection.clone()).await?;
            bare.extend(batch.iter().zip(copied).filter(|(_, copied)| !copied).map(|(&one, _)| one.clone()));
        }
        Ok(bare)
    }

    async fn unless_emptied(&self, catalog: Catalog) -> Result<Catalog, FeedError> {
        if self.position().await?.epoch == catalog.position.epoch {
            Ok(catalog)
        } else {
            Err(FeedError::Emptied)
        }
    }

    /// The copy of a live release. It may be older or newer than the caller's catalog.
    pub async fn release(&self, adid: &AdvertiserId) -> Result<Option<Message>, FeedError> {
        let bytes: Option<Bytes> =
            redis::cmd("GET").arg(self.keys.release(adid)).query_async(&mut self.connection.clone()).await?;
        Ok(bytes.map(Message::decode).transpose()?.filter(|message| message.adid == *adid))
    }

    /// Opens a second connection to the same server, for the channel.
    pub async fn subscribe(&self) -> Result<Subscription, FeedError> {
        let (mut sink, stream) = with_timeout(self.client.get_async_pubsub()).await?.split();
        with_timeout(sink.subscribe(&self.keys.channel)).await?;
        Ok(Subscription { sink, stream })
    }
}

/// `None` for the state fields, whose names are no advertiser's.
fn listing(adid: &str, entry: &str) -> Option<Listing> {
    let signed: i64 = entry.parse().ok()?;
    Some(Listing { adid: adid.parse().ok()?, revision: Revision(signed.checked_abs()?), live: signed > 0 })
}

/// The channel. Redis may drop messages, so a reader also follows [`RedisFeed::changes`].
pub struct Subscription {
    sink: PubSubSink,
    stream: PubSubStream,
}

impl Subscription {
    /// Waits for a message. It is cancel-safe, and stays usable after [`FeedError::Message`].
    pub async fn next(&mut self) -> Result<Message, FeedError> {
        let published = self.stream.next().await.ok_or(FeedError::Closed)?;
        Ok(Message::decode(Bytes::copy_from_slice(published.get_payload_bytes()))?)
    }

    /// Fails unless Redis answers in time. The future does not borrow the subscription, so messages
    /// can be read meanwhile.
    pub fn ping(&self) -> impl Future<Output = Result<(), FeedError>> + Send + use<> {
        let mut sink = self.sink.clone();
        async move { with_timeout(sink.ping::<redis::Value>()).await.map(drop) }
    }
}
