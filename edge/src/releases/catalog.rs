//! Every advertiser's newest revision. Reads take no lock, and a revision only ever rises.

use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError, Weak};
use std::time::{Duration, Instant};

use arc_swap::ArcSwap;
use foldhash::HashMap;
use foldhash::fast::RandomState;
use scriptstore_common::feed::Listing;
use scriptstore_common::{AdvertiserId, Revision};
use tokio::sync::SetOnce;

use super::Prepared;

/// A change copies one shard: about 400 entries at 100,000 advertisers. More shards would slow a hit.
const SHARDS: usize = 256;
/// For how long after an upstream's last word an unlisted advertiser is known to have no release.
const TRUSTED_FOR: Duration = Duration::from_secs(30);

#[derive(Clone)]
pub(super) struct Entry {
    revision: Revision,
    pub(super) live: bool,
    /// This revision's bundle, for as long as the cache keeps it. It spares a hit a second lookup.
    pub(super) cached: Weak<Prepared>,
}

/// A step up in the catalog.
pub(super) struct Update {
    pub(super) to: Listing,
    pub(super) was_listed: bool,
}

pub(crate) struct Catalog {
    shards: Box<[ArcSwap<HashMap<AdvertiserId, Entry>>]>,
    sharding: RandomState,
    writing: Mutex<()>,
    complete: SetOnce<()>,
    started: Instant,
    /// In milliseconds after `started`.
    trusted_until: AtomicU64,
}

impl Catalog {
    pub(super) fn new() -> Self {
        Self {
            shards: (0..SHARDS).map(|_| ArcSwap::default()).collect(),
            sharding: RandomState::default(),
            writing: Mutex::new(()),
            complete: SetOnce::new(),
            started: Instant::now(),
            trusted_until: AtomicU64::new(0),
        }
    }

    pub(crate) fn get(&self, adid: &str) -> Option<Listing> {
        self.read(adid, |adid, entry| entry.listing(adid))
    }

    pub(super) fn read<T>(&self, adid: &str, read: impl FnOnce(&AdvertiserId, &Entry) -> T) -> Option<T> {
        let shard = self.shards[self.shard_of(adid)].load();
        shard.get_key_value(adid).map(|(adid, entry)| read(adid, entry))
    }

    /// Every entry, in no order.
    pub(crate) fn listings(&self) -> Vec<Listing> {
        let mut listings = Vec::with_capacity(self.len());
        for shard in &self.shards {
            listings.extend(shard.load().iter().map(|(adid, entry)| entry.listing(adid)));
        }
        listings
    }

    /// The advertisers whose newest bundle is in the cache.
    pub(super) fn in_memory(&self) -> Vec<AdvertiserId> {
        let mut adids = Vec::new();
        for shard in &self.shards {
            let shard = shard.load();
            let cached = shard.iter().filter(|(_, entry)| entry.cached.strong_count() > 0);
            adids.extend(cached.map(|(adid, _)| adid.clone()));
        }
        adids
    }

    pub(crate) fn len(&self) -> usize {
        self.shards.iter().map(|shard| shard.load().len()).sum()
    }

    /// Points the advertiser's entry at its bundle, if it still stands at that revision.
    pub(super) fn attach(&self, listing: &Listing, prepared: &Arc<Prepared>) {
        let _writing = self.writing.lock().unwrap_or_else(PoisonError::into_inner);
        let slot = &self.shards[self.shard_of(listing.adid.as_str())];
        let mut shard = HashMap::clone(&slot.load());
        if let Some(entry) = shard.get_mut(&listing.adid).filter(|known| known.revision == listing.revision) {
            entry.cached = Arc::downgrade(prepared);
            slot.store(Arc::new(shard));
        }
    }

    /// Takes the listings that are newer than its own.
    pub(super) fn merge(&self, listings: impl IntoIterator<Item = Listing>) -> Vec<Update> {
        let _writing = self.writing.lock().unwrap_or_else(PoisonError::into_inner);
        let mut changed = BTreeMap::new();
        let mut raised = Vec::new();
        for Listing { adid, revision, live } in listings {
            let index = self.shard_of(adid.as_str());
            let published = self.shards[index].load();
            let known = changed.get(&index).unwrap_or(&**published).get(&adid);
            if known.is_none_or(|known| known.revision < revision) {
                let to = Listing { adid: adid.clone(), revision, live };
                raised.push(Update { to, was_listed: known.is_some() });
                let shard = changed.entry(index).or_insert_with(|| HashMap::clone(&published));
                shard.insert(adid, Entry { revision, live, cached: Weak::new() });
            }
        }
        for (index, shard) in changed {
            self.shards[index].store(Arc::new(shard));
        }
        raised
    }

    /// Records that nothing which an upstream knew at `asked` is missing.
    pub(crate) fn confirm(&self, asked: Instant) {
        self.trusted_until.fetch_max(self.milliseconds(asked + TRUSTED_FOR), Ordering::Release);
        // An error means that it was complete already.
        let _ = self.complete.set(());
    }

    /// Whether an advertiser that is not listed is known to have no release.
    pub(super) fn is_trusted(&self, now: Instant) -> bool {
        self.milliseconds(now) < self.trusted_until.load(Ordering::Acquire)
    }

    /// The time since the last confirmation, or else since the start.
    pub(crate) fn age(&self) -> Duration {
        let confirmed =
            Duration::from_millis(self.trusted_until.load(Ordering::Acquire)).saturating_sub(TRUSTED_FOR);
        self.started.elapsed().saturating_sub(confirmed)
    }

    /// Whether it has ever listed everything. An outage does not take that back.
    pub(crate) fn is_complete(&self) -> bool {
        self.complete.initialized()
    }

    pub(crate) async fn until_complete(&self) {
        self.complete.wait().await;
    }

    fn shard_of(&self, adid: &str) -> usize {
        self.sharding.hash_one(adid) as usize % SHARDS
    }

    fn milliseconds(&self, instant: Instant) -> u64 {
        instant.duration_since(self.started).as_millis() as u64
    }
}

impl Entry {
    pub(super) fn listing(&self, adid: &AdvertiserId) -> Listing {
        Listing { adid: adid.clone(), revision: self.revision, live: self.live }
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn absence_is_trusted_only_for_a_while_after_a_confirmation() {
        let catalog = Catalog::new();
        let now = Instant::now();
        assert!(!catalog.is_trusted(now) && !catalog.is_complete());
        catalog.confirm(now);
        assert!(catalog.is_trusted(now + Duration::from_secs(29)));
        assert!(!catalog.is_trusted(now + Duration::from_secs(31)) && catalog.is_complete());
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn the_highest_revision_wins_in_any_order_and_batching(batches in vec(vec((0..4_u8, 1..20_i64), 0..6), 0..6)) {
            let listing = |&(adid, revision): &(u8, i64)| Listing {
                adid: adid.to_string().parse().unwrap(),
                revision: Revision(revision),
                live: revision % 3 != 0,
            };
            let catalog = Catalog::new();
            for batch in &batches {
                catalog.merge(batch.iter().map(listing));
            }
            for adid in 0..4 {
                let highest = batches.iter().flatten().filter(|sent| sent.0 == adid).max();
                prop_assert_eq!(catalog.get(&adid.to_string()), highest.map(listing));
            }
        }
    }
}
