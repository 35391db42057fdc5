//! Tells the admin what this edge has.

use std::time::Duration;

use scriptstore_common::feed::{Origin, OriginError, Receipt, Report};
use scriptstore_common::{RecordId, now_ms};
use tokio::time::{sleep, timeout};
use tokio_util::sync::CancellationToken;

use crate::outage::Outage;
use crate::sync_state::SyncState;

/// Each report is a write to the database, so a stream of publishes is reported in batches.
const SHORTEST_GAP: Duration = Duration::from_millis(400);
const LONGEST_GAP: Duration = Duration::from_secs(2);
const DEADLINE: Duration = Duration::from_secs(8);
const LAST_REPORT_DEADLINE: Duration = Duration::from_millis(500);

/// Reports until `shutdown`, and then that it is leaving, so that no publish waits for it.
pub(crate) async fn report(
    sync_state: &SyncState,
    origin: &dyn Origin,
    name: String,
    shutdown: &CancellationToken,
) {
    let identity = Report {
        edge: RecordId::generate(),
        name,
        version: env!("CARGO_PKG_VERSION").to_owned(),
        started: now_ms(),
        receipt: None,
        synced: None,
        recent: Vec::new(),
        ahead: None,
        leaving: false,
    };
    shutdown.run_until_cancelled(keep_reporting(sync_state, origin, &identity)).await;
    // If this fails, the admin notices the silence.
    let _ = timeout(LAST_REPORT_DEADLINE, origin.report(Report { leaving: true, ..identity })).await;
}

async fn keep_reporting(sync_state: &SyncState, origin: &dyn Origin, identity: &Report) {
    let outage = Outage::new("reporting to the admin");
    let mut receipt = None;
    loop {
        let ((synced, recent), ahead) = (sync_state.progress(), sync_state.take_ahead());
        let told_of_ahead = ahead.is_some();
        let sent = origin.report(Report { receipt, synced, recent, ahead, ..identity.clone() });
        let late = |_| Err(OriginError(format!("no answer within {} s", DEADLINE.as_secs())));
        let must_resync = match timeout(DEADLINE, sent).await.unwrap_or_else(late) {
            Ok(Receipt { number, rewound }) => {
                outage.end();
                receipt = Some(number);
                rewound
            }
            Err(error) => {
                outage.report(error);
                told_of_ahead
            }
        };
        if must_resync {
            sync_state.resync.notify_one();
        }
        sleep(SHORTEST_GAP).await;
        let _ = timeout(LONGEST_GAP - SHORTEST_GAP, sync_state.changed.notified()).await;
    }
}
