//! The byte-bounded cache. A key names one revision, so an entry is never wrong, only unwanted.

use std::sync::Arc;

use bytes::Bytes;
use foldhash::fast::RandomState;
use moka::policy::EvictionPolicy;
use scriptstore_common::feed::Listing;
use scriptstore_common::{AdvertiserId, Revision};

use super::{Document, Prepared};

/// Roughly what an entry takes beyond its bodies: header values, the key and moka's bookkeeping.
const OVERHEAD: usize = 1024;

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

pub(super) struct Cache(moka::sync::Cache<Key, Entry, RandomState>);

impl Cache {
    pub(super) fn new(bytes: u64) -> Self {
        let weigh = |_: &Key, entry: &Entry| {
            let size = match entry {
                Entry::Packed(prepared) => prepared.size(),
                Entry::Plain(body) => body.len(),
            };
            u32::try_from(size + OVERHEAD).unwrap_or(u32::MAX)
        };
        let builder = moka::sync::Cache::builder()
            .max_capacity(bytes)
            .weigher(weigh)
            // Once full, the default policy refuses a key that nobody has read yet, as any pushed one is.
            .eviction_policy(EvictionPolicy::lru());
        Self(builder.build_with_hasher(RandomState::default()))
    }

    pub(super) fn packed(&self, listing: &Listing) -> Option<Arc<Prepared>> {
        match self.0.get(&Key::new(listing, None))? {
            Entry::Packed(prepared) => Some(prepared),
            Entry::Plain(_) => None,
        }
    }

    pub(super) fn plain(&self, listing: &Listing, document: Document) -> Option<Bytes> {
        match self.0.get(&Key::new(listing, Some(document)))? {
            Entry::Plain(body) => Some(body),
            Entry::Packed(_) => None,
        }
    }

    pub(super) fn insert_packed(&self, listing: &Listing, prepared: Arc<Prepared>) {
        self.0.insert(Key::new(listing, None), Entry::Packed(prepared));
    }

    pub(super) fn insert_plain(&self, listing: &Listing, document: Document, body: Bytes) {
        self.0.insert(Key::new(listing, Some(document)), Entry::Plain(body));
    }

    /// Drops every form of a revision, and says whether it was there.
    pub(super) fn remove(&self, listing: &Listing) -> bool {
        for document in [Document::Script, Document::Json] {
            self.0.invalidate(&Key::new(listing, Some(document)));
        }
        self.0.remove(&Key::new(listing, None)).is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_cache_stays_within_its_bytes_and_takes_a_new_entry() {
        let cache = Cache::new(100_000);
        let listing = |n| Listing { adid: "a".parse().unwrap(), revision: Revision(n), live: true };
        for n in 0..100 {
            cache.insert_plain(&listing(n), Document::Script, vec![0; 10_000].into());
        }
        cache.0.run_pending_tasks();
        let kept: Vec<_> =
            (0..100).filter(|&n| cache.plain(&listing(n), Document::Script).is_some()).collect();
        assert_eq!(kept, Vec::from_iter(91..100));
    }
}
