//! Stops a publish at one of its messages to MongoDB or Redis, so that a test can act at that step.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use tokio::sync::watch;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::faults) enum Moment {
    BeforeTheServer,
    /// The server has acted, and its reply is held.
    AfterTheServer,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Set,
    Holding,
    Released,
    Discarded,
}

pub(in crate::faults) struct Trap {
    pub(super) moment: Moment,
    words: Vec<String>,
    step: usize,
    counted: AtomicUsize,
    state: watch::Sender<State>,
}

impl Trap {
    /// Lets `step` messages that contain one of the `words` pass, and holds the next.
    pub(super) fn new(words: &[&str], step: usize, moment: Moment) -> Arc<Self> {
        let words = words.iter().map(|&word| word.to_owned()).collect();
        Arc::new(Self { moment, words, step, counted: 0.into(), state: watch::Sender::new(State::Set) })
    }

    pub(super) fn springs_on(&self, message: &[u8]) -> bool {
        let text = String::from_utf8_lossy(message);
        *self.state.borrow() == State::Set
            && self.words.iter().any(|word| text.contains(word))
            && self.counted.fetch_add(1, Ordering::Relaxed) == self.step
    }

    /// Fails if the message is to be lost.
    pub(super) async fn hold(&self) -> io::Result<()> {
        if *self.state.borrow() == State::Set {
            self.state.send_replace(State::Holding);
        }
        match *self.state.subscribe().wait_for(|state| *state != State::Holding).await.unwrap() {
            State::Discarded => Err(io::ErrorKind::ConnectionAborted.into()),
            _ => Ok(()),
        }
    }

    pub(in crate::faults) fn is_holding(&self) -> bool {
        *self.state.borrow() == State::Holding
    }

    pub(in crate::faults) fn release(&self) {
        self.state.send_replace(State::Released);
    }

    pub(in crate::faults) fn discard(&self) {
        self.state.send_replace(State::Discarded);
    }
}
