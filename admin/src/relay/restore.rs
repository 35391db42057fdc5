//! Brings the edges to the state of a store that was restored from a backup.
//!
//! An edge never goes back, so what the backup holds is committed again under a higher revision.

use std::sync::Arc;

use futures_util::{StreamExt, TryStreamExt, stream};
use scriptstore_common::feed::{Ahead, Listing};
use scriptstore_common::{RecordId, now_ms};

use super::{CONCURRENCY, Relay};
use crate::store::records::{Release, ReleaseHead, Stage};
use crate::store::{Filter, StoreError};

impl Relay {
    /// Each claim is checked against the store, so one that is out of date changes nothing.
    pub(crate) async fn outrank(
        self: &Arc<Self>,
        Ahead { store, listings }: Ahead,
    ) -> Result<(), StoreError> {
        let outcomes = stream::iter(listings).map(|claimed| self.outrank_one(store, claimed));
        outcomes.buffer_unordered(CONCURRENCY).try_collect().await
    }

    async fn outrank_one(self: &Arc<Self>, store: RecordId, claimed: Listing) -> Result<(), StoreError> {
        let stored: Option<Release> = match self.store.first(Filter::adid(&claimed.adid)).await {
            // The edges' copy is better than one that cannot be read.
            Err(StoreError::Malformed(_)) => return Ok(()),
            read => read?,
        };
        let previous = stored.as_ref().map(|stored| stored.head.revision);
        // After the read, so that a release which is missing halfway through a restore is not
        // taken for one that the backup lacks.
        if previous >= Some(claimed.revision) || self.store.identity().await? != store {
            return Ok(());
        }
        let revision = claimed.revision.next();
        let release = match stored {
            Some(stored) => {
                let stage = stored.head.stage.min(Stage::RECORDED);
                Release { head: ReleaseHead { revision, stage, ..stored.head }, ..stored }
            }
            None => Release::unpublished(ReleaseHead {
                id: RecordId::generate(),
                vid: ReleaseHead::NO_VERSION,
                adid: claimed.adid,
                revision,
                live: false,
                stage: Stage::RECORDED,
                at: now_ms(),
                by: String::new(),
                before: None,
                deed: None,
            }),
        };
        // Losing means that someone has published since, which outranks the edge as well.
        if self.commit(previous, &release).await? {
            let ReleaseHead { adid, live, .. } = &release.head;
            tracing::warn!(?adid, live, "the store has gone back in time; the edges follow it");
        }
        Ok(())
    }
}
