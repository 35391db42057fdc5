//! What the edge knows and holds: the catalog says which revision is right, and the cache has its bytes.

mod backfill;
mod cache;
mod catalog;
mod coalesce;
mod intake;
mod loading;
mod newest_loaded;
mod prepared;
mod sources;

use std::sync::Arc;
use std::time::Instant;

use bytes::Bytes;
use scriptstore_common::AdvertiserId;
use scriptstore_common::feed::{Listing, Origin, gunzip};
use tokio::sync::Semaphore;

use cache::Cache;
use catalog::{Catalog, Entry};
use coalesce::Coalescer;
use newest_loaded::NewestLoaded;
pub(crate) use prepared::{Document, Encoding, Form, Prepared};
use sources::Sources;

use crate::disk::Disk;
use crate::metrics::Metrics;
use crate::sync_state::SyncState;

/// Loads in progress that no request has asked for.
const REFRESHES: usize = 8;

pub(crate) enum Lookup {
    Release(Arc<Prepared>, Bytes),
    NoRelease,
    CannotKnow,
}

/// A listing and, if it is live, its bundle.
type Loaded = (Listing, Option<Arc<Prepared>>);

pub(crate) struct Releases {
    catalog: Catalog,
    cache: Cache,
    newest_loaded: NewestLoaded,
    disk: Option<Arc<Disk>>,
    /// Whether the disk gave it anything at the start.
    seeded: bool,
    sources: Sources,
    loads: Coalescer<Loaded>,
    reads: Coalescer<Loaded>,
    unpackings: Coalescer<Bytes>,
    refreshes: Semaphore,
    retries: Semaphore,
    metrics: Metrics,
    sync_state: SyncState,
}

impl Releases {
    /// Loads will run on the caller's runtime.
    pub(crate) fn new(cache_bytes: u64, origin: Arc<dyn Origin>, disk: Option<Arc<Disk>>) -> Arc<Self> {
        let (listings, stores) =
            disk.as_ref().map(|disk| (disk.listings(), disk.stores())).unwrap_or_default();
        let releases = Arc::new(Self {
            catalog: Catalog::new(),
            cache: Cache::new(cache_bytes),
            newest_loaded: NewestLoaded::default(),
            disk,
            seeded: !listings.is_empty(),
            reads: Coalescer::new(),
            retries: Semaphore::new(REFRESHES),
            sources: Sources::new(origin),
            loads: Coalescer::new(),
            unpackings: Coalescer::new(),
            refreshes: Semaphore::new(REFRESHES),
            metrics: Metrics::new(),
            sync_state: SyncState::default(),
        });
        stores.into_iter().for_each(|store| releases.sync_state.saw_store(store));
        releases.raise(listings);
        releases
    }

    /// Whether it has anything to serve from. An outage does not take that back.
    pub(crate) fn is_ready(&self) -> bool {
        self.seeded || self.catalog.is_complete()
    }

    pub(crate) fn disk_bytes(&self) -> u64 {
        self.disk.as_ref().map_or(0, |disk| disk.bytes())
    }

    pub(crate) fn catalog(&self) -> &Catalog {
        &self.catalog
    }

    pub(crate) fn sources(&self) -> &Sources {
        &self.sources
    }

    pub(crate) fn metrics(&self) -> &Metrics {
        &self.metrics
    }

    pub(crate) fn sync_state(&self) -> &SyncState {
        &self.sync_state
    }

    pub(crate) fn cached_bytes(&self) -> u64 {
        self.cache.bytes()
    }

    /// The answer if it is in memory, and otherwise the revision to load.
    pub(crate) fn peek(&self, adid: &str, form: Form) -> Result<Lookup, Listing> {
        let listed = || self.catalog.read(adid, |adid, entry| self.in_memory(adid, entry, form));
        listed().unwrap_or_else(|| {
            if !self.catalog.is_trusted(Instant::now()) {
                return Ok(Lookup::CannotKnow);
            }
            // A catalog that was confirmed just now says nothing of the earlier absence.
            listed().unwrap_or(Ok(Lookup::NoRelease))
        })
    }

    fn in_memory(&self, adid: &AdvertiserId, entry: &Entry, form: Form) -> Result<Lookup, Listing> {
        let listing = || entry.listing(adid);
        if !entry.live {
            let unwritten = self.disk.as_ref().is_some_and(|disk| disk.is_writing_unpublish(listing));
            return if unwritten { Err(listing()) } else { Ok(Lookup::NoRelease) };
        }
        let prepared =
            entry.cached.upgrade().or_else(|| self.cache.packed(&listing())).ok_or_else(listing)?;
        self.cache.touch(&prepared, listing);
        let body = match form.encoding {
            Encoding::Identity => self.cache.plain(&listing(), form.document).ok_or_else(listing)?,
            _ => prepared.packed(form),
        };
        Ok(Lookup::Release(prepared, body))
    }
}

/// Unpacks gzip on a thread that serves nobody.
pub(crate) async fn unpack(packed: Bytes) -> Option<Bytes> {
    // The blocking pool would otherwise start a thread for each of hundreds of cold releases.
    static TURNS: Semaphore = Semaphore::const_new(4);
    let _turn = TURNS.acquire().await;
    let plain = tokio::task::spawn_blocking(move || gunzip(&packed)).await.ok()?;
    plain.inspect_err(|error| tracing::warn!(%error, "a release cannot be unpacked")).ok()
}
