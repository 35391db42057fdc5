//! What the edge reports to the admin: the revisions that it has, and where they came from.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Mutex, MutexGuard, PoisonError};

use scriptstore_common::feed::{Ahead, Listing, OVERLAP_MS};
use scriptstore_common::{AdvertiserId, RecordId, Revision};
use tokio::sync::Notify;

/// Beyond this many, a revision counts as missing until it is old enough to need no mention.
const MOST_RECENT: usize = 512;
/// So many fit in one report's deadline.
const AHEAD_AT_ONCE: usize = 200;

#[derive(Default)]
pub(crate) struct SyncState {
    state: Mutex<State>,
    /// There is something to report.
    pub(crate) changed: Notify,
    /// The admin's whole catalog should be read again.
    pub(crate) resync: Notify,
}

#[derive(Default)]
struct State {
    stores: BTreeSet<RecordId>,
    synced: Option<i64>,
    recent: BTreeMap<(Revision, AdvertiserId), bool>,
    ahead: Option<Ahead>,
}

impl SyncState {
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The catalog has risen to `listing`.
    pub(crate) fn note(&self, listing: &Listing) {
        let recent = &mut self.state().recent;
        recent.insert((listing.revision, listing.adid.clone()), listing.live);
        if recent.len() > MOST_RECENT {
            recent.pop_first();
        }
        self.changed.notify_one();
    }

    /// The catalog has taken in the admin's changes up to `cursor`.
    pub(crate) fn synced_to(&self, cursor: i64) {
        if self.state().synced.replace(cursor).is_none() {
            self.changed.notify_one();
        }
    }

    pub(crate) fn has_synced(&self) -> bool {
        self.state().synced.is_some()
    }

    /// The cursor, and the revisions that are too new for it to cover.
    pub(crate) fn progress(&self) -> (Option<i64>, Vec<Listing>) {
        let state = self.state();
        let oldest = state.synced.map_or(0, |synced| synced.saturating_sub(OVERLAP_MS));
        let recent = state.recent.iter().filter(|((revision, _), _)| revision.0 >= oldest);
        let listing = |((revision, adid), live): (&(Revision, AdvertiserId), &bool)| Listing {
            adid: adid.clone(),
            revision: *revision,
            live: *live,
        };
        (state.synced, recent.map(listing).collect())
    }

    /// The catalog may hold revisions from this store.
    pub(crate) fn saw_store(&self, store: RecordId) {
        self.state().stores.insert(store);
    }

    pub(crate) fn stores(&self) -> Vec<RecordId> {
        self.state().stores.iter().copied().collect()
    }

    /// Takes the outcome of comparing the catalog with the whole of a store's. False if the edge may
    /// have had those `listings` from another store: an admin that was pointed at the wrong
    /// database must not unpublish everything.
    pub(crate) fn compared(&self, store: RecordId, listings: Vec<Listing>) -> bool {
        let mut state = self.state();
        state.ahead = None;
        if listings.is_empty() {
            state.stores = [store].into();
            return true;
        }
        let same_store = state.stores.iter().eq([&store]);
        if same_store {
            state.ahead = Some(Ahead { store, listings });
            self.changed.notify_one();
        }
        same_store
    }

    /// The next few revisions that the store has forgotten. If telling of them fails, compare again.
    pub(crate) fn take_ahead(&self) -> Option<Ahead> {
        let mut state = self.state();
        let Ahead { store, mut listings } = state.ahead.take()?;
        let rest = listings.split_off(listings.len().min(AHEAD_AT_ONCE));
        if !rest.is_empty() {
            state.ahead = Some(Ahead { store, listings: rest });
            self.changed.notify_one();
        }
        Some(Ahead { store, listings })
    }
}
