//! One turn of a load generator, which other generators' turns may be interleaved with.

use std::cell::Cell;
use std::convert::Infallible;
use std::process::Stdio;
use std::time::Duration;

use anyhow::{Context, ensure};
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use tokio::process::Command;
use tokio::time::{sleep, timeout};

/// How much longer than its turn a load generator may take.
pub(super) const GRACE: Duration = Duration::from_secs(30);
/// A shared machine's speed can halve within a second, but seldom within this.
pub(crate) const SLICE: Duration = Duration::from_millis(25);

pub(crate) struct Turn {
    /// By the clock, so it includes the others' slices.
    pub(super) length: Duration,
    generator: Cell<Option<Pid>>,
}

impl Turn {
    pub(crate) fn new(length: Duration) -> Self {
        Self { length, generator: Cell::new(None) }
    }

    /// Runs a load generator, and gives what it printed.
    pub(super) async fn output(&self, name: &str, command: &mut Command) -> anyhow::Result<String> {
        let generator = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        self.generator.set(generator.id().map(|id| Pid::from_raw(id.cast_signed())));
        let output = timeout(self.length + GRACE, generator.wait_with_output()).await;
        self.generator.set(None);
        let output = output.with_context(|| format!("{name} did not finish"))??;
        let printed = String::from_utf8_lossy(&output.stdout).into_owned();
        ensure!(
            output.status.success(),
            "{name} failed: {printed}{}",
            String::from_utf8_lossy(&output.stderr)
        );
        Ok(printed)
    }

    pub(super) fn signal(&self, signal: Signal) {
        // It may have just ended.
        let _ = self.generator.get().map(|generator| kill(generator, signal));
    }
}

/// Lets one generator run at a time, for a slice each.
pub(crate) async fn interleave(turns: &[Turn]) -> Infallible {
    loop {
        for running in turns {
            for other in turns.iter().filter(|other| !std::ptr::eq(*other, running)) {
                other.signal(Signal::SIGSTOP);
            }
            running.signal(Signal::SIGCONT);
            sleep(SLICE).await;
        }
    }
}
