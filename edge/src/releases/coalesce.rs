//! Lets concurrent requests share one piece of work, which goes on even if they all leave.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use tokio::runtime::Handle;
use tokio::sync::watch;

use super::cache::Key;

type Table<T> = Arc<Mutex<HashMap<Key, watch::Receiver<Option<T>>>>>;

pub(super) struct Coalescer<T> {
    table: Table<T>,
    runtime: Handle,
}

impl<T: Clone + Send + Sync + 'static> Coalescer<T> {
    /// The work will run on the caller's runtime, whichever thread asks for it.
    pub(super) fn new() -> Self {
        Self { table: Table::default(), runtime: Handle::current() }
    }

    /// The outcome of the work under way for `key`, or else of `work`. A failure is not remembered.
    pub(super) async fn share(
        &self,
        key: Key,
        work: impl Future<Output = Option<T>> + Send + 'static,
    ) -> Option<T> {
        let mut leader = None;
        let mut outcome = {
            let mut table = self.table.lock().unwrap_or_else(PoisonError::into_inner);
            table
                .entry(key.clone())
                .or_insert_with(|| leader.insert(watch::Sender::new(None)).subscribe())
                .clone()
        };
        if let Some(report) = leader {
            let guard = EntryGuard { table: self.table.clone(), key };
            self.runtime.spawn(async move {
                let done = work.await;
                drop(guard);
                report.send_replace(done);
            });
        }
        outcome.changed().await.ok()?;
        outcome.borrow().clone()
    }
}

/// Takes the work off the table however its task ends.
struct EntryGuard<T> {
    table: Table<T>,
    key: Key,
}

impl<T> Drop for EntryGuard<T> {
    fn drop(&mut self) {
        self.table.lock().unwrap_or_else(PoisonError::into_inner).remove(&self.key);
    }
}
