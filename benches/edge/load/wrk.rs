//! HTTP/1.1 load, from wrk and `requests.lua`.

use std::ffi::OsStr;
use std::fs;

use anyhow::Context;
use nix::sys::signal::Signal;

use super::{BROWSER, Sample, Turn};
use crate::contestants::tls::HOST;
use crate::cores::pinned;
use crate::stage::Stage;

/// Asks for each path in turn, with its own header if it has one.
pub(super) async fn listed(
    stage: &Stage<'_>,
    turn: &Turn,
    url: &str,
    requests: impl Iterator<Item = (&String, Option<&String>)>,
) -> anyhow::Result<Sample> {
    let starts = requests.map(|(path, header)| match header {
        Some(header) => format!("GET {path} HTTP/1.1\r\n{header}\r\n\t"),
        None => format!("GET {path} HTTP/1.1\r\n\t"),
    });
    let file = stage.new_folder()?.join("requests");
    fs::write(&file, starts.collect::<String>())?;
    run(stage, turn, url, "listed", file).await
}

pub(super) async fn run(
    stage: &Stage<'_>,
    turn: &Turn,
    url: &str,
    pattern: &str,
    value: impl AsRef<OsStr>,
) -> anyhow::Result<Sample> {
    let folder = stage.new_folder()?;
    let (script, headers) = (folder.join("requests.lua"), folder.join("headers"));
    fs::write(&script, include_str!("requests.lua"))?;
    fs::write(&headers, format!("host: {HOST}\r\n{}\r\n\r\n", BROWSER.join("\r\n")))?;
    let mut wrk = pinned(stage.cores.load, "wrk");
    let (connections, seconds) = (stage.settings.connections, turn.length.as_secs() + 1);
    wrk.args(["-t1", &format!("-c{connections}"), &format!("-d{seconds}s"), "-s"]).arg(script);
    wrk.args([url, "--"]).arg(headers).arg(pattern).arg(value);
    // wrk counts only in whole seconds, but an interrupt makes it stop and report.
    let interrupt = async {
        tokio::time::sleep(turn.length).await;
        turn.signal(Signal::SIGINT);
        Ok(())
    };
    let (printed, ()) = tokio::try_join!(turn.output("wrk", &mut wrk), interrupt)?;
    serde_json::from_str(printed.lines().last().unwrap_or_default())
        .with_context(|| format!("wrk gave no figures: {printed}"))
}
