//! Takes in messages and listings. A revision is on disk before it can be served.

use std::sync::Arc;

use scriptstore_common::feed::{Listing, Message, Payload};

use super::catalog::Update;
use super::{Loaded, Prepared, Releases};

impl Releases {
    /// Takes in a message from any source, in any order. It does not wait for the disk.
    pub(crate) fn accept(self: &Arc<Self>, message: &Message) {
        let Some(loaded) = self.write_ahead(message) else { return };
        if self.disk.is_none() || loaded.1.is_none() {
            self.install(loaded);
            return;
        }
        // Until the write is done, requests miss and wait for it.
        let (releases, listing) = (self.clone(), message.listing());
        tokio::spawn(async move { releases.install_when_written(loaded).await });
        self.raise([listing]);
    }

    /// Raises the catalog to those listings that are newer than it.
    pub(crate) fn raise(self: &Arc<Self>, listings: impl IntoIterator<Item = Listing>) {
        let listings: Vec<_> = listings.into_iter().collect();
        let unpublishes: Vec<_> = listings.iter().filter(|listing| !listing.live).cloned().collect();
        if let Some(disk) = &self.disk {
            for unpublish in &unpublishes {
                disk.save(&unpublish.clone().into());
            }
        }
        let raised = self.catalog.merge(listings);
        // Even one that is too late for the catalog rules out falling back on what came before it.
        unpublishes.into_iter().for_each(|unpublish| self.hold(unpublish));
        for Update { to, was_listed } in raised {
            self.sync_state.note(&to);
            if self.catalog.is_complete() {
                self.metrics.learned_of(to.revision);
            }
            if was_listed && to.live && !self.cache.has(&to) && self.is_in_use(&to) {
                self.refresh(to);
            }
        }
    }

    fn is_in_use(&self, listing: &Listing) -> bool {
        self.newest_loaded.get(&listing.adid).is_some_and(|held| self.cache.has(&held))
    }

    /// Checks a message and queues its release for the disk.
    pub(super) fn write_ahead(&self, message: &Message) -> Option<Loaded> {
        let Payload::Release(bundle) = &message.payload else { return Some((message.listing(), None)) };
        let Some(prepared) = Prepared::new(bundle) else {
            tracing::warn!(adid = ?message.adid, "a release has a malformed digest");
            return None;
        };
        if let Some(disk) = &self.disk {
            disk.save(message);
        }
        Some((message.listing(), Some(Arc::new(prepared))))
    }

    pub(super) async fn install_when_written(self: &Arc<Self>, loaded: Loaded) -> Loaded {
        self.written(&loaded.0).await;
        self.install(loaded)
    }

    pub(super) async fn written(&self, listing: &Listing) {
        if let Some(disk) = &self.disk {
            disk.settled(listing).await;
        }
    }

    fn install(self: &Arc<Self>, (listing, prepared): Loaded) -> Loaded {
        if let Some(prepared) = &prepared {
            // Before the catalog rises, so that no request misses in between.
            self.cache.insert_packed(&listing, prepared.clone());
        }
        self.raise([listing.clone()]);
        if let Some(prepared) = &prepared {
            self.catalog.attach(&listing, prepared);
            self.hold(listing.clone());
        }
        (listing, prepared)
    }

    pub(super) fn hold(&self, listing: Listing) {
        if let Some(outdated) = self.newest_loaded.raise(listing).filter(|outdated| outdated.live) {
            self.cache.remove(&outdated);
        }
    }
}
