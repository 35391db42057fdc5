//! What every ScriptStore program does at its start and end.

use std::io::IsTerminal;
use std::process::ExitCode;
use std::time::Duration;

use anyhow::Context;
use nix::sys::resource::{Resource, getrlimit, setrlimit};
use tokio::signal::unix::{Signal, SignalKind, signal};
use tokio_util::sync::CancellationToken;
use tracing_subscriber::EnvFilter;

/// From the first signal to the end of the process, whatever it is still waiting for.
const EXIT_DEADLINE: Duration = crate::serve::DRAIN.saturating_add(Duration::from_secs(2));

/// Sets up logging, TLS and limits, runs `program`, and reports its failure in one line.
pub fn main(program: impl FnOnce() -> anyhow::Result<ExitCode>) -> ExitCode {
    let filter = EnvFilter::try_from_env("SCRIPTSTORE_LOG").unwrap_or_else(|_| EnvFilter::new("info"));
    tracing_subscriber::fmt()
        .with_env_filter(filter)
        .with_target(false)
        .with_writer(std::io::stderr)
        .with_ansi(std::io::stderr().is_terminal())
        // A full disk or a closed pipe behind the log must not panic the writer.
        .log_internal_errors(false)
        .init();
    choose_tls_provider();
    raise_descriptor_limit();
    program().unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::FAILURE
    })
}

/// Chooses the cryptography behind every TLS client and server in the process.
pub fn choose_tls_provider() {
    // An error means that it has been chosen already.
    let _ = rustls::crypto::aws_lc_rs::default_provider().install_default();
}

/// The usual soft limit of 1,024 is for programs that call `select`.
fn raise_descriptor_limit() {
    let raise = |(_, hard)| setrlimit(Resource::RLIMIT_NOFILE, hard, hard);
    if let Err(error) = getrlimit(Resource::RLIMIT_NOFILE).and_then(raise) {
        tracing::debug!(%error, "cannot raise the limit on open files");
    }
}

/// A token that SIGINT or SIGTERM cancels. The process then ends by a deadline, or at a second signal.
/// Call it inside a runtime.
pub fn shutdown_on_signal() -> anyhow::Result<CancellationToken> {
    on_first_signal(|mut signals| async move {
        // A thread, because a runtime that is being dropped waits for blocking work and runs no timers.
        let _ = std::thread::Builder::new().name("exit-deadline".to_owned()).spawn(|| {
            std::thread::sleep(EXIT_DEADLINE);
            tracing::warn!("exiting with work unfinished");
            std::process::exit(0);
        });
        let second = signals.next().await;
        tracing::warn!("exiting at once on a second signal");
        std::process::exit(128 + second.as_raw_value());
    })
}

/// As [`shutdown_on_signal`], but nothing cuts the shutdown short: for a program that has children to stop.
pub fn unhurried_shutdown_on_signal() -> anyhow::Result<CancellationToken> {
    on_first_signal(|_| async {})
}

fn on_first_signal<F: Future<Output = ()> + Send>(
    then: impl FnOnce(Signals) -> F + Send + 'static,
) -> anyhow::Result<CancellationToken> {
    let mut signals = Signals::listen().context("cannot listen for signals")?;
    let shutdown = CancellationToken::new();
    let trigger = shutdown.clone();
    tokio::spawn(async move {
        signals.next().await;
        tracing::info!("shutting down");
        trigger.cancel();
        then(signals).await;
    });
    Ok(shutdown)
}

struct Signals {
    interrupt: Signal,
    terminate: Signal,
}

impl Signals {
    fn listen() -> std::io::Result<Self> {
        // With a handler, which outlasts this listener, a write past `ulimit -f` fails instead of killing.
        drop(signal(SignalKind::from_raw(nix::libc::SIGXFSZ))?);
        Ok(Self { interrupt: signal(SignalKind::interrupt())?, terminate: signal(SignalKind::terminate())? })
    }

    async fn next(&mut self) -> SignalKind {
        tokio::select! {
            _ = self.interrupt.recv() => SignalKind::interrupt(),
            _ = self.terminate.recv() => SignalKind::terminate(),
        }
    }
}
