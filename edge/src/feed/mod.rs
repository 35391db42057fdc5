//! Keeps the catalog current. Pushed messages make that quick; asking what changed makes it certain.

mod admin;
mod client;
mod redis;
mod report;

use std::convert::Infallible;
use std::sync::Arc;
use std::time::Duration;

use scriptstore_common::feed::redis::RedisAddress;
use scriptstore_common::feed::{Message, Origin};
use tokio::sync::broadcast::{self, error::RecvError};

pub use client::AdminClient;
pub(crate) use report::report;

use crate::releases::Releases;

/// Between two readings of the whole catalog, which fix whatever the lists of changes missed.
const RESYNC: Duration = Duration::from_secs(300);

/// Where messages are pushed from.
pub(crate) enum Push {
    Redis(Box<RedisAddress>),
    Channel(broadcast::Receiver<Message>),
}

/// The admin is followed even while Redis works, because it may be cut off from a Redis that the
/// edges still reach.
pub(crate) async fn follow(releases: &Arc<Releases>, origin: &dyn Origin, push: Push) -> Infallible {
    let pushes = async {
        match push {
            Push::Redis(address) => redis::follow(releases, &address).await,
            Push::Channel(channel) => follow_channel(releases, channel).await,
        }
    };
    tokio::select! {
        never = pushes => never,
        never = admin::follow(releases, origin) => never,
    }
}

async fn follow_channel(releases: &Arc<Releases>, mut channel: broadcast::Receiver<Message>) -> Infallible {
    loop {
        match channel.recv().await {
            Ok(message) => releases.accept(&message),
            Err(RecvError::Lagged(_)) => releases.sync_state().resync.notify_one(),
            Err(RecvError::Closed) => return std::future::pending().await,
        }
    }
}
