//! Starts an edge, and scrapes its metrics once a second as a deployment would.

use std::net::TcpListener;
use std::time::Duration;

use anyhow::ensure;
use reqwest::Client;
use tokio::process::Command;
use tokio_util::task::AbortOnDropHandle;

use super::{Certificate, Contestant, client, ready};
use crate::cores::pinned;
use crate::seeding::Redis;
use crate::server::Server;
use crate::stage::{Stage, program};

/// What differs from an edge with one thread on the server core and the default cache.
#[derive(Default)]
pub(crate) struct Setup<'a> {
    pub(crate) cache_bytes: Option<usize>,
    pub(crate) all_cores: bool,
    pub(crate) tls: Option<&'a Certificate>,
    /// A real admin's URL and secret.
    pub(crate) admin: Option<(&'a str, &'a str)>,
}

pub(crate) struct Edge {
    pub(crate) contestant: Contestant,
    metrics_url: String,
    _scraper: AbortOnDropHandle<()>,
    _silent_admin: TcpListener,
}

impl Edge {
    /// Returns once it is ready.
    pub(crate) async fn start(stage: &Stage<'_>, redis: &Redis, setup: Setup<'_>) -> anyhow::Result<Self> {
        let program = program("scriptstore-edge")?;
        // Redis has everything, so the admin need only be a port that nobody answers.
        let silent_admin = TcpListener::bind("127.0.0.1:0")?;
        let silent_url = format!("http://{}", silent_admin.local_addr()?);
        let any_secret = hex::encode(rand::random::<[u8; 16]>());
        let (admin_url, secret) = setup.admin.unwrap_or((&silent_url, &any_secret));
        // Held until the edge's own port has been chosen, so that the two differ.
        let metrics_port = TcpListener::bind("127.0.0.1:0")?;
        let metrics = metrics_port.local_addr()?;
        let server = Server::start("the edge", |address| {
            drop(metrics_port);
            let mut command = Command::new(&program);
            if !setup.all_cores {
                command = pinned(stage.cores.server, &program);
                command.args(["--threads", "1"]);
            }
            command.args(["--listen", &address.to_string(), "--metrics-listen", &metrics.to_string()]);
            command.args(["--redis-url", &redis.url, "--admin-url", admin_url]);
            command.args(setup.cache_bytes.map(|bytes| format!("--cache-size={bytes}")));
            if let Some(tls) = setup.tls {
                command.arg("--tls-cert").arg(&tls.chain).arg("--tls-key").arg(&tls.key);
            }
            command.env("SCRIPTSTORE_SECRET", secret).env("SCRIPTSTORE_LOG", "error").kill_on_drop(true);
            Ok(command)
        })
        .await?;
        let contestant = Contestant::new(server, setup.tls)?;
        ready(&contestant.client, &contestant.url).await?;

        let (client, metrics_url) = (client(None)?, format!("http://{metrics}/metrics"));
        scrape(&client, &metrics_url).await?;
        let scraper = AbortOnDropHandle::new(tokio::spawn(keep_scraping(client, metrics_url.clone())));
        Ok(Self { contestant, metrics_url, _scraper: scraper, _silent_admin: silent_admin })
    }

    /// Releases that it has loaded from Redis or the admin.
    pub(crate) async fn loads(&self) -> anyhow::Result<f64> {
        self.metric("scriptstore_edge_loads_total").await
    }

    /// The sum over the metric's labels.
    pub(crate) async fn metric(&self, name: &str) -> anyhow::Result<f64> {
        let text = scrape(&self.contestant.client, &self.metrics_url).await?;
        let series = text.lines().filter(|line| line.split(['{', ' ']).next() == Some(name));
        let values: Vec<f64> = series.filter_map(|line| line.rsplit(' ').next()?.parse().ok()).collect();
        ensure!(!values.is_empty(), "the edge has no metric {name}");
        Ok(values.iter().sum())
    }
}

async fn scrape(client: &Client, url: &str) -> reqwest::Result<String> {
    client.get(url).send().await?.error_for_status()?.text().await
}

async fn keep_scraping(client: Client, url: String) {
    loop {
        tokio::time::sleep(Duration::from_secs(1)).await;
        if let Err(error) = scrape(&client, &url).await {
            eprintln!("warning: cannot scrape the edge: {error}");
        }
    }
}
