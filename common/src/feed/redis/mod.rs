//! The feed through Redis: a channel of messages, and a copy of every release that the admin can rebuild.
//!
//! | Key | Holds |
//! |---|---|
//! | `PREFIX:release:ADID` | the encoded message of a live release |
//! | `PREFIX:catalog` | a hash from advertiser to revision, negative once unpublished, and the state fields |
//! | `PREFIX:changes` | a sorted set of advertisers by the number of their last change |
//!
//! The state fields live in the catalog so that they cannot outlast it. Their names start with a
//! control character, which no advertiser's id has.
//!
//! In a Redis Cluster the keys start with `{PREFIX}`, which puts them in one slot, as one script needs.
//!
//! A release can be listed without its copy, when Redis had no room for that or heard of it from an edge.

mod address;
mod link;
mod location;
mod read;
mod sentinel;
mod servers;
mod write;

use std::sync::Arc;
use std::time::Duration;

pub use address::RedisAddress;
pub use read::{Catalog, Position, Subscription};

use super::{FORMAT, MessageError};
use crate::RecordId;

/// Stands for the store of revisions that came from several, or from one that left no name.
pub const UNKNOWN_STORE: RecordId = RecordId::from_bytes([0; 12]);

/// How long Redis may take to accept a connection or to answer.
const TIMEOUT: Duration = Duration::from_secs(2);

const FORMAT_FIELD: &str = "\u{1}format";
/// Random, and new whenever the catalog starts afresh.
const EPOCH_FIELD: &str = "\u{1}epoch";
/// The number of the last change.
const SEQUENCE_FIELD: &str = "\u{1}sequence";
/// The store that the revisions came from, or [`UNKNOWN_STORE`].
const STORE_FIELD: &str = "\u{1}store";
/// Present once an admin has copied every release in this epoch.
const COMPLETE_FIELD: &str = "\u{1}complete";

#[derive(Debug, thiserror::Error)]
pub enum FeedError {
    #[error("{0}")]
    Redis(#[from] redis::RedisError),
    #[error("no answer within {} s", TIMEOUT.as_secs())]
    Timeout,
    #[error("the connection closed")]
    Closed,
    #[error("Redis was emptied while it was being read")]
    Emptied,
    #[error("the data in Redis has format {0}, but this program reads only up to {FORMAT}: upgrade it")]
    Newer(u16),
    #[error(transparent)]
    Message(#[from] MessageError),
}

impl FeedError {
    /// Whether Redis has reached its `maxmemory`. The connection is still good.
    pub fn is_full(&self) -> bool {
        // How the message is wrapped depends on the version of Redis, and on whether a script met it.
        matches!(self, Self::Redis(error) if error.to_string().contains("used memory > 'maxmemory'"))
    }
}

/// One connection, shared by its clones. It never reconnects: after an error, connect again.
#[derive(Clone)]
pub struct RedisFeed {
    client: redis::Client,
    connection: link::Link,
    keys: Arc<Keys>,
    /// Where the revisions that it writes come from.
    store: Option<RecordId>,
}

struct Keys {
    catalog: String,
    changes: String,
    release_prefix: String,
    channel: String,
}

impl RedisFeed {
    pub async fn connect(address: &RedisAddress) -> Result<Self, FeedError> {
        let (client, connection, in_cluster) = address.open().await?;
        let keys =
            Keys::new(address.prefix(), in_cluster, client.get_connection_info().redis_settings().db());
        Ok(Self { client, connection, keys: Arc::new(keys), store: None })
    }
}

impl Keys {
    fn new(prefix: &str, in_cluster: bool, database: i64) -> Self {
        let start = if in_cluster { format!("{{{prefix}}}") } else { prefix.to_owned() };
        Self {
            catalog: format!("{start}:catalog"),
            changes: format!("{start}:changes"),
            release_prefix: format!("{start}:release:"),
            // Channels ignore the database number, so deployments kept apart by it need it in the name.
            channel: format!("{prefix}:releases:{database}"),
        }
    }

    fn release(&self, adid: &crate::AdvertiserId) -> String {
        format!("{}{adid}", self.release_prefix)
    }
}

async fn with_timeout<T>(call: impl Future<Output = redis::RedisResult<T>>) -> Result<T, FeedError> {
    Ok(tokio::time::timeout(TIMEOUT, call).await.map_err(|_| FeedError::Timeout)??)
}
