//! Follows the admin's list of changes.

use std::convert::Infallible;
use std::sync::Arc;
use std::time::{Duration, Instant};

use scriptstore_common::feed::{Changes, ChangesRequest, Origin, OriginError};
use tokio::sync::Notify;
use tokio::time::timeout;

use super::Outage;
use crate::releases::Releases;

const POLL: Duration = Duration::from_secs(2);
/// Sooner while the edge cannot serve at all.
const POLL_UNTIL_COMPLETE: Duration = Duration::from_millis(250);
const CHANGES_DEADLINE: Duration = Duration::from_secs(5);
const CATALOG_DEADLINE: Duration = Duration::from_secs(30);

/// Reads the whole catalog first, after any failure, when messages were lost, and every `resync`.
pub(super) async fn follow(
    releases: &Arc<Releases>,
    origin: &dyn Origin,
    resync: Option<Duration>,
    lost_messages: &Notify,
) -> Infallible {
    let outage = Outage::new("following the admin");
    let mut cursor = None;
    let mut resynced = Instant::now();
    loop {
        let asked = Instant::now();
        if cursor.is_none() {
            resynced = asked;
        }
        let answer = changes(origin, cursor.take()).await;
        releases.metrics().feed_is_up("admin", answer.is_ok());
        match answer {
            Ok(changes) => {
                releases.raise(changes.listings);
                releases.catalog().confirm(asked);
                outage.end();
                cursor = Some(changes.cursor);
            }
            Err(error) => outage.report(error),
        }
        let pause = if releases.catalog().is_complete() { POLL } else { POLL_UNTIL_COMPLETE };
        let lost = timeout(pause, lost_messages.notified()).await.is_ok();
        if lost || resync.is_some_and(|period| resynced.elapsed() > period) {
            cursor = None;
        }
    }
}

async fn changes(origin: &dyn Origin, since: Option<i64>) -> Result<Changes, OriginError> {
    let deadline = if since.is_some() { CHANGES_DEADLINE } else { CATALOG_DEADLINE };
    let late = |_| OriginError(format!("no answer within {} s", deadline.as_secs()));
    timeout(deadline, origin.changes(ChangesRequest { since })).await.map_err(late)?
}
