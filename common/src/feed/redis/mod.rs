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

mod address;
mod link;
mod location;
mod read;
mod sentinel;
mod write;

use std::sync::Arc;
use std::time::Duration;

pub use address::RedisAddress;
pub use read::{Catalog, Position, Subscription};

use super::{FORMAT, MessageError};

/// How long Redis may take to accept a connection or to answer.
const PATIENCE: Duration = Duration::from_secs(2);

const FORMAT_FIELD: &str = "\u{1}format";
/// Random, and new whenever the catalog starts afresh.
const EPOCH_FIELD: &str = "\u{1}epoch";
/// The number of the last change.
const SEQUENCE_FIELD: &str = "\u{1}sequence";
/// The store that the revisions came from.
const STORE_FIELD: &str = "\u{1}store";
/// Present once an admin has copied every release in this epoch.
const COMPLETE_FIELD: &str = "\u{1}complete";

#[derive(Debug, thiserror::Error)]
pub enum FeedError {
    #[error("{0}")]
    Redis(#[from] redis::RedisError),
    #[error("no answer within {} s", PATIENCE.as_secs())]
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

/// One connection, shared by its clones. It never reconnects: after an error, connect again.
#[derive(Clone)]
pub struct RedisFeed {
    client: redis::Client,
    connection: link::Link,
    keys: Arc<Keys>,
}

struct Keys {
    catalog: String,
    changes: String,
    release_prefix: String,
    channel: String,
}

impl RedisFeed {
    pub async fn connect(address: &RedisAddress) -> Result<Self, FeedError> {
        let (client, connection) = address.open().await?;
        let prefix = address.prefix();
        let database = client.get_connection_info().redis_settings().db();
        let keys = Keys {
            catalog: format!("{prefix}:catalog"),
            changes: format!("{prefix}:changes"),
            release_prefix: format!("{prefix}:release:"),
            // Channels ignore the database number, so deployments kept apart by it need it in the name.
            channel: format!("{prefix}:releases:{database}"),
        };
        Ok(Self { client, connection, keys: Arc::new(keys) })
    }
}

impl Keys {
    fn release(&self, adid: &crate::AdvertiserId) -> String {
        format!("{}{adid}", self.release_prefix)
    }
}

async fn patiently<T>(call: impl Future<Output = redis::RedisResult<T>>) -> Result<T, FeedError> {
    Ok(tokio::time::timeout(PATIENCE, call).await.map_err(|_| FeedError::Timeout)??)
}
