//! The newest revision that each advertiser has had in memory, unpublishes included. Nothing older
//! may be served, even when the catalog's revision cannot be had.

use std::collections::HashMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use scriptstore_common::feed::Listing;
use scriptstore_common::{AdvertiserId, Revision};

#[derive(Default)]
pub(super) struct NewestLoaded(Mutex<State>);

#[derive(Default)]
struct State {
    newest: HashMap<AdvertiserId, Listing>,
    /// Revisions that requests no longer wait for.
    overdue: HashMap<AdvertiserId, Revision>,
}

impl NewestLoaded {
    pub(super) fn get(&self, adid: &AdvertiserId) -> Option<Listing> {
        self.state().newest.get(adid).cloned()
    }

    /// Returns whichever of this and the previous listing is outdated.
    pub(super) fn raise(&self, listing: Listing) -> Option<Listing> {
        let mut state = self.state();
        match state.newest.get(&listing.adid) {
            Some(newest) if newest.revision > listing.revision => Some(listing),
            Some(newest) if newest.revision == listing.revision => None,
            _ => state.newest.insert(listing.adid.clone(), listing),
        }
    }

    pub(super) fn is_overdue(&self, wanted: &Listing) -> bool {
        self.state().overdue.get(&wanted.adid) == Some(&wanted.revision)
    }

    /// False if it, or a newer revision, is overdue already.
    pub(super) fn begin_overdue(&self, wanted: &Listing) -> bool {
        let mut state = self.state();
        let is_new = state.overdue.get(&wanted.adid) < Some(&wanted.revision);
        if is_new {
            state.overdue.insert(wanted.adid.clone(), wanted.revision);
        }
        is_new
    }

    pub(super) fn end_overdue(&self, wanted: &Listing) {
        let mut state = self.state();
        if state.overdue.get(&wanted.adid) == Some(&wanted.revision) {
            state.overdue.remove(&wanted.adid);
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
