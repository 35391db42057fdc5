//! Measures the edge beside its peers, all serving the same bytes. `benches/run` builds and starts it.

mod contestants;
mod cores;
mod load;
mod report;
mod seeding;
mod server;

use std::process::ExitCode;

use clap::{Parser, value_parser};
use scriptstore_common::process;

use cores::Cores;
use load::Load;

/// Benchmarks the edge beside nginx, with the server on one core and wrk on another.
#[derive(Parser)]
#[command(bin_name = "benches/run")]
struct Settings {
    /// Turns that each contestant takes
    #[arg(long, default_value_t = 7, value_parser = value_parser!(u32).range(1..))]
    rounds: u32,
    /// Length of a turn
    #[arg(long, default_value_t = 3, value_parser = value_parser!(u32).range(1..))]
    seconds: u32,
    /// Connections that wrk keeps open
    #[arg(long, default_value_t = 64, value_parser = value_parser!(u32).range(1..=900))]
    connections: u32,
    /// Advertisers, each with its own script
    #[arg(long, default_value_t = 1000, value_parser = value_parser!(u32).range(1..))]
    advertisers: u32,
    /// Cargo passes it under `cargo bench`.
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> ExitCode {
    // `cargo test --all-targets` starts this program too, without that flag.
    if !std::env::args().any(|argument| argument == "--bench") {
        return ExitCode::SUCCESS;
    }
    let settings = Settings::parse();
    process::main(|| {
        tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
            // Dropping the run stops its servers.
            let interrupted = process::shutdown_on_signal()?;
            interrupted.run_until_cancelled(run(&settings)).await.unwrap_or(Ok(ExitCode::FAILURE))
        })
    })
}

async fn run(settings: &Settings) -> anyhow::Result<ExitCode> {
    let cores = Cores::choose()?;
    let folder = tempfile::tempdir()?;
    let scripts = seeding::scripts(settings.advertisers)?;
    let contestants = contestants::start(&scripts, folder.path(), cores).await?;
    let load = Load::new(settings, folder.path(), cores)?;
    for contestant in &contestants {
        contestant.verify(&scripts).await?;
    }

    // They alternate, so that a change in the machine's speed falls on all alike.
    let mut samples = vec![Vec::new(); contestants.len()];
    for round in 1..=settings.rounds {
        for (contestant, samples) in contestants.iter().zip(&mut samples) {
            let sample = load.measure(contestant).await?;
            eprintln!("round {round}: {} {:.0} requests/s", contestant.name, sample.rate());
            samples.push(sample);
        }
    }
    report::print(
        settings,
        &scripts,
        contestants.iter().map(|contestant| contestant.name).zip(samples).collect(),
    );
    Ok(ExitCode::SUCCESS)
}
