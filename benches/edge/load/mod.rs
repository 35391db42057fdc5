//! Puts one turn of load on a contestant, and measures what it cost.

pub(crate) mod browser;
mod h2load;
pub(crate) mod turn;
pub(crate) mod visits;
mod wrk;

use std::sync::Arc;
use std::time::Duration;

use anyhow::ensure;
use serde::Deserialize;

use crate::contestants::Contestant;
use crate::stage::Stage;
use crate::usage;
use turn::Turn;
use visits::Visits;

const BROWSER: [&str; 9] = [
    "user-agent: Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36",
    "accept: */*",
    // No br: stock nginx has none, and all must send the same bytes.
    "accept-encoding: gzip, deflate",
    "accept-language: en-US,en;q=0.9",
    "referer: https://shop.example/",
    "sec-fetch-dest: script",
    "sec-fetch-mode: no-cors",
    "sec-fetch-site: cross-site",
    "cookie: uid=6f1c2a9e4b7d4e0f8a35c1d2e3f40516; _ga=GA1.2.1234567890.1700000000; consent=1",
];

/// More than any contestant's response headers take.
const HEADER_BYTES: f64 = 700.0;

pub(crate) enum Pattern {
    /// These paths in turn.
    Paths(Vec<String>),
    /// These paths in turn, each with one more header.
    WithHeader(Vec<(String, String)>),
    /// These paths in turn, over TLS and HTTP/2.
    Http2(Vec<String>),
    Visits(Arc<Visits>),
    /// The scripts of so many advertisers, by Zipf's law.
    Skewed(u32),
    /// Ids that nobody has, never the same one twice.
    Unknown,
}

pub(crate) struct Load<'a> {
    pub(crate) contestant: &'a Contestant,
    pub(crate) pattern: Pattern,
    /// The mean size of a right answer's body.
    pub(crate) body_bytes: usize,
}

/// One turn. Times are in microseconds.
#[derive(Deserialize)]
pub(crate) struct Sample {
    pub(crate) requests: f64,
    microseconds: f64,
    bytes: f64,
    pub(crate) errors: u64,
    pub(crate) p50: f64,
    pub(crate) p99: f64,
    #[serde(skip)]
    cpu: Duration,
    /// Replaces this turn's own figure, if interleaved turns have measured it.
    #[serde(skip)]
    pub(crate) cpu_per_request: Option<f64>,
}

impl Sample {
    /// A turn with no errors, from each request's latency.
    fn of(mut latencies: Vec<f64>, length: Duration, bytes: f64) -> anyhow::Result<Self> {
        ensure!(!latencies.is_empty(), "no request was answered");
        latencies.sort_by(f64::total_cmp);
        let [p50, p99] = [50, 99].map(|percent| latencies[latencies.len() * percent / 100]);
        let (requests, microseconds) = (latencies.len() as f64, length.as_secs_f64() * 1e6);
        Ok(Self {
            requests,
            microseconds,
            bytes,
            errors: 0,
            p50,
            p99,
            cpu: Duration::ZERO,
            cpu_per_request: None,
        })
    }

    pub(crate) fn per_second(&self) -> f64 {
        self.requests / self.microseconds * 1e6
    }

    pub(crate) fn per_cpu_second(&self) -> f64 {
        1.0 / self.cpu_per_request.unwrap_or(self.cpu.as_secs_f64() / self.requests)
    }

    /// The share of its core that the server used.
    pub(crate) fn busy(&self) -> f64 {
        self.cpu.as_secs_f64() * 1e6 / self.microseconds
    }
}

impl Load<'_> {
    /// Fails if any request does: errors are quick to serve, and would flatter the figure.
    pub(crate) async fn measure(&self, stage: &Stage<'_>) -> anyhow::Result<Sample> {
        self.measure_in(stage, &Turn::new(stage.settings.turn)).await
    }

    pub(crate) async fn measure_in(&self, stage: &Stage<'_>, turn: &Turn) -> anyhow::Result<Sample> {
        let sample = self.measure_counting_errors(stage, turn).await?;
        ensure!(sample.errors == 0, "{} of {} requests failed", sample.errors, sample.requests);
        Ok(sample)
    }

    pub(crate) async fn measure_counting_errors(
        &self,
        stage: &Stage<'_>,
        turn: &Turn,
    ) -> anyhow::Result<Sample> {
        let Contestant { url, pid, .. } = self.contestant;
        let before = usage::cpu_time(*pid)?;
        let mut sample = match &self.pattern {
            Pattern::Paths(paths) => {
                wrk::listed(stage, turn, url, paths.iter().map(|path| (path, None))).await
            }
            Pattern::WithHeader(pairs) => {
                wrk::listed(stage, turn, url, pairs.iter().map(|(path, header)| (path, Some(header)))).await
            }
            Pattern::Http2(paths) => h2load::run(stage, turn, self.contestant, paths).await,
            Pattern::Visits(visits) => visits.run(stage, turn.length, *pid).await,
            Pattern::Skewed(advertisers) => {
                wrk::run(stage, turn, url, "skewed", advertisers.to_string()).await
            }
            Pattern::Unknown => {
                wrk::run(stage, turn, url, "unknown", format!("{:x}-", rand::random::<u32>())).await
            }
        }?;
        // Unless the generator has measured only a part of its turn.
        if sample.cpu.is_zero() {
            sample.cpu = usage::cpu_time(*pid)?.saturating_sub(before);
        }
        ensure!(sample.requests > 0.0, "no request was answered");
        // Reading every body would slow the load generator, but the wrong kind of answer shows in the size.
        let (mean, body) = (sample.bytes / sample.requests, self.body_bytes as f64);
        let plausible = body * 0.9..body * 1.1 + HEADER_BYTES;
        ensure!(plausible.contains(&mean), "answers averaged {mean:.0} bytes, for bodies of {body}");
        Ok(sample)
    }
}
