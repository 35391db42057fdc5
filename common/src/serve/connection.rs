//! Runs one connection until it ends, stalls or is drained.

use std::fmt::Display;
use std::future::poll_fn;
use std::pin::{Pin, pin};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::Poll;

use tokio::time::{sleep, timeout};
use tokio_util::sync::CancellationToken;

use super::listener::Timeouts;
use super::shortcut::Shortcut;
use super::stream::Activity;

/// Bytes in a request line and its headers.
pub(super) const HEAD_BYTES: usize = 64 * 1024;
/// How often within the shorter of the idle and stall timeouts the watchdog looks.
const LOOKS: u32 = 5;

/// What a listener's connections have in common.
pub(super) struct Shared {
    pub(super) timeouts: Timeouts,
    pub(super) shortcut: Option<Arc<dyn Shortcut>>,
    pub(super) drain: Drain,
}

/// Tells a listener's connections to finish.
#[derive(Default)]
pub(super) struct Drain {
    begun: AtomicBool,
    token: CancellationToken,
}

impl Drain {
    pub(super) fn begin(&self) {
        self.begun.store(true, Ordering::SeqCst);
        self.token.cancel();
    }

    /// A supervised connection is polled when this changes.
    pub(super) fn has_begun(&self) -> bool {
        self.begun.load(Ordering::SeqCst)
    }

    /// Polling the token takes a lock, and this is polled with every request. So the token is polled
    /// only once, to leave the task's waker with it.
    pub(super) async fn begun(&self) {
        let mut cancelled = pin!(self.token.cancelled());
        let mut registered = false;
        poll_fn(|context| {
            if self.has_begun() {
                Poll::Ready(())
            } else if std::mem::replace(&mut registered, true) {
                Poll::Pending
            } else {
                cancelled.as_mut().poll(context)
            }
        })
        .await;
    }
}

/// `wind_down` tells the connection to take no more requests. `is_busy` says whether one is under way.
pub(super) async fn supervise<C: Future<Output = Result<(), E>>, E: Display>(
    mut connection: Pin<&mut C>,
    wind_down: impl FnOnce(Pin<&mut C>),
    activity: &Activity,
    is_busy: impl Fn() -> bool,
    timeouts: &Timeouts,
    drain: &Drain,
) {
    tokio::select! {
        biased;
        outcome = &mut connection => {
            if let Err(error) = outcome {
                tracing::debug!(%error, "a connection failed");
            }
            return;
        }
        () = stalled(activity, is_busy, timeouts) => return,
        () = drain.begun() => {}
    }
    wind_down(connection.as_mut());
    if timeout(timeouts.drain, connection).await.is_err() {
        tracing::warn!("a request was cut off at shutdown");
    }
}

/// The watchdog. Bytes that trickle in are no progress, so a slow sender cannot keep a connection.
async fn stalled(activity: &Activity, is_busy: impl Fn() -> bool, timeouts: &Timeouts) {
    let between_looks = timeouts.idle.min(timeouts.stall) / LOOKS;
    let mut left = timeouts.first_request;
    while activity.progress() == 0 {
        if left.is_zero() {
            return;
        }
        sleep(left.min(between_looks)).await;
        left = left.saturating_sub(between_looks);
    }
    let mut seen = None;
    loop {
        let (progress, busy) = (activity.progress(), is_busy());
        if seen.replace((progress, busy)) != Some((progress, busy)) {
            left = if busy { timeouts.stall } else { timeouts.idle };
        } else if left.is_zero() {
            return;
        }
        sleep(left.min(between_looks)).await;
        left = left.saturating_sub(between_looks);
    }
}
