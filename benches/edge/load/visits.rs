//! Visits: each is a new connection, a TLS handshake and one HTTP/2 request.
//!
//! h2load cannot resume a session, so these come from the harness itself, on a thread on the load core.

use std::cell::{Cell, RefCell};
use std::net::SocketAddr;
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use futures_util::future::try_join_all;
use rustls::HandshakeKind;

use super::browser::{Browser, Offer};
use super::{GRACE, Sample};
use crate::cores;
use crate::stage::Stage;

pub(crate) struct Visits {
    address: SocketAddr,
    /// Each keeps its tickets from one turn to the next.
    browsers: Vec<Browser>,
    /// Paths, with the ETag that a returning visitor has.
    requests: Vec<(String, Option<String>)>,
    handshake: HandshakeKind,
}

impl Visits {
    /// Every browser has made one visit when this returns, so those that keep tickets have one.
    pub(crate) async fn new(
        stage: &Stage<'_>,
        address: SocketAddr,
        offer: Offer<'_>,
        requests: Vec<(String, Option<String>)>,
    ) -> anyhow::Result<Arc<Self>> {
        let mut browsers = Vec::new();
        for _ in 0..stage.settings.connections {
            let browser = Browser::new(Some(offer))?;
            browser.connect(address).await?.get(&requests[0].0, None).await?;
            browsers.push(browser);
        }
        let handshake = if offer.keeps_tickets { HandshakeKind::Resumed } else { HandshakeKind::Full };
        Ok(Arc::new(Self { address, browsers, requests, handshake }))
    }

    pub(super) async fn run(self: &Arc<Self>, stage: &Stage<'_>) -> anyhow::Result<Sample> {
        let (visits, length) = (self.clone(), Duration::from_secs(stage.settings.seconds.into()));
        cores::run_on(stage.cores.load, async move || {
            tokio::time::timeout(length + GRACE, visits.turn(length))
                .await
                .context("the visits did not finish")?
        })
        .await
    }

    async fn turn(&self, length: Duration) -> anyhow::Result<Sample> {
        let requests = RefCell::new(self.requests.iter().cycle());
        let (latencies, bytes, started) = (RefCell::new(Vec::new()), Cell::new(0), Instant::now());
        let keep_visiting = async |browser: &Browser| {
            while started.elapsed() < length {
                let (path, etag) = requests.borrow_mut().next().context("there is nothing to ask for")?;
                let began = Instant::now();
                let mut connection = browser.connect(self.address).await?;
                ensure!(
                    connection.handshake == Some(self.handshake),
                    "a handshake was {:?}",
                    connection.handshake
                );
                let size = connection.get(path, etag.as_deref()).await?;
                bytes.set(bytes.get() + size);
                latencies.borrow_mut().push(began.elapsed().as_secs_f64() * 1e6);
            }
            Ok(())
        };
        try_join_all(self.browsers.iter().map(keep_visiting)).await?;
        Sample::of(latencies.take(), started.elapsed(), bytes.get() as f64)
    }
}
