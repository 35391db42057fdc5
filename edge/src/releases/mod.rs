//! What the edge knows and holds: the catalog says which revision is right, and the cache has its bytes.

mod cache;
mod catalog;
mod flights;
mod prepared;
mod sources;

use std::sync::Arc;
use std::time::Instant;

use bytes::Bytes;
use scriptstore_common::AdvertiserId;
use scriptstore_common::feed::{Listing, Message, Origin, Payload, gunzip};
use tokio::sync::Semaphore;

use cache::{Cache, Key};
use catalog::{Catalog, Raised, Standing};
use flights::Flights;
pub(crate) use prepared::{Document, Encoding, Form, Prepared};
use sources::Sources;

use crate::metrics::Metrics;
use crate::witness::Witness;

/// Loads in progress that no request has asked for.
const REFRESHES: usize = 8;
/// How often a request starts again because a publish overtook its load.
const ATTEMPTS: usize = 8;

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
    sources: Sources,
    loads: Flights<Loaded>,
    unpackings: Flights<Bytes>,
    refreshes: Semaphore,
    metrics: Metrics,
    witness: Witness,
}

impl Releases {
    /// Loads will run on the caller's runtime.
    pub(crate) fn new(cache_bytes: u64, origin: Arc<dyn Origin>) -> Self {
        Self {
            catalog: Catalog::new(),
            cache: Cache::new(cache_bytes),
            sources: Sources::new(origin),
            loads: Flights::new(),
            unpackings: Flights::new(),
            refreshes: Semaphore::new(REFRESHES),
            metrics: Metrics::new(),
            witness: Witness::default(),
        }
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

    pub(crate) fn witness(&self) -> &Witness {
        &self.witness
    }

    pub(crate) fn cached_bytes(&self) -> u64 {
        self.cache.bytes()
    }

    /// The answer if it is in memory, and otherwise the revision to load.
    pub(crate) fn peek(&self, adid: &str, form: Form) -> Result<Lookup, Listing> {
        let listed = || self.catalog.read(adid, |adid, standing| self.in_memory(adid, standing, form));
        listed().unwrap_or_else(|| {
            if !self.catalog.is_trusted(Instant::now()) {
                return Ok(Lookup::CannotKnow);
            }
            // A catalog that was confirmed just now must not vouch for the earlier absence.
            listed().unwrap_or(Ok(Lookup::NoRelease))
        })
    }

    fn in_memory(&self, adid: &AdvertiserId, standing: &Standing, form: Form) -> Result<Lookup, Listing> {
        if !standing.live {
            return Ok(Lookup::NoRelease);
        }
        let listing = || standing.listing(adid);
        let prepared =
            standing.cached.upgrade().or_else(|| self.cache.packed(&listing())).ok_or_else(listing)?;
        self.cache.touch(&prepared, listing);
        let body = match form.encoding {
            Encoding::Identity => self.cache.plain(&listing(), form.document).ok_or_else(listing)?,
            _ => prepared.packed(form),
        };
        Ok(Lookup::Release(prepared, body))
    }

    /// The answer, loaded and unpacked if need be. It is never older than the catalog.
    pub(crate) async fn get(self: &Arc<Self>, adid: &str, form: Form) -> Lookup {
        for _ in 0..ATTEMPTS {
            let wanted = match self.peek(adid, form) {
                Ok(lookup) => return lookup,
                Err(wanted) => wanted,
            };
            let (revision, lookup) = match self.load(&wanted).await {
                Some((listing, Some(prepared))) => {
                    let body = self.body(&listing, &prepared, form).await;
                    (
                        listing.revision,
                        body.map_or(Lookup::CannotKnow, |body| Lookup::Release(prepared, body)),
                    )
                }
                Some((listing, None)) => (listing.revision, Lookup::NoRelease),
                None => (wanted.revision, Lookup::CannotKnow),
            };
            if self.catalog.get(adid).is_some_and(|current| current.revision == revision) {
                return lookup;
            }
        }
        Lookup::CannotKnow
    }

    /// Takes in a message from any source, in any order.
    pub(crate) fn accept(self: &Arc<Self>, message: &Message) -> Option<Loaded> {
        let listing = message.listing();
        let mut prepared = None;
        if let Payload::Release(bundle) = &message.payload {
            let Some(built) = Prepared::new(bundle) else {
                tracing::warn!(adid = ?listing.adid, "a release has a malformed digest");
                return None;
            };
            // Before the catalog rises, so that no request misses in between.
            self.cache.insert_packed(&listing, prepared.insert(Arc::new(built)).clone());
        }
        self.raise([listing.clone()]);
        if let Some(prepared) = &prepared {
            self.catalog.attach(&listing, prepared);
        }
        self.forget_if_outdated(&listing);
        Some((listing, prepared))
    }

    /// Raises the catalog to those listings that are newer than it.
    pub(crate) fn raise(self: &Arc<Self>, listings: impl IntoIterator<Item = Listing>) {
        for Raised { to, from } in self.catalog.merge(listings) {
            self.witness.note(&to);
            if self.catalog.is_complete() {
                self.metrics.learned_of(to.revision);
            }
            if let Some(replaced) = from.filter(|replaced| self.cache.remove(replaced)) {
                self.refresh(replaced.adid);
            }
        }
    }

    /// Loads the successor of a cached release now, while the upstream that announced it is there.
    fn refresh(self: &Arc<Self>, adid: AdvertiserId) {
        let releases = self.clone();
        tokio::spawn(async move {
            let _turn = releases.refreshes.acquire().await;
            if let Some(listing) = releases.catalog.get(adid.as_str()).filter(|listing| listing.live) {
                releases.load(&listing).await;
            }
        });
    }

    async fn load(self: &Arc<Self>, wanted: &Listing) -> Option<Loaded> {
        let (releases, listing) = (self.clone(), wanted.clone());
        let work = async move {
            match releases.cache.packed(&listing) {
                Some(prepared) => Some((listing, Some(prepared))),
                None => releases.accept(&releases.sources.fetch(&listing, &releases.metrics).await?),
            }
        };
        self.loads.share(Key::new(wanted, None), work).await
    }

    async fn body(self: &Arc<Self>, listing: &Listing, prepared: &Prepared, form: Form) -> Option<Bytes> {
        let packed = prepared.packed(form);
        if form.encoding != Encoding::Identity {
            return Some(packed);
        }
        let key = Key::new(listing, Some(form.document));
        let (releases, listing) = (self.clone(), listing.clone());
        let work = async move {
            let plain = unpack(packed).await?;
            releases.cache.insert_plain(&listing, form.document, plain.clone());
            releases.forget_if_outdated(&listing);
            Some(plain)
        };
        self.unpackings.share(key, work).await
    }

    fn forget_if_outdated(&self, listing: &Listing) {
        if self.catalog.get(listing.adid.as_str()).as_ref() != Some(listing) {
            self.cache.remove(listing);
        }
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
