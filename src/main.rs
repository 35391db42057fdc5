//! `scriptstore`: the whole product in one program.

mod banner;
mod cluster;
mod credentials;
mod demo;
mod serve;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use scriptstore_common::process;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// A self-hosted tag manager. With no command, it runs `serve`.
#[derive(Parser)]
#[command(version, args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,

    #[command(flatten)]
    serve: serve::Flags,
}

#[derive(Subcommand)]
enum Command {
    /// Run the admin and an edge in one process, on an embedded store
    Serve(Box<serve::Flags>),
    /// Run mongod, Redis, an admin and two edges on this machine
    Cluster(cluster::Flags),
}

fn main() -> ExitCode {
    let Arguments { command, serve } = Arguments::parse();
    let command = command.unwrap_or_else(|| Command::Serve(Box::new(serve)));
    process::main(|| tokio::runtime::Runtime::new()?.block_on(run(command)))
}

async fn run(command: Command) -> anyhow::Result<ExitCode> {
    match command {
        Command::Serve(flags) => serve::run(*flags).await?,
        Command::Cluster(flags) => cluster::run(flags).await?,
    }
    Ok(ExitCode::SUCCESS)
}
