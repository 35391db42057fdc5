//! Keeps the catalog current. Pushed messages make that quick; asking what changed makes it certain.

mod admin;
mod client;
mod outage;
mod redis;

use std::convert::Infallible;
use std::sync::Arc;
use std::time::Duration;

use scriptstore_common::feed::redis::RedisAddress;
use scriptstore_common::feed::{Message, Origin};
use tokio::sync::Notify;
use tokio::sync::broadcast::{self, error::RecvError};

pub use client::AdminClient;
pub(crate) use outage::Outage;

use crate::releases::Releases;

/// Between two readings of the whole catalog, which mend whatever the lists of changes missed.
const RESYNC: Duration = Duration::from_secs(300);

/// Where messages are pushed from.
pub(crate) enum Push {
    Redis(Box<RedisAddress>),
    Channel(broadcast::Receiver<Message>),
}

/// The admin is followed even while Redis works, because it may be cut off from a Redis that the
/// edges still reach.
pub(crate) async fn follow(releases: &Arc<Releases>, origin: &dyn Origin, push: Push) -> Infallible {
    let lost_messages = Notify::new();
    // With Redis, the periodic whole catalog comes from there, which spares the admin's database.
    let admin_resync = matches!(push, Push::Channel(_)).then_some(RESYNC);
    let pushes = async {
        match push {
            Push::Redis(address) => redis::follow(releases, &address).await,
            Push::Channel(channel) => follow_channel(releases, channel, &lost_messages).await,
        }
    };
    tokio::select! {
        never = pushes => never,
        never = admin::follow(releases, origin, admin_resync, &lost_messages) => never,
    }
}

async fn follow_channel(
    releases: &Arc<Releases>,
    mut channel: broadcast::Receiver<Message>,
    lost_messages: &Notify,
) -> Infallible {
    loop {
        match channel.recv().await {
            Ok(message) => releases.accept(&message),
            Err(RecvError::Lagged(_)) => lost_messages.notify_one(),
            Err(RecvError::Closed) => return std::future::pending().await,
        }
    }
}
