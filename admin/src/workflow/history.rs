//! Writing and reading the history. The relay writes the entries for releases.

use scriptstore_common::{AdvertiserId, RecordId, now_ms};

use super::{Result, Workflow};
use crate::store::records::{Action, Event, HistoryEntry};
use crate::store::{Page, Query};

impl Workflow {
    /// The change has been made, so a failure here must not be reported as its failure.
    pub(super) async fn note(
        &self,
        adid: &AdvertiserId,
        action: Action,
        version: Option<RecordId>,
        detail: &str,
    ) {
        self.note_event(adid, Event::new(action, detail), version).await;
    }

    pub(super) async fn note_event(&self, adid: &AdvertiserId, event: Event, version: Option<RecordId>) {
        let by = self.actor.name.clone();
        let entry = HistoryEntry { event, adid: adid.clone(), creation: now_ms(), by, version };
        if let Err(error) = self.store.insert(&entry).await {
            tracing::error!(?adid, action = ?entry.event.action, by = ?entry.by, %error, "missing from the history");
        }
    }

    pub(crate) async fn history(&self, adid: &AdvertiserId, query: Query) -> Result<Page<HistoryEntry>> {
        self.advertiser(adid).await?;
        Ok(self.store.page(query.narrow(|filter| filter.eq("adid", adid))).await?)
    }
}
