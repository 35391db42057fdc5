//! HTTP/2 load over TLS, from h2load, on connections that are open already.

use std::fs;
use std::time::{Duration, UNIX_EPOCH};

use anyhow::{Context, ensure};

use super::{BROWSER, Sample, Turn};
use crate::contestants::Contestant;
use crate::cores::pinned;
use crate::stage::Stage;
use crate::usage;

/// The only one offered, so every server uses it.
const CIPHER: &str = "TLS_AES_128_GCM_SHA256";
/// For h2load to start and shake hands, which is left out of the turn.
const OPENING: Duration = Duration::from_millis(400);

pub(super) async fn run(
    stage: &Stage<'_>,
    turn: &Turn,
    server: &Contestant,
    paths: &[String],
) -> anyhow::Result<Sample> {
    let folder = stage.new_folder()?;
    let (list, log) = (folder.join("urls"), folder.join("log"));
    fs::write(&list, paths.iter().map(|path| format!("{}{path}\n", server.url)).collect::<String>())?;
    let length = turn.length;
    let mut h2load = pinned(stage.cores.load, "h2load");
    // One stream at a time: a page asks for one script.
    h2load.args(["-t1", "-m1", &format!("-c{}", stage.settings.connections)]);
    h2load.arg(format!("-D{}ms", (OPENING + length).as_millis()));
    h2load.args(["--tls13-ciphers", CIPHER, "--groups", "X25519"]);
    h2load.args(BROWSER.iter().flat_map(|header| ["-H", header]));
    h2load.arg("-i").arg(list).arg("--log-file").arg(&log);
    let reading = async |after| {
        tokio::time::sleep(after).await;
        anyhow::Ok((UNIX_EPOCH.elapsed()?, usage::cpu_time(server.pid)?))
    };
    let (printed, (start, cpu_at_start), (end, cpu_at_end)) =
        tokio::try_join!(turn.output("h2load", &mut h2load), reading(OPENING), reading(OPENING + length))?;
    let agreed = printed.contains("Application protocol: h2") && printed.contains(CIPHER);
    ensure!(agreed, "h2load did not get HTTP/2 with {CIPHER}: {printed}");

    let (mut latencies, mut requests, mut errors) = (Vec::new(), 0.0, 0);
    for line in fs::read_to_string(log)?.lines() {
        let fields: Vec<_> = line.split('\t').collect();
        let [sent, status, latency, ..] = fields[..] else { anyhow::bail!("h2load logged: {line}") };
        requests += 1.0;
        errors += u64::from(status != "200");
        if (start..end).contains(&Duration::from_micros(sent.parse()?)) {
            latencies.push(latency.parse()?);
        }
    }
    let figure = |label| number_before(&printed, label).with_context(|| format!("h2load printed: {printed}"));
    let bytes = figure(") data")? as f64 / requests * latencies.len() as f64;
    let (errors, cpu) = (errors.max(figure(" failed,")?), cpu_at_end.saturating_sub(cpu_at_start));
    Ok(Sample { errors, cpu, ..Sample::of(latencies, end - start, bytes)? })
}

fn number_before(text: &str, label: &str) -> Option<u64> {
    text.split_once(label)?.0.rsplit([' ', '(']).next()?.parse().ok()
}
