//! Measures the edge beside its peers, all serving the same bytes. `benches/run` builds and starts it.

mod admin;
mod cases;
mod chart;
mod contestants;
mod cores;
mod load;
#[allow(dead_code, reason = "only mongod is looked for here")]
#[path = "../../src/cluster/programs.rs"]
mod programs;
mod report;
mod rounds;
mod seeding;
mod server;
mod stage;
mod usage;

use std::net::SocketAddr;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use anyhow::Context;
use clap::{Parser, ValueEnum, value_parser};
use scriptstore_common::process;

use cases::Case;
use report::Report;
use stage::Stage;

/// Benchmarks the edge beside its peers, with the server on one core and the load on another.
#[derive(Parser)]
#[command(bin_name = "benches/run")]
struct Settings {
    /// What to measure; `publishing` is a case too [default: everything]
    cases: Vec<Case>,
    /// Turns that each contestant takes
    #[arg(long, default_value_t = 9, value_parser = value_parser!(u32).range(1..))]
    rounds: u32,
    /// Length of a turn
    #[arg(long = "seconds", value_name = "SECONDS", default_value = "0.5", value_parser = seconds)]
    turn: Duration,
    /// Connections that the load generator keeps open
    #[arg(long, default_value_t = 64, value_parser = value_parser!(u32).range(1..=900))]
    connections: u32,
    /// Advertisers, each with its own script
    #[arg(long, default_value_t = 1000, value_parser = value_parser!(u32).range(1..))]
    advertisers: u32,
    /// Advertisers in the cases `many` and `memory`; each takes about 30 KB of memory
    #[arg(long, default_value_t = 100_000, value_parser = value_parser!(u32).range(10..=1_000_000))]
    many: u32,
    /// Connections in the case `idle`
    #[arg(long, default_value_t = 10_000, value_parser = value_parser!(u32).range(1..=12_000))]
    idle_connections: u32,
    /// Writes an SVG chart of requests per CPU second; the path starts at the repository's root
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
    /// Makes this process the floor, answering with its file's bytes.
    #[arg(long, hide = true, requires = "floor_body")]
    floor: Option<SocketAddr>,
    #[arg(long, hide = true)]
    floor_body: Option<PathBuf>,
    /// Cargo passes it under `cargo bench`.
    #[arg(long, hide = true)]
    bench: bool,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| (0.1..=600.0).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or("give a number from 0.1 to 600")
}

fn main() -> ExitCode {
    // `cargo test --all-targets` starts this program too, without that flag.
    if !std::env::args().any(|argument| argument == "--bench") {
        return ExitCode::SUCCESS;
    }
    let settings = Settings::parse();
    process::main(|| {
        tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
            if let (Some(address), Some(body)) = (settings.floor, &settings.floor_body) {
                match contestants::floor::serve(address, body).await? {}
            }
            // Dropping the run stops its servers.
            let interrupted = process::unhurried_shutdown_on_signal()?;
            interrupted.run_until_cancelled(run(&settings)).await.unwrap_or(Ok(ExitCode::FAILURE))
        })
    })
}

/// A missed target is a result. Only a case that could not be measured is a failure.
async fn run(settings: &Settings) -> anyhow::Result<ExitCode> {
    let stage = Stage::new(settings)?;
    let mut report = Report::begin(settings);
    let mut outcome = ExitCode::SUCCESS;
    let chosen = |case: &&Case| settings.cases.is_empty() || settings.cases.contains(case);
    for case in Case::value_variants().iter().filter(chosen) {
        if let Err(error) = case.run(&stage, &mut report).await {
            eprintln!("error: {error:#}");
            report.verdict("can be measured", "no: see the error above".into(), false);
            outcome = ExitCode::FAILURE;
        }
    }
    report.summarise();
    if let Some(file) = &settings.chart {
        let written = std::fs::write(file, chart::draw(report.bars())?);
        written.with_context(|| format!("cannot write {}", file.display()))?;
    }
    Ok(outcome)
}
