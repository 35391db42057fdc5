//! The edge under load while a real admin publishes the advertisers that it is serving.

use std::cell::Cell;
use std::time::Duration;

use anyhow::{Context, ensure};
use futures_util::future::join_all;
use tokio::time::{Instant, sleep, sleep_until};

use crate::admin::Admin;
use crate::contestants::edge::{Edge, Setup};
use crate::load::turn::Turn;
use crate::load::{Load, Pattern};
use crate::report::Report;
use crate::rounds::alternate;
use crate::seeding::{Document, Redis};
use crate::stage::Stage;

const PER_SECOND: u32 = 20;

pub(super) async fn run(stage: &Stage<'_>, report: &mut Report) -> anyhow::Result<()> {
    let scripts = &stage.scripts;
    let redis = Redis::filled(stage, scripts).await?;
    let admin = Admin::start(stage, &redis).await?;
    let setup = Setup { admin: Some((&admin.url, &admin.secret)), ..Setup::default() };
    let edge = Edge::start(stage, &redis, setup).await?;
    edge.contestant.verify(scripts, Document::Script).await?;

    // Published once beforehand, so that both kinds of turn serve the same sizes.
    let publishers = scripts.advertisers.min(PER_SECOND);
    for adid in 1..=publishers {
        admin.save_draft(adid).await?;
        served(&edge, adid, &admin.publish(adid).await?).await?;
    }
    let mut bytes = 0;
    for adid in scripts.adids() {
        bytes += edge.contestant.get(&Document::Script.path(adid)).send().await?.bytes().await?.len();
    }
    let pattern = Pattern::Paths(scripts.adids().map(|adid| Document::Script.path(adid)).collect());
    let load =
        Load { contestant: &edge.contestant, pattern, body_bytes: bytes / scripts.advertisers as usize };

    let (failures, mut publishing) = (Cell::new(0), Duration::ZERO);
    let turn = Turn::new(stage.settings.turn);
    let per_turn = (stage.settings.turn * PER_SECOND).as_secs() as u32;
    // On a fixed schedule, so that a slow publish does not thin out the next ones.
    let publish = async |start: Instant, number: u32| {
        sleep_until(start + Duration::from_secs(1) * number / PER_SECOND).await;
        let adid = number % publishers + 1;
        if let Err(error) = admin.publish(adid).await {
            eprintln!("a publish failed: {error:#}");
            failures.set(failures.get() + 1);
        }
    };
    let take_turn = async |index| {
        if index == 1 {
            return load.measure_counting_errors(stage, &turn).await;
        }
        let start = Instant::now();
        let publishes = join_all((0..per_turn).map(|number| publish(start, number)));
        let (sample, _) = tokio::join!(load.measure_counting_errors(stage, &turn), publishes);
        publishing += start.elapsed();
        sample
    };
    let results = alternate(stage, &["with publishes", "no publishes"], take_turn).await?;
    for adid in 1..=publishers {
        served(&edge, adid, &admin.live_version(adid).await?).await?;
    }

    let (publishes, failures) = (per_turn * stage.settings.rounds, failures.get());
    let rate = f64::from(publishes - failures) / publishing.as_secs_f64();
    println!(
        "\n{rate:.1} publishes a second were acknowledged. The admin, MongoDB and Redis share wrk's core."
    );
    report.table(&results);
    report.at_least(0.9, &results[0], &results[1]);
    let errors: u64 = results.iter().flat_map(|series| &series.samples).map(|sample| sample.errors).sum();
    let measured = format!(
        "{errors} failed requests; {failures} of {publishes} publishes failed, at {rate:.1} a second"
    );
    report.verdict("no errors", measured, errors == 0 && failures == 0);
    Ok(())
}

/// Waits until the edge serves that version.
async fn served(edge: &Edge, adid: u32, vid: &str) -> anyhow::Result<()> {
    let deadline = Instant::now() + Duration::from_secs(10);
    loop {
        let answer = edge.contestant.get(&Document::Script.path(adid)).send().await?.error_for_status()?;
        if answer.headers().get("x-scriptstore-release").context("the edge named no release")? == vid {
            return Ok(());
        }
        ensure!(Instant::now() < deadline, "the edge never served version {vid} of advertiser {adid}");
        sleep(Duration::from_millis(10)).await;
    }
}
