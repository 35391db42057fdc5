//! `scriptstore-admin`: the admin on MongoDB and Redis.

use std::io::Write;
use std::net::SocketAddr;
use std::process::ExitCode;

use clap::Parser;
use prometheus_client::registry::Registry;
use scriptstore_admin::{Admin, Options, Settings, adoption_dry_run};
use scriptstore_common::feed::redis::RedisAddress;
use scriptstore_common::serve::{ConnectionOptions, Listener};
use scriptstore_common::{Secret, metrics, process};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// ScriptStore's admin. It also reads SCRIPTSTORE_ADMIN_TOKEN and SCRIPTSTORE_SECRET.
#[derive(Parser)]
#[command(version)]
struct Flags {
    /// The address to serve on
    #[arg(long, env = "SCRIPTSTORE_LISTEN", value_name = "ADDRESS", default_value = "127.0.0.1:8081")]
    listen: SocketAddr,

    /// MongoDB's connection string, with the database's name
    #[arg(long, env = "SCRIPTSTORE_MONGODB_URL", hide_env_values = true, value_name = "URL")]
    #[arg(default_value = "mongodb://127.0.0.1:27017/scriptstore")]
    mongodb_url: String,

    /// The Redis that the edges subscribe to
    #[arg(long, env = "SCRIPTSTORE_REDIS_URL", hide_env_values = true, value_name = "URL")]
    #[arg(default_value = "redis://127.0.0.1:6379")]
    redis_url: String,

    /// What this deployment's keys in Redis start with; the same on its admins and edges
    #[arg(long, env = "SCRIPTSTORE_REDIS_PREFIX", value_name = "NAME")]
    #[arg(default_value = RedisAddress::DEFAULT_PREFIX)]
    redis_prefix: String,

    /// Serve Prometheus metrics at /metrics on this address, which asks for no credentials
    #[arg(long, env = "SCRIPTSTORE_METRICS_LISTEN", value_name = "ADDRESS")]
    metrics_listen: Option<SocketAddr>,

    /// Print what would become of the old Node service's records in the database, write nothing, and exit
    #[arg(long, env = "SCRIPTSTORE_ADOPT_DRY_RUN", value_parser = clap::builder::BoolishValueParser::new())]
    adopt_dry_run: bool,

    #[command(flatten)]
    options: Options,

    #[command(flatten)]
    connections: ConnectionOptions,
}

fn main() -> ExitCode {
    let flags = Flags::parse();
    process::main(|| tokio::runtime::Runtime::new()?.block_on(run(flags)))
}

async fn run(flags: Flags) -> anyhow::Result<ExitCode> {
    if flags.adopt_dry_run {
        return adoption_dry_run(&flags.mongodb_url).await.map(|()| ExitCode::SUCCESS);
    }
    let token = std::env::var("SCRIPTSTORE_ADMIN_TOKEN").ok();
    let settings = Settings::new(flags.options, token, Secret::from_env()?, "http://127.0.0.1:8080")?;
    let redis = RedisAddress::new(&flags.redis_url)?.with_prefix(&flags.redis_prefix)?;
    let admin = Admin::connect(&flags.mongodb_url, redis, settings).await?;
    let shutdown = process::shutdown_on_signal()?;
    let listener = flags.connections.apply(Listener::bind(flags.listen)?);
    let metrics_listener = flags.metrics_listen.map(Listener::bind).transpose()?;
    println!("Admin: http://{}", listener.local_addr());
    let mut registry = Registry::default();
    admin.register_metrics(&mut registry);
    let scrapes = async {
        let Some(listener) = metrics_listener else { return Ok(()) };
        println!("Metrics: http://{}/metrics", listener.local_addr());
        metrics::serve(listener, registry, shutdown.clone()).await
    };
    let console_line = shutdown.run_until_cancelled(admin.entrance(&listener.url()));
    let announce = async {
        if let Some(line) = console_line.await {
            // Whoever read the address may have closed the pipe since, which must not stop the admin.
            writeln!(std::io::stdout(), "{line}").ok();
        }
        Ok(())
    };
    tokio::try_join!(admin.serve(listener, shutdown.clone()), scrapes, announce)?;
    Ok(ExitCode::SUCCESS)
}
