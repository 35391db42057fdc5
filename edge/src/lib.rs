//! ScriptStore's edge: serves releases to ad pages from memory.
//!
//! `feed` keeps `releases` current, and `routes` answers requests from it on the `workers`' threads.
//! `disk` keeps a copy for the next start.

#[doc(hidden)]
pub mod bench;
mod disk;
mod feed;
mod metrics;
mod options;
mod outage;
mod releases;
mod routes;
mod run;
mod sync_state;
mod workers;

pub use feed::AdminClient;
pub use options::{DiskOptions, Options, Settings};
pub use run::{serve, serve_embedded, serve_embedded_with, serve_with};

/// Makes a property test try the same cases on every run.
#[cfg(test)]
fn seeded() -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
