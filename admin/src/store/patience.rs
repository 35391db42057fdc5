//! How long to wait for the store. The calls of one request share that time, so that it fails within five
//! seconds even if the store stalls, answers, and stalls again.

use std::cell::Cell;
use std::time::Duration;

use tokio::time::{Instant, timeout};

const WHOLE: Duration = Duration::from_secs(4);
/// Every call gets this long, and one that needs no more uses nothing up. So a store that is well never
/// fails a request, however many calls that makes.
const PROMPT: Duration = Duration::from_millis(400);

#[derive(Clone, Copy)]
struct Spent {
    time: Duration,
    /// When the last slow call ended. Calls that wait side by side count once.
    until: Instant,
}

tokio::task_local! {
    static SPENT: Cell<Spent>;
}

/// Runs `request` with one allowance for all its calls. Elsewhere each call has its own.
pub(crate) async fn as_one_request<T>(request: impl Future<Output = T>) -> T {
    SPENT.scope(Cell::new(Spent { time: Duration::ZERO, until: Instant::now() }), request).await
}

/// `None` if the time runs out.
pub(super) async fn wait_for<T>(call: impl Future<Output = T>) -> Option<T> {
    let left = WHOLE.saturating_sub(SPENT.try_with(|spent| spent.get().time).unwrap_or_default());
    let began = Instant::now();
    let outcome = timeout(left.max(PROMPT), call).await.ok();
    let ended = Instant::now();
    if ended - began > PROMPT {
        let add = |Spent { time, until }| Spent { time: time + (ended - began.max(until)), until: ended };
        SPENT.try_with(|spent| spent.update(add)).ok();
    }
    outcome
}
