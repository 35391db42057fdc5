//! The edge's copy on disk: the newest revision that it has held of each advertiser.
//!
//! Callers only queue writes and wait for them. The I/O is done by `writer` and by the blocking pool.

mod folder;
mod index;
mod names;
mod writer;

use std::convert::Infallible;
use std::io::ErrorKind;
use std::path::Path;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use scriptstore_common::feed::{Listing, Message};
use scriptstore_common::{AdvertiserId, RecordId};
use tokio::sync::{Notify, Semaphore};
use tokio::task::spawn_blocking;
use tokio::time::{sleep, timeout};

use folder::Folder;
use index::Index;
use names::Name;

use crate::outage::Outage;
use crate::sync_state::SyncState;

/// A disk that takes longer than this is not waited for again until it has finished a write.
const WRITE_DEADLINE: Duration = Duration::from_secs(2);
const READ_DEADLINE: Duration = Duration::from_secs(1);
const READS: usize = 8;
const STORES_CHECK: Duration = Duration::from_millis(250);

pub(crate) struct Disk {
    folder: Folder,
    index: Mutex<Index>,
    queued: Condvar,
    written: Notify,
    /// How many unpublishes are queued, so that answering "no release" seldom needs the lock.
    queued_unpublishes: AtomicUsize,
    stalled: AtomicBool,
    failing: AtomicBool,
    reads: Arc<Semaphore>,
    outage: Outage,
}

impl Disk {
    /// `None` if the folder cannot be written, which is no reason not to serve.
    pub(crate) fn open(path: &Path, budget: u64) -> anyhow::Result<Option<Arc<Self>>> {
        let Some(folder) = Folder::open(path)? else { return Ok(None) };
        let disk = Arc::new(Self {
            index: Mutex::new(Index::new(folder.scan()?, budget)),
            folder,
            queued: Condvar::new(),
            written: Notify::new(),
            queued_unpublishes: AtomicUsize::new(0),
            stalled: AtomicBool::new(false),
            failing: AtomicBool::new(false),
            reads: Arc::new(Semaphore::new(READS)),
            outage: Outage::new(format!("writing to {}", path.display())),
        });
        writer::start(disk.clone())?;
        Ok(Some(disk))
    }

    pub(crate) fn listings(&self) -> Vec<Listing> {
        self.index().listings()
    }

    pub(crate) fn listing(&self, adid: &AdvertiserId) -> Option<Listing> {
        self.index().name(adid).map(|name| name.listing())
    }

    pub(crate) fn bytes(&self) -> u64 {
        self.index().bytes()
    }

    pub(crate) fn is_failing(&self) -> bool {
        self.failing.load(SeqCst) || self.stalled.load(SeqCst)
    }

    /// Whether it lacks this release and is not too full to ask for it.
    pub(crate) fn wants(&self, listing: &Listing) -> bool {
        self.index().wants(listing)
    }

    /// Moves these to the back of the line for eviction.
    pub(crate) fn mark_used(&self, adids: &[AdvertiserId]) {
        let mut index = self.index();
        adids.iter().for_each(|adid| index.mark_used(adid));
    }

    /// Queues a write, unless the disk has as much already.
    pub(crate) fn save(&self, message: &Message) {
        let mut index = self.index();
        if index.enqueue(message) {
            self.queued_unpublishes.store(index.queued_unpublishes(), SeqCst);
            self.queued.notify_one();
        }
    }

    /// As [`Self::save`], but only if that pushes no other release out.
    pub(crate) fn offer(&self, message: &Message) -> bool {
        let fits = self.index().has_room_for(message);
        if fits {
            self.save(message);
        }
        fits
    }

    pub(crate) fn is_writing_unpublish(&self, listing: impl FnOnce() -> Listing) -> bool {
        self.queued_unpublishes.load(SeqCst) > 0 && self.index().is_writing(&listing())
    }

    /// Waits until a restart could not take the advertiser back behind `listing`, if that was saved.
    pub(crate) async fn settled(&self, listing: &Listing) {
        self.index().prioritise(&listing.adid);
        let settling = async {
            loop {
                let written = self.written.notified();
                if self.stalled.load(SeqCst) || !self.index().is_writing(listing) {
                    return;
                }
                written.await;
            }
        };
        if timeout(WRITE_DEADLINE, settling).await.is_err() {
            self.stalled.store(true, SeqCst);
            self.outage.report("the disk is too slow to wait for");
        }
    }

    /// The release, if the disk has exactly this revision of it and it is whole.
    pub(crate) async fn read(&self, listing: &Listing) -> Option<Message> {
        let name = self.index().readable(listing)?;
        let path = self.folder.path_of(&name);
        let reading = async {
            // The thread keeps its turn, so that a hung disk cannot collect threads.
            let turn = self.reads.clone().acquire_owned().await;
            let read = move || {
                let _turn = turn;
                std::fs::read(path).map(|bytes| Message::decode(bytes.into()))
            };
            spawn_blocking(read).await
        };
        let fault = match timeout(READ_DEADLINE, reading).await.ok()?.ok()? {
            Ok(Ok(message)) if Name::of(&message) == name => return Some(message),
            Ok(Ok(_)) => "it holds another release".to_owned(),
            Ok(Err(error)) => error.to_string(),
            Err(error) if error.kind() == ErrorKind::NotFound => error.to_string(),
            // Such as a lack of descriptors, which says nothing about the file.
            Err(error) => {
                tracing::debug!(adid = ?listing.adid, %error, "a copy on disk cannot be read");
                return None;
            }
        };
        if self.index().mark_damaged(&name) {
            tracing::warn!(adid = ?listing.adid, fault, "ignoring a damaged copy on disk");
        }
        None
    }

    pub(crate) fn stores(&self) -> Vec<RecordId> {
        self.folder.stores()
    }

    /// Writes the stores that the catalog came from whenever they change.
    pub(crate) async fn keep_stores(self: &Arc<Self>, sync_state: &SyncState) -> Infallible {
        let mut written = Vec::new();
        loop {
            let stores = sync_state.stores();
            if stores != written {
                let disk = self.clone();
                match spawn_blocking(move || disk.folder.write_stores(&stores).map(|()| stores)).await {
                    Ok(Ok(stores)) => written = stores,
                    Ok(Err(error)) => self.outage.report(error),
                    Err(error) => self.outage.report(error),
                }
            }
            sleep(STORES_CHECK).await;
        }
    }

    fn index(&self) -> MutexGuard<'_, Index> {
        self.index.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
