//! How long to wait for the store. The calls of one request share that time, so that it fails within five
//! seconds even if the store stalls, answers, and stalls again.

use std::cell::Cell;
use std::time::Duration;

use tokio::time::{Instant, timeout};

const REQUEST_TIMEOUT: Duration = Duration::from_secs(4);
/// Every call gets this long, and one that needs no more uses nothing up. So a store that is well never
/// fails a request, however many calls that makes.
const SHORTEST_TIMEOUT: Duration = Duration::from_millis(400);

#[derive(Clone, Copy)]
pub(super) enum Deadline {
    /// What is left of the time that a request's calls share.
    Request,
    After(Duration),
}

impl Deadline {
    /// `None` if the time runs out.
    pub(super) async fn wait_for<T>(self, call: impl Future<Output = T>) -> Option<T> {
        match self {
            Self::Request => within_request(call).await,
            Self::After(limit) => timeout(limit, call).await.ok(),
        }
    }
}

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

async fn within_request<T>(call: impl Future<Output = T>) -> Option<T> {
    let left = REQUEST_TIMEOUT.saturating_sub(SPENT.try_with(|spent| spent.get().time).unwrap_or_default());
    let began = Instant::now();
    let outcome = timeout(left.max(SHORTEST_TIMEOUT), call).await.ok();
    let ended = Instant::now();
    if ended - began > SHORTEST_TIMEOUT {
        let add = |Spent { time, until }| Spent { time: time + (ended - began.max(until)), until: ended };
        SPENT.try_with(|spent| spent.update(add)).ok();
    }
    outcome
}
