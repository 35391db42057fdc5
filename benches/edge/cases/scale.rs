//! The cases that set the edge against itself: with many advertisers, and with ids that nobody has.

use std::time::Instant;

use anyhow::ensure;

use crate::contestants::edge::{Edge, Setup};
use crate::load::{Load, Pattern};
use crate::report::Report;
use crate::rounds::{alternate_loads, interleave_loads};
use crate::seeding::{Document, Redis, Scripts};
use crate::stage::Stage;
use crate::usage;

/// Growth below this is the allocator's. Keeping 8 bytes for each of a run's million ids exceeds it.
const NOISE_MB: f64 = 4.0;

pub(super) fn skewed<'a>(edge: &'a Edge, scripts: &Scripts) -> Load<'a> {
    let (pattern, body_bytes) = (Pattern::Skewed(scripts.advertisers), scripts.mean_gzip(Document::Script));
    Load { contestant: &edge.contestant, pattern, body_bytes }
}

pub(super) async fn many(stage: &Stage<'_>, report: &mut Report) -> anyhow::Result<()> {
    let (crowd, crowded_redis) = stage.crowd().await?;
    let roomy =
        || Setup { cache_bytes: Some(2 * crowd.size().max(stage.scripts.size())), ..Setup::default() };
    let started = Instant::now();
    let crowded = Edge::start(stage, crowded_redis, roomy()).await?;
    crowded.contestant.verify(&crowd.shared_among(1), Document::Script).await?;
    let start = started.elapsed().as_secs_f64();
    crowded.contestant.verify(crowd, Document::Script).await?;
    let warm = started.elapsed().as_secs_f64();
    println!(
        "\nIt served its first script {start:.2} s after it started, and all of them after {warm:.1} s."
    );

    let redis = Redis::filled(stage, &stage.scripts).await?;
    let usual = Edge::start(stage, &redis, roomy()).await?;
    usual.contestant.verify(&stage.scripts, Document::Script).await?;

    let names = [crowd, &stage.scripts].map(|scripts| format!("edge at {}", scripts.advertisers));
    let loads = [(&*names[0], skewed(&crowded, crowd)), (&*names[1], skewed(&usual, &stage.scripts))];
    let loaded = crowded.loads().await?;
    let results = interleave_loads(stage, &loads).await?;
    ensure!(crowded.loads().await? == loaded, "the cache did not stay warm");
    report.table(&results);
    report.at_least(0.85, &results[0], &results[1]);
    report.verdict("ready and serving within 5 s of start", format!("{start:.2} s"), start <= 5.0);
    Ok(())
}

pub(super) async fn unknown(stage: &Stage<'_>, report: &mut Report) -> anyhow::Result<()> {
    let redis = Redis::filled(stage, &stage.scripts).await?;
    let edge = Edge::start(stage, &redis, Setup::default()).await?;
    let contestant = &edge.contestant;
    contestant.verify(&stage.scripts, Document::Script).await?;
    let answer = contestant.get("/s/nobody.js").send().await?;
    let empty = answer.headers().get("x-scriptstore-release").is_some_and(|release| release == "none");
    ensure!(answer.status() == 200 && empty, "an unknown id did not get the empty script");
    let unknown = Load { contestant, pattern: Pattern::Unknown, body_bytes: answer.bytes().await?.len() };

    // A turn of hits first, so that the connections' buffers do not count as growth.
    let hits = skewed(&edge, &stage.scripts);
    hits.measure(stage).await?;
    let (loaded, before) = (edge.loads().await?, usage::memory(contestant.pid)?.now);
    let results = alternate_loads(stage, &[("unknown ids", unknown), ("hits", hits)]).await?;
    let (loads, after) = (edge.loads().await? - loaded, usage::memory(contestant.pid)?.now);

    let ids: f64 = results[0].samples.iter().map(|sample| sample.requests).sum();
    report.table(&results);
    report.at_least(1.0, &results[0], &results[1]);
    report.verdict("no upstream call", format!("{loads} loads for {ids} ids"), loads == 0.0);
    let measured = format!("{before:.1} MB before, {after:.1} MB after");
    report.verdict(&format!("no growth (under {NOISE_MB} MB)"), measured, after - before < NOISE_MB);
    Ok(())
}
