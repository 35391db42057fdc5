//! The memory that a server holds for each connection that has made one request and stays open.

use std::time::Duration;

use anyhow::ensure;
use futures_util::{StreamExt, TryStreamExt, stream};
use rustls::crypto::aws_lc_rs::kx_group::X25519;

use crate::contestants::edge::{Edge, Setup};
use crate::contestants::tls::Certificate;
use crate::contestants::{Contestant, peers};
use crate::load::browser::{Browser, Offer};
use crate::report::Report;
use crate::seeding::{Document, Redis};
use crate::stage::Stage;
use crate::usage;

/// For the last connections to fall idle.
const SETTLING: Duration = Duration::from_secs(2);

pub(super) async fn run(stage: &Stage<'_>, report: &mut Report) -> anyhow::Result<()> {
    let redis = Redis::filled(stage, &stage.scripts).await?;
    let certificate = &Certificate::generate(&stage.new_folder()?, &rcgen::PKCS_ECDSA_P256_SHA256)?;
    println!(
        "\nThe growth of resident memory, over {} connections.\n\n| Connection | Edge, KB | nginx, KB |\n|---|--:|--:|",
        stage.settings.idle_connections
    );
    for (name, protocol) in
        [("plain", None), ("TLS, HTTP/1.1", Some("http/1.1")), ("TLS, HTTP/2", Some("h2"))]
    {
        let offer = protocol.map(|protocol| Offer { certificate, group: X25519, protocol });
        let (browser, tls) = (Browser::new(offer)?, protocol.map(|_| certificate));
        let edge = Edge::start(stage, &redis, Setup { tls, ..Setup::default() }).await?;
        let ours = kilobytes_each(stage, &edge.contestant, &browser).await?;
        let nginx = peers::nginx(stage, &stage.scripts, false, tls).await?;
        let theirs = kilobytes_each(stage, &nginx, &browser).await?;
        println!("| {name} | {ours:.2} | {theirs:.2} |");
        let target = format!("{name}: at most 2× nginx's memory");
        report.verdict(&target, format!("{:.2}×", ours / theirs), ours <= 2.0 * theirs);
    }
    Ok(())
}

async fn kilobytes_each(
    stage: &Stage<'_>,
    contestant: &Contestant,
    browser: &Browser,
) -> anyhow::Result<f64> {
    let Stage { settings, scripts, .. } = stage;
    contestant.verify(scripts, Document::Script).await?;
    tokio::time::sleep(SETTLING).await;
    let before = usage::memory(contestant.pid)?.now;
    let open = async |number| {
        let mut connection = browser.connect(contestant.server.address).await?;
        connection.get(&Document::Script.path(number % scripts.advertisers + 1), None).await?;
        anyhow::Ok(connection)
    };
    let opening = stream::iter(0..settings.idle_connections).map(&open);
    let connections: Vec<_> = opening.buffer_unordered(settings.connections as usize).try_collect().await?;
    tokio::time::sleep(SETTLING).await;
    let after = usage::memory(contestant.pid)?.now;
    ensure!(connections.iter().all(|connection| connection.is_open()), "the server closed idle connections");
    Ok((after - before) * 1024.0 / f64::from(settings.idle_connections))
}
