//! A server process on a free loopback port, stopped when it is dropped.

use std::net::{SocketAddr, TcpListener};
use std::process::Stdio;
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use tokio::net::TcpStream;
use tokio::process::{Child, Command};

const START: Duration = Duration::from_secs(30);

pub(crate) struct Server {
    pub(crate) address: SocketAddr,
    pub(crate) process: Child,
}

impl Server {
    /// Runs the command made for an address, and waits until it accepts connections there.
    pub(crate) async fn start(
        name: &str,
        command: impl FnOnce(SocketAddr) -> anyhow::Result<Command>,
    ) -> anyhow::Result<Self> {
        let address = TcpListener::bind("127.0.0.1:0")?.local_addr()?;
        let process = command(address)?.stdout(Stdio::null()).spawn();
        let mut process = process.with_context(|| format!("cannot start {name}"))?;
        let started = Instant::now();
        while TcpStream::connect(address).await.is_err() {
            ensure!(process.try_wait()?.is_none() && started.elapsed() < START, "{name} did not start");
            tokio::time::sleep(Duration::from_millis(20)).await;
        }
        Ok(Self { address, process })
    }
}
