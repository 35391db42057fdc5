//! Lets a task give way to the others without losing a wake that comes meanwhile.

use std::future::poll_fn;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;
use std::task::{Poll, Wake, Waker};

/// A waker that remembers being woken. tokio's `yield_now` would not do: it waits for the next round of I/O.
pub(super) struct Wakes {
    task: Waker,
    is_woken: AtomicBool,
}

impl Wakes {
    pub(super) async fn of_this_task() -> Arc<Self> {
        let task = poll_fn(|context| Poll::Ready(context.waker().clone())).await;
        Arc::new(Self { task, is_woken: false.into() })
    }

    /// For when all that the task waits for is about to be polled anyway.
    pub(super) fn forget(&self) {
        self.is_woken.store(false, SeqCst);
    }

    /// Lets the tasks that are ready go first.
    pub(super) async fn give_way(&self) {
        self.task.wake_by_ref();
        suspend().await;
    }

    /// Until a wake that has not been forgotten.
    pub(super) async fn wait(&self) {
        if self.is_woken.load(SeqCst) {
            self.task.wake_by_ref();
        }
        suspend().await;
    }
}

impl Wake for Wakes {
    fn wake(self: Arc<Self>) {
        self.wake_by_ref();
    }

    fn wake_by_ref(self: &Arc<Self>) {
        self.is_woken.store(true, SeqCst);
        self.task.wake_by_ref();
    }
}

async fn suspend() {
    let mut is_resumed = false;
    poll_fn(|_| if std::mem::replace(&mut is_resumed, true) { Poll::Ready(()) } else { Poll::Pending }).await;
}
