//! Remembers where this edge's releases came from.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use scriptstore_common::RecordId;
use scriptstore_common::feed::Listing;

#[derive(Default)]
pub(crate) struct Witness {
    stores: Mutex<BTreeSet<RecordId>>,
}

impl Witness {
    /// Hears of each listing that raised the catalog.
    pub(crate) fn note(&self, _listing: &Listing) {}

    pub(crate) fn saw_store(&self, store: RecordId) {
        self.stores.lock().unwrap_or_else(PoisonError::into_inner).insert(store);
    }

    /// The identities of the stores whose releases this edge holds.
    pub(crate) fn stores(&self) -> Vec<RecordId> {
        self.stores.lock().unwrap_or_else(PoisonError::into_inner).iter().copied().collect()
    }
}
