//! Visits: each is a new connection, a TLS handshake and one HTTP/2 request.
//!
//! h2load cannot resume a session, so these come from the harness itself, on a thread on the load core.

use std::net::SocketAddr;
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use futures_util::{StreamExt, TryStreamExt, stream};
use rustls::HandshakeKind;

use super::Sample;
use super::browser::Browser;
use super::turn::GRACE;
use crate::stage::Stage;
use crate::{cores, usage};

/// A turn has a fixed number of visits, which for each second of `--seconds` is about what a core takes.
const PER_SECOND: u32 = 2000;

pub(crate) struct Visits {
    pub(crate) address: SocketAddr,
    /// Each visitor is a copy of this, with no tickets.
    pub(crate) browser: Browser,
    /// Paths, with the ETag that the visitor has if this is a return visit.
    pub(crate) requests: Vec<(String, Option<String>)>,
}

impl Visits {
    pub(super) async fn run(
        self: &Arc<Self>,
        stage: &Stage<'_>,
        length: Duration,
        pid: u32,
    ) -> anyhow::Result<Sample> {
        let (visits, at_once) = (self.clone(), stage.settings.connections as usize);
        cores::run_on(stage.cores.load, async move || {
            let turn = visits.turn((length * PER_SECOND).as_secs() as usize, at_once, pid);
            tokio::time::timeout(10 * length + GRACE, turn).await.context("the visits did not finish")?
        })
        .await
    }

    async fn turn(&self, count: usize, at_once: usize, pid: u32) -> anyhow::Result<Sample> {
        let visitors: Vec<_> =
            self.requests.iter().cycle().take(count).map(|it| (self.browser.new_visitor(), it)).collect();
        // A ticket is good for one visit, and h2o gives none on a return. So each visitor first earns one.
        let returning = stream::iter(&visitors).filter(|(_, (_, etag))| std::future::ready(etag.is_some()));
        let earning = returning.map(|(browser, (path, _))| self.visit(browser, path, None));
        earning.buffer_unordered(at_once).try_collect::<Vec<_>>().await?;

        let (cpu_at_start, started) = (settled_cpu_time(pid).await?, Instant::now());
        let visits =
            stream::iter(&visitors).map(|(browser, (path, etag))| self.visit(browser, path, etag.as_deref()));
        let (latencies, sizes): (Vec<_>, Vec<_>) = visits.buffer_unordered(at_once).try_collect().await?;
        let sample = Sample::of(latencies, started.elapsed(), sizes.iter().sum::<usize>() as f64)?;
        Ok(Sample { cpu: settled_cpu_time(pid).await?.saturating_sub(cpu_at_start), ..sample })
    }

    /// Gives the microseconds that it took, and the size of the body.
    async fn visit(&self, browser: &Browser, path: &str, etag: Option<&str>) -> anyhow::Result<(f64, usize)> {
        let began = Instant::now();
        let mut connection = browser.connect(self.address).await?;
        let expected = if etag.is_some() { HandshakeKind::Resumed } else { HandshakeKind::Full };
        ensure!(connection.handshake == Some(expected), "a handshake was {:?}", connection.handshake);
        let size = connection.get(path, etag).await?;
        Ok((began.elapsed().as_secs_f64() * 1e6, size))
    }
}

/// Once both sides have closed the last connections, which is part of a visit's cost.
async fn settled_cpu_time(pid: u32) -> anyhow::Result<Duration> {
    tokio::time::sleep(Duration::from_millis(10)).await;
    usage::cpu_time(pid)
}
