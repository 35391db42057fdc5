//! Two admins and two edges go through every mix of two releases, one restart at a time, and end where they began.
//!
//! `scripts/rolling-upgrade` names the earlier release's programs in `EARLIER_PROGRAMS`. Without it, both
//! releases are this one, and the test is of a rolling restart.

use std::path::PathBuf;
use std::time::Duration;

use super::CURRENT_WITH_REDIS;
use super::history::AllowedFailures;
use super::rig::{Layout, Rig};
use crate::support::built_programs;

/// How long the traffic runs on each mix.
const TRAFFIC: Duration = Duration::from_millis(750);

#[tokio::test]
async fn admins_and_edges_of_either_release_work_together_in_any_mix() {
    let earlier = std::env::var_os("EARLIER_PROGRAMS").map_or_else(built_programs, PathBuf::from);
    let mut rig = Rig::start_from(Layout::Plain, &earlier).await;
    let untouched = rig.client(0).advertiser("untouched").publish("once").await;
    let releases = rig.database.collection("releases").await;
    let revision = async || {
        let release = releases.find_one(mongodb::bson::doc! { "adid": "untouched" }).await.unwrap();
        release.unwrap().get_i64("revision").unwrap()
    };
    let mut revisions = vec![revision().await];

    // A Gray code: each step flips one bit, and sixteen steps visit each mix once.
    let mix = |step: usize| (step % 16) ^ (step % 16 / 2);
    for step in 1..=16 {
        let process = (mix(step) ^ mix(step - 1)).trailing_zeros() as usize;
        let is_new = mix(step) >> process & 1 == 1;
        let programs = if is_new { built_programs() } else { earlier.clone() };
        let (kind, number) = (["admin", "edge"][process % 2], process / 2);
        eprintln!("{kind} {number} now runs {}", programs.display());
        if kind == "admin" {
            rig.replace_admin(number, &programs).await;
        } else {
            rig.replace_edge(number, &programs).await;
        }
        tokio::time::sleep(TRAFFIC).await;
        for admin in 0..2 {
            rig.arrives(&rig.probe(admin).await, CURRENT_WITH_REDIS, "after a publish").await;
            assert_eq!(rig.client(admin).advertiser("untouched").release().await, untouched);
        }
        revisions.push(revision().await);
    }
    revisions.dedup();
    assert!(revisions.len() <= 2, "a release was recompiled back and forth: {revisions:?}");
    rig.finish(AllowedFailures::Recompilation).await;
}
