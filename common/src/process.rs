//! What every ScriptStore program does at its start and end.

use std::io::IsTerminal;
use std::process::ExitCode;

use anyhow::Context;
use tokio::signal::unix::{SignalKind, signal};
use tokio_util::sync::CancellationToken;
use tracing_subscriber::EnvFilter;

/// Sets up logging and TLS, runs `program`, and reports its failure in one line.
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

/// A token that SIGINT or SIGTERM cancels. Call it inside a runtime.
pub fn shutdown_on_signal() -> anyhow::Result<CancellationToken> {
    let mut interrupt = signal(SignalKind::interrupt()).context("cannot listen for SIGINT")?;
    let mut terminate = signal(SignalKind::terminate()).context("cannot listen for SIGTERM")?;
    let shutdown = CancellationToken::new();
    let trigger = shutdown.clone();
    tokio::spawn(async move {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
        tracing::info!("shutting down");
        trigger.cancel();
    });
    Ok(shutdown)
}
