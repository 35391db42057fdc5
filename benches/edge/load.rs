//! Puts load on a contestant with wrk.

use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use serde::Deserialize;

use crate::Settings;
use crate::contestants::Contestant;
use crate::cores::{Cores, pinned};

/// One turn, as `requests.lua` reports it. Latencies are in microseconds.
#[derive(Clone, Deserialize)]
pub(crate) struct Sample {
    requests: f64,
    microseconds: f64,
    errors: u64,
    pub(crate) p50: f64,
    pub(crate) p99: f64,
}

impl Sample {
    /// Requests per second.
    pub(crate) fn rate(&self) -> f64 {
        self.requests / self.microseconds * 1e6
    }
}

pub(crate) struct Load<'a> {
    settings: &'a Settings,
    script: PathBuf,
    core: u32,
}

impl<'a> Load<'a> {
    pub(crate) fn new(settings: &'a Settings, folder: &Path, cores: Cores) -> anyhow::Result<Self> {
        let script = folder.join("requests.lua");
        std::fs::write(&script, include_str!("requests.lua"))?;
        Ok(Self { settings, script, core: cores.load })
    }

    /// Fails if any request does: errors are quick to serve, and would flatter the figure.
    pub(crate) async fn measure(&self, contestant: &Contestant) -> anyhow::Result<Sample> {
        let Settings { seconds, connections, advertisers, .. } = self.settings;
        let mut wrk = pinned(self.core, "wrk");
        wrk.args(["-t1", &format!("-c{connections}"), &format!("-d{seconds}s"), "-s"]).arg(&self.script);
        let output = wrk.args([&contestant.url(), "--", &advertisers.to_string()]).output().await?;
        let printed = String::from_utf8_lossy(&output.stdout);
        let sample: Sample = serde_json::from_str(printed.lines().last().unwrap_or_default())
            .with_context(|| format!("wrk failed: {printed}{}", String::from_utf8_lossy(&output.stderr)))?;
        ensure!(
            sample.errors == 0 && sample.requests > 0.0,
            "{} failed under load:\n{printed}",
            contestant.name
        );
        Ok(sample)
    }
}
