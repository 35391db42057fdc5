//! The two threads that change the folder: one writes and evicts, and one syncs behind it.

use std::io;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{Arc, PoisonError, mpsc};
use std::thread;

use anyhow::Context;
use scriptstore_common::feed::Message;

use super::Disk;
use super::names::{Content, Name};

/// The threads last as long as the process.
pub(super) fn start(disk: Arc<Disk>) -> anyhow::Result<()> {
    let (unsynced, to_sync) = mpsc::channel();
    let syncing = disk.clone();
    let sync = move || {
        while let Ok(first) = to_sync.recv() {
            let batch: Vec<_> = to_sync.try_iter().chain([first]).collect();
            if let Err(error) = syncing.folder.sync(batch.into_iter()) {
                syncing.outage.report(error);
            }
        }
    };
    const FAILED: &str = "cannot start a thread for --data-dir";
    thread::Builder::new().name("disk-sync".to_owned()).spawn(sync).context(FAILED)?;
    let write = move || Writer { disk, unsynced }.run();
    thread::Builder::new().name("disk-write".to_owned()).spawn(write).context(FAILED)?;
    Ok(())
}

struct Writer {
    disk: Arc<Disk>,
    unsynced: mpsc::Sender<Name>,
}

impl Writer {
    fn run(&self) {
        let disk = &self.disk;
        loop {
            let to_evict = disk.index().to_evict();
            for name in to_evict {
                self.keep_revision_only(&name);
            }
            let message = self.next();
            let outcome = self.write(&message);
            disk.failing.store(outcome.is_err(), SeqCst);
            disk.stalled.store(false, SeqCst);
            match outcome {
                Ok(()) => disk.outage.end(),
                Err(error) => disk.outage.report(error),
            }
            let mut index = disk.index();
            index.finish(&Name::of(&message));
            disk.queued_unpublishes.store(index.queued_unpublishes(), SeqCst);
            disk.written.notify_waiters();
        }
    }

    fn next(&self) -> Message {
        let mut index = self.disk.index();
        loop {
            if let Some(message) = index.next_write() {
                return message;
            }
            index = self.disk.queued.wait(index).unwrap_or_else(PoisonError::into_inner);
        }
    }

    /// However it ends, the advertiser's older file is gone.
    fn write(&self, message: &Message) -> io::Result<()> {
        let (name, bytes) = (Name::of(message), message.encode());
        if name.content != Content::Release {
            return self.replace(&name, &bytes).inspect_err(|_| self.discard(&name));
        }
        if bytes.len() as u64 > self.disk.index().budget() {
            return self.write(&name.marker());
        }
        self.replace(&name, &bytes).inspect_err(|_| self.keep_revision_only(&name))
    }

    fn keep_revision_only(&self, name: &Name) {
        if let Err(error) = self.write(&name.marker()) {
            self.disk.outage.report(error);
        }
    }

    fn replace(&self, name: &Name, bytes: &[u8]) -> io::Result<()> {
        self.disk.folder.write(name, bytes)?;
        let replaced = self.disk.index().insert(name.clone(), bytes.len() as u64);
        if let Some(older) = replaced.filter(|replaced| replaced != name) {
            self.remove(&older);
        }
        // The other thread never ends.
        let _ = self.unsynced.send(name.clone());
        Ok(())
    }

    fn discard(&self, name: &Name) {
        let older = self.disk.index().remove(&name.adid);
        if let Some(older) = older {
            self.remove(&older);
        }
    }

    fn remove(&self, name: &Name) {
        if let Err(error) = self.disk.folder.remove(name) {
            let file = self.disk.folder.path_of(name);
            tracing::warn!(?file, %error, "an outdated copy cannot be removed: delete it before a restart");
        }
    }
}
