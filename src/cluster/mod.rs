//! `scriptstore cluster`: mongod, Redis, an admin and edges, as separate processes on one machine.

mod address;
mod members;
mod programs;

use std::fs;
use std::net::SocketAddr;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::Context;
use scriptstore_common::process::unhurried_shutdown_on_signal;
use tokio::net::TcpStream;
use tokio::process::Command;
use tokio::signal::unix::{SignalKind, signal};

use self::address::Reserved;
use self::members::Members;
use crate::banner;
use crate::credentials::Credentials;

#[derive(Debug, clap::Args)]
pub(crate) struct Flags {
    /// The admin's address
    #[arg(long, env = "SCRIPTSTORE_ADMIN_LISTEN", value_name = "ADDRESS", default_value = "127.0.0.1:8081")]
    admin_listen: SocketAddr,

    /// An edge's address; repeat it for each edge
    #[arg(
        long,
        env = "SCRIPTSTORE_EDGE_LISTEN",
        value_name = "ADDRESS",
        value_delimiter = ',',
        default_values = ["127.0.0.1:8080", "127.0.0.1:8090"]
    )]
    edge_listen: Vec<SocketAddr>,

    /// The folder for the database, the edges' copies, the credentials and the logs
    #[arg(
        long,
        env = "SCRIPTSTORE_DATA_DIR",
        value_name = "FOLDER",
        default_value = "scriptstore-data/cluster"
    )]
    data_dir: PathBuf,
}

/// Runs the cluster until a signal comes or one of its processes ends, then stops the rest.
pub(crate) async fn run(flags: Flags) -> anyhow::Result<()> {
    let shutdown = unhurried_shutdown_on_signal()?;
    // mongod and Redis outlive a closed terminal unless they are told to stop.
    let mut hangup = signal(SignalKind::hangup()).context("cannot listen for SIGHUP")?;
    let credentials = Credentials::load(&flags.data_dir)?;
    let mut members = Members::new(flags.data_dir.join("logs"))?;
    let life = async {
        start(&flags, &credentials, &mut members).await?;
        Err(members.first_exit().await)
    };
    // Ctrl-C reaches the members too, and one that obeys it has not failed.
    let outcome = tokio::select! {
        biased;
        () = shutdown.cancelled() => Ok(()),
        _ = hangup.recv() => Ok(()),
        failure = life => failure,
    };
    members.stop().await;
    if shutdown.is_cancelled() { Ok(()) } else { outcome }
}

async fn start(flags: &Flags, credentials: &Credentials, members: &mut Members) -> anyhow::Result<()> {
    // Whatever can be found wrong without starting anything comes first.
    let (mongod, redis_server) = (programs::mongod()?, programs::redis_server()?);
    let admin_program = programs::sibling("scriptstore-admin")?;
    let edge_program = programs::sibling("scriptstore-edge")?;
    let admin = Reserved::at(flags.admin_listen)?;
    let edges = flags.edge_listen.iter().copied().map(Reserved::at).collect::<anyhow::Result<Vec<_>>>()?;
    let admin_url = admin.url();
    let edge_urls: Vec<_> = edges.iter().map(Reserved::url).collect();
    let http = reqwest::Client::builder().no_proxy().timeout(Duration::from_secs(2)).build()?;
    let is_ready = async |url: &str| {
        http.get(format!("{url}/readyz")).send().await.is_ok_and(|answer| answer.status().is_success())
    };

    let mongodb_url = start_mongod(members, &mongod, &flags.data_dir.join("mongodb")).await?;
    let redis_url = start_redis(members, &redis_server, &flags.data_dir.join("redis")).await?;
    let service = |program: &Path, address: Reserved| {
        let mut command = Command::new(program);
        command
            .args(["--listen", &address.release().to_string(), "--redis-url", &redis_url])
            .env("SCRIPTSTORE_SECRET", &credentials.secret)
            .env_remove("SCRIPTSTORE_ADMIN_TOKEN")
            // The cluster probes and announces its edges over plain HTTP.
            .env_remove("SCRIPTSTORE_TLS_CERT")
            .env_remove("SCRIPTSTORE_TLS_KEY")
            // It names the cluster's folder, which the edges must not each take for their own.
            .env_remove("SCRIPTSTORE_DATA_DIR");
        command
    };

    let mut command = service(&admin_program, admin);
    command
        .args(["--mongodb-url", &mongodb_url])
        .args(["--edge-url", edge_urls.first().context("--edge-listen names no address")?])
        .env("SCRIPTSTORE_ADMIN_TOKEN", &credentials.token);
    let console_line = members.start_admin(&mut command, async || is_ready(&admin_url).await).await?;
    for ((edge, url), number) in edges.into_iter().zip(&edge_urls).zip(1..) {
        let mut command = service(&edge_program, edge);
        let name = format!("edge-{number}");
        command.args(["--admin-url", &admin_url]).arg("--data-dir").arg(flags.data_dir.join(&name));
        members.start(&name, &mut command, async || is_ready(url).await).await?;
    }
    banner::print(&admin_url, &edge_urls, credentials, None, &console_line);
    Ok(())
}

/// Returns the database's URL.
async fn start_mongod(members: &mut Members, program: &Path, folder: &Path) -> anyhow::Result<String> {
    let mut command = Command::new(program);
    command.args(["--bind_ip", "127.0.0.1", "--nounixsocket", "--wiredTigerCacheSizeGB", "0.25"]);
    command.arg("--dbpath").arg(created(folder)?);
    Ok(format!("mongodb://{}/scriptstore", start_on_free_port(members, "mongod", command).await?))
}

/// Returns its URL. It saves nothing, because the admin refills it from MongoDB.
async fn start_redis(members: &mut Members, program: &Path, folder: &Path) -> anyhow::Result<String> {
    let mut command = Command::new(program);
    command.args(["--bind", "127.0.0.1", "--save", "", "--dir"]).arg(created(folder)?);
    Ok(format!("redis://{}", start_on_free_port(members, "redis", command).await?))
}

async fn start_on_free_port(
    members: &mut Members,
    name: &str,
    mut command: Command,
) -> anyhow::Result<SocketAddr> {
    let address = Reserved::on_loopback()?.release();
    command.args(["--port", &address.port().to_string()]);
    members.start(name, &mut command, async || TcpStream::connect(address).await.is_ok()).await?;
    Ok(address)
}

fn created(folder: &Path) -> anyhow::Result<&Path> {
    fs::create_dir_all(folder).with_context(|| format!("cannot create {}", folder.display()))?;
    Ok(folder)
}
