//! The byte-bounded cache. A key names one revision, so an entry is never wrong, only unwanted.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use bytes::Bytes;
use foldhash::fast::RandomState;
use moka::policy::EvictionPolicy;
use scriptstore_common::feed::Listing;
use scriptstore_common::{AdvertiserId, Revision};

use super::{Document, Prepared};

/// Roughly what an entry takes beyond its bytes: the key and moka's bookkeeping.
const OVERHEAD: usize = 512;
/// The allocator rounds a size up, by this fraction on average.
const ROUNDING: usize = 8;
/// A period ends when this fraction of the cache has been filled anew.
const PERIODS: u64 = 8;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Key {
    adid: AdvertiserId,
    revision: Revision,
    /// The unpacked document, or `None` for all the compressed ones.
    plain: Option<Document>,
}

impl Key {
    pub(super) fn new(listing: &Listing, plain: Option<Document>) -> Self {
        Self { adid: listing.adid.clone(), revision: listing.revision, plain }
    }
}

#[derive(Clone)]
enum Entry {
    Packed(Arc<Prepared>),
    Plain(Bytes),
}

impl Entry {
    fn weight(&self) -> u32 {
        let size = match self {
            Self::Packed(prepared) => prepared.size(),
            Self::Plain(body) => body.len(),
        };
        u32::try_from(size + size / ROUNDING + OVERHEAD).unwrap_or(u32::MAX)
    }
}

pub(super) struct Cache {
    entries: moka::sync::Cache<Key, Entry, RandomState>,
    /// The weight of everything ever inserted.
    inserted: AtomicU64,
    /// The log of a period's length in bytes.
    period_bits: u32,
}

impl Cache {
    pub(super) fn new(bytes: u64) -> Self {
        let builder = moka::sync::Cache::builder()
            .max_capacity(bytes)
            .weigher(|_: &Key, entry: &Entry| entry.weight())
            // Once full, the default policy refuses a key that nobody has read yet, as any pushed one is.
            .eviction_policy(EvictionPolicy::lru());
        Self {
            entries: builder.build_with_hasher(RandomState::default()),
            inserted: AtomicU64::new(0),
            period_bits: (bytes / PERIODS).max(1).ilog2(),
        }
    }

    pub(super) fn bytes(&self) -> u64 {
        self.entries.run_pending_tasks();
        self.entries.weighted_size()
    }

    /// Tells moka of a hit that went past it. Its bookkeeping is dear and shared by all threads, and
    /// only insertions evict, so once in each period is enough to keep what is being read.
    pub(super) fn touch(&self, prepared: &Prepared, listing: impl FnOnce() -> Listing) {
        let period = self.period();
        if prepared.touched.load(Relaxed) != period {
            prepared.touched.store(period, Relaxed);
            self.packed(&listing());
        }
    }

    fn period(&self) -> u32 {
        (self.inserted.load(Relaxed) >> self.period_bits) as u32
    }

    pub(super) fn has(&self, listing: &Listing) -> bool {
        self.entries.contains_key(&Key::new(listing, None))
    }

    pub(super) fn packed(&self, listing: &Listing) -> Option<Arc<Prepared>> {
        match self.entries.get(&Key::new(listing, None))? {
            Entry::Packed(prepared) => Some(prepared),
            Entry::Plain(_) => None,
        }
    }

    pub(super) fn plain(&self, listing: &Listing, document: Document) -> Option<Bytes> {
        match self.entries.get(&Key::new(listing, Some(document)))? {
            Entry::Plain(body) => Some(body),
            Entry::Packed(_) => None,
        }
    }

    pub(super) fn insert_packed(&self, listing: &Listing, prepared: Arc<Prepared>) {
        prepared.touched.store(self.period(), Relaxed);
        self.insert(Key::new(listing, None), Entry::Packed(prepared));
    }

    pub(super) fn insert_plain(&self, listing: &Listing, document: Document, body: Bytes) {
        self.insert(Key::new(listing, Some(document)), Entry::Plain(body));
    }

    fn insert(&self, key: Key, entry: Entry) {
        self.inserted.fetch_add(entry.weight().into(), Relaxed);
        self.entries.insert(key, entry);
        // Left to itself, moka evicts only every 64 writes, which large releases make a lot of memory.
        self.entries.run_pending_tasks();
    }

    /// Drops every form of a revision.
    pub(super) fn remove(&self, listing: &Listing) {
        for document in [Document::Script, Document::Json] {
            self.entries.invalidate(&Key::new(listing, Some(document)));
        }
        self.entries.invalidate(&Key::new(listing, None));
    }
}

#[cfg(test)]
mod tests {
    use scriptstore_common::RecordId;
    use scriptstore_common::feed::{Bundle, Effort};

    use super::*;

    #[test]
    fn a_full_cache_stays_within_its_bytes_and_takes_a_new_entry() {
        let cache = Cache::new(100_000);
        let listing = |n| Listing { adid: "a".parse().unwrap(), revision: Revision(n), live: true };
        for n in 0..100 {
            cache.insert_plain(&listing(n), Document::Script, vec![0; 10_000].into());
        }
        let kept: Vec<_> =
            (0..100).filter(|&n| cache.plain(&listing(n), Document::Script).is_some()).collect();
        assert_eq!(kept, Vec::from_iter(92..100));
    }

    #[test]
    fn a_release_that_is_read_past_the_cache_outlasts_those_that_are_not_read() {
        let cache = Cache::new(100_000);
        let listing = |n| Listing { adid: "a".parse().unwrap(), revision: Revision(n), live: true };
        let bundle = Bundle::compress(RecordId::generate(), b"a()", b"{}", Effort::Quick).unwrap();
        let [read, unread] = [0, 1].map(|_| Arc::new(Prepared::new(&bundle).unwrap()));
        cache.insert_packed(&listing(0), read.clone());
        cache.insert_packed(&listing(1), unread);
        for n in 2..300 {
            cache.insert_plain(&listing(n), Document::Script, vec![0; 1000].into());
            cache.touch(&read, || listing(0));
        }
        assert!(cache.packed(&listing(0)).is_some() && cache.packed(&listing(1)).is_none());
    }
}
