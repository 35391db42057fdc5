//! Waits for a condition, with a deadline.

use std::time::Duration;

use tokio::time::{sleep, timeout};

/// Generous, because it only decides how soon a failing test fails.
pub(super) const DEADLINE: Duration = Duration::from_secs(60);

pub(crate) async fn eventually(what: &str, mut holds: impl AsyncFnMut() -> bool) {
    eventually_some(what, async || holds().await.then_some(())).await;
}

pub(crate) async fn eventually_some<T>(what: &str, mut probe: impl AsyncFnMut() -> Option<T>) -> T {
    let polling = async {
        loop {
            if let Some(found) = probe().await {
                return found;
            }
            sleep(Duration::from_millis(20)).await;
        }
    };
    timeout(DEADLINE, polling).await.unwrap_or_else(|_| panic!("waited {DEADLINE:?} in vain until {what}"))
}
