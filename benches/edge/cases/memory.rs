//! An edge's resident memory: idle, with its cache full, and with ten times as much to serve.

use std::time::Duration;

use super::scale::skewed;
use crate::contestants::edge::{Edge, Setup};
use crate::report::Report;
use crate::seeding::{Document, Redis};
use crate::stage::Stage;
use crate::usage;

const MB: f64 = 1024.0 * 1024.0;
/// Long enough for an idle edge to poll Redis and be scraped.
const SETTLING: Duration = Duration::from_secs(2);

pub(super) async fn run(stage: &Stage<'_>, report: &mut Report) -> anyhow::Result<()> {
    let (crowd, crowded_redis) = stage.crowd().await?;
    let cache_bytes = crowd.size() / 10;
    let setup = || Setup { cache_bytes: Some(cache_bytes), all_cores: true, ..Setup::default() };
    let redis = Redis::filled(stage, &stage.scripts).await?;
    let usual = Edge::start(stage, &redis, setup()).await?;
    let edge = Edge::start(stage, crowded_redis, setup()).await?;
    tokio::time::sleep(SETTLING).await;

    let cache = cache_bytes as f64 / MB;
    println!(
        "\n`--cache-size` is {cache:.0} MB.\n\n| State | Cached MB | Resident MB | Peak MB |\n|---|--:|--:|--:|"
    );
    let idle = row(&usual, &format!("idle, {} advertisers", stage.scripts.advertisers)).await?.now;
    report.verdict("under 30 MB idle", format!("{idle:.1} MB"), idle < 30.0);
    row(&edge, &format!("idle, {} advertisers", crowd.advertisers)).await?;

    let filling = crowd.shared_among(crowd.advertisers / 10);
    for (state, scripts) in [("the cache full", &filling), ("releases ten times the cache", crowd)] {
        edge.contestant.verify(scripts, Document::Script).await?;
        skewed(&edge, scripts).measure(stage).await?;
        let peak = row(&edge, state).await?.peak;
        let target = format!("under `--cache-size` plus 100 MB with {state}");
        report.verdict(
            &target,
            format!("peak of {peak:.0} MB for a cache of {cache:.0} MB"),
            peak < cache + 100.0,
        );
    }
    Ok(())
}

async fn row(edge: &Edge, state: &str) -> anyhow::Result<usage::Memory> {
    let cached = edge.metric("scriptstore_edge_cache_bytes").await? / MB;
    let memory = usage::memory(edge.contestant.pid)?;
    println!("| {state} | {cached:.1} | {:.1} | {:.1} |", memory.now, memory.peak);
    Ok(memory)
}
