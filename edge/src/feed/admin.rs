//! Follows the admin's list of changes.

use std::collections::HashMap;
use std::convert::Infallible;
use std::sync::Arc;
use std::time::{Duration, Instant};

use scriptstore_common::RecordId;
use scriptstore_common::feed::{Changes, ChangesRequest, Listing, Origin, OriginError};
use tokio::time::timeout;

use super::RESYNC;
use crate::outage::Outage;
use crate::releases::Releases;

const POLL: Duration = Duration::from_secs(2);
/// Sooner while the edge cannot serve at all.
const POLL_UNTIL_COMPLETE: Duration = Duration::from_millis(250);
const CHANGES_DEADLINE: Duration = Duration::from_secs(5);
const CATALOG_DEADLINE: Duration = Duration::from_secs(30);

/// Reads the whole catalog first, after any failure, when in doubt, and periodically.
pub(super) async fn follow(releases: &Arc<Releases>, origin: &dyn Origin) -> Infallible {
    let outage = Outage::new("following the admin");
    let mut cursor = None;
    let mut resynced = Instant::now();
    loop {
        let asked = Instant::now();
        let whole = cursor.is_none();
        if whole {
            resynced = asked;
        }
        let answer = changes(origin, cursor.take()).await;
        releases.metrics().feed_is_up("admin", answer.is_ok());
        match answer {
            Ok(changes) => {
                if let Some(store) = changes.store {
                    if !changes.listings.is_empty() {
                        releases.sync_state().saw_store(store);
                    }
                    if whole {
                        compare(releases, store, &changes.listings);
                    }
                }
                releases.raise(changes.listings);
                releases.sync_state().synced_to(changes.cursor);
                releases.catalog().confirm(asked);
                outage.end();
                cursor = Some(changes.cursor);
            }
            Err(error) => outage.report(error),
        }
        let pause = if releases.catalog().is_complete() { POLL } else { POLL_UNTIL_COMPLETE };
        let must_resync = timeout(pause, releases.sync_state().resync.notified()).await.is_ok();
        if must_resync || resynced.elapsed() > RESYNC {
            cursor = None;
        }
    }
}

/// Finds the revisions that the store has forgotten, as it has after a backup is restored.
fn compare(releases: &Releases, store: RecordId, stored: &[Listing]) {
    let stored: HashMap<_, _> = stored.iter().map(|listing| (&listing.adid, listing.revision)).collect();
    let mut ahead = releases.catalog().listings();
    ahead.retain(|own| stored.get(&own.adid) < Some(&own.revision));
    let advertisers = ahead.len();
    if !releases.sync_state().compared(store, ahead) {
        tracing::warn!(
            advertisers,
            "the admin has another database than before; this edge keeps the releases that it lacks"
        );
    }
}

async fn changes(origin: &dyn Origin, since: Option<i64>) -> Result<Changes, OriginError> {
    let deadline = if since.is_some() { CHANGES_DEADLINE } else { CATALOG_DEADLINE };
    let late = |_| OriginError(format!("no answer within {} s", deadline.as_secs()));
    timeout(deadline, origin.changes(ChangesRequest { since })).await.map_err(late)?
}
