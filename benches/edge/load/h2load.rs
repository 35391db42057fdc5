//! HTTP/2 load over TLS, from h2load.

use std::fs;

use anyhow::{Context, ensure};

use super::{BROWSER, Sample, output};
use crate::Settings;
use crate::cores::pinned;
use crate::stage::Stage;

/// The only one offered, so every server uses it.
const CIPHER: &str = "TLS_AES_128_GCM_SHA256";

pub(super) async fn run(stage: &Stage<'_>, url: &str, paths: &[String]) -> anyhow::Result<Sample> {
    let folder = stage.new_folder()?;
    let (list, log) = (folder.join("urls"), folder.join("log"));
    fs::write(&list, paths.iter().map(|path| format!("{url}{path}\n")).collect::<String>())?;
    let Settings { seconds, connections, .. } = stage.settings;
    let mut h2load = pinned(stage.cores.load, "h2load");
    // One stream at a time: a page asks for one script.
    h2load.args(["-t1", "-m1", &format!("-c{connections}"), &format!("-D{seconds}")]);
    h2load.args(["--tls13-ciphers", CIPHER, "--groups", "X25519"]);
    h2load.args(BROWSER.iter().flat_map(|header| ["-H", header]));
    h2load.arg("-i").arg(list).arg("--log-file").arg(&log);
    let printed = output(stage, "h2load", &mut h2load).await?;
    let agreed = printed.contains("Application protocol: h2") && printed.contains(CIPHER);
    ensure!(agreed, "h2load did not get HTTP/2 with {CIPHER}: {printed}");

    let (mut latencies, mut errors) = (Vec::new(), 0);
    for line in fs::read_to_string(log)?.lines() {
        let mut fields = line.split('\t').skip(1);
        errors += u64::from(fields.next() != Some("200"));
        latencies.push(fields.next().context("h2load's log has no latency")?.parse::<u32>()?);
    }
    ensure!(!latencies.is_empty(), "no request was answered: {printed}");
    latencies.sort_unstable();
    let percentile = |percent| f64::from(latencies[latencies.len() * percent / 100]);
    let figure = |label| number_before(&printed, label).with_context(|| format!("h2load printed: {printed}"));
    Ok(Sample {
        requests: latencies.len() as f64,
        microseconds: f64::from(*seconds) * 1e6,
        bytes: figure(") data")? as f64,
        errors: errors.max(figure(" failed,")?),
        p50: percentile(50),
        p99: percentile(99),
        cpu: 0.0,
    })
}

fn number_before(text: &str, label: &str) -> Option<u64> {
    text.split_once(label)?.0.rsplit([' ', '(']).next()?.parse().ok()
}
