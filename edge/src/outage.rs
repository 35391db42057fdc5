//! Logs an outage when it begins, when its cause changes and when it ends, not at each retry.

use std::fmt::Display;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

/// Something that fails on and off is logged no more often than this.
const BETWEEN_WARNINGS: Duration = Duration::from_secs(5);

pub(crate) struct Outage {
    activity: String,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    warned: Option<Instant>,
    /// The cause last logged, while the outage lasts.
    ongoing: Option<String>,
}

impl Outage {
    /// `activity` reads as in "following the admin has failed".
    pub(crate) fn new(activity: impl Into<String>) -> Self {
        Self { activity: activity.into(), state: Mutex::default() }
    }

    pub(crate) fn report(&self, error: impl Display) {
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        let error = error.to_string();
        if state.ongoing.as_ref() != Some(&error)
            && state.warned.is_none_or(|at| at.elapsed() > BETWEEN_WARNINGS)
        {
            tracing::warn!(?error, "{} has failed", self.activity);
            *state = State { warned: Some(Instant::now()), ongoing: Some(error) };
        }
    }

    pub(crate) fn end(&self) {
        if self.state.lock().unwrap_or_else(PoisonError::into_inner).ongoing.take().is_some() {
            tracing::info!("{} works again", self.activity);
        }
    }
}
