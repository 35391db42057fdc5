//! Without MongoDB the edges carry on, and the admins say so within five seconds.

use std::time::{Duration, Instant};

use futures_util::future::join_all;
use nix::sys::signal::Signal;
use serde_json::json;

use super::history::AllowedFailures;
use super::rig::{Layout, Moment, PROBE, Rig};
use super::{ANSWERED, CURRENT_WITH_REDIS};
use crate::support::{MISSING_ID, container, eventually, eventually_some};

/// Asks for every kind of thing at once. The writes name an advertiser that no reader follows.
async fn everything_fails_in_time(rig: &Rig) {
    let client = rig.client(0);
    let shop = client.advertiser("unread");
    let requests = [
        shop.put("/rest/draft", container("a")),
        shop.post("/rest/version", container("a")),
        shop.post("/rest/release", json!({ "vid": MISSING_ID, "tags": [] })),
        shop.get("/manage/publish/draft"),
        shop.get("/manage/toversion"),
        shop.get("/manage/export"),
        shop.get("/manage"),
        shop.delete("/rest/version"),
        shop.delete("/rest/release"),
        client.get("/rest/draft"),
        client.get("/rest/version"),
        client.get("/rest/release"),
    ];
    let began = Instant::now();
    join_all(requests.into_iter().enumerate().map(async |(number, request)| {
        request.await.fails(4);
        assert!(began.elapsed() < ANSWERED, "request {number} failed only after {:?}", began.elapsed());
    }))
    .await;
}

async fn recovers(rig: Rig) {
    for admin in 0..2 {
        rig.arrives(&rig.probe(admin).await, CURRENT_WITH_REDIS, "after a publish").await;
    }
    rig.finish(AllowedFailures::DatabaseErrors).await;
}

#[tokio::test]
async fn a_killed_mongodb_fails_writes_in_time_and_no_read() {
    let mut rig = Rig::start(Layout::OwnMongod).await;
    rig.mongods[0].process.kill();
    everything_fails_in_time(&rig).await;
    rig.mongods[0].restart().await;
    recovers(rig).await;
}

#[tokio::test]
async fn a_mongodb_that_freezes_during_a_commit_fails_writes_in_time_and_no_read() {
    let mut rig = Rig::start(Layout::OwnMongod).await;
    let pause = rig.settle().await;
    let trap = rig.trap(0, &["scriptGzip"], 0, Moment::BeforeTheServer);
    let recorder = rig.recorder.clone();
    let freezing = async {
        eventually("the commit is on its way", async || trap.is_holding()).await;
        rig.mongods[0].process.signal(Signal::SIGSTOP);
        trap.release();
        drop(pause);
        everything_fails_in_time(&rig).await;
    };
    let (acknowledged, ()) = tokio::join!(recorder.publish(0, PROBE), freezing);
    assert_eq!(acknowledged, None);
    rig.mongods[0].process.signal(Signal::SIGCONT);
    recovers(rig).await;
}

#[tokio::test]
async fn a_write_that_mongodb_stalls_twice_still_fails_in_time() {
    let mut rig = Rig::start(Layout::OwnMongod).await;
    let pause = rig.settle().await;
    let commit = rig.trap(0, &["scriptGzip"], 0, Moment::BeforeTheServer);
    rig.mongods[0].process.signal(Signal::SIGSTOP);
    let thawing = async {
        tokio::time::sleep(Duration::from_secs(2)).await;
        rig.mongods[0].process.signal(Signal::SIGCONT);
    };
    let (acknowledged, ()) = tokio::join!(rig.recorder.publish(0, PROBE), thawing);
    assert_eq!(acknowledged, None);
    assert!(commit.is_holding(), "the publish outlasts the first stall");
    commit.release();
    drop(pause);
    // The history shows how long the answer took.
    recovers(rig).await;
}

async fn primary(rig: &mut Rig) -> usize {
    eventually_some("there is a primary", async || {
        let roles = join_all(rig.mongods.iter_mut().map(|member| member.is_primary())).await;
        roles.iter().position(|&is_primary| is_primary)
    })
    .await
}

#[tokio::test]
async fn a_killed_primary_loses_nothing_that_was_acknowledged() {
    let mut rig = Rig::start(Layout::ReplicaSet).await;
    let primary = primary(&mut rig).await;
    rig.probe(0).await;
    rig.mongods[primary].process.kill();
    recovers(rig).await;
}

#[tokio::test]
async fn what_only_a_killed_primary_had_was_neither_acknowledged_nor_served() {
    let mut rig = Rig::start(Layout::ReplicaSet).await;
    let primary = primary(&mut rig).await;
    let mut primary = rig.mongods.remove(primary);
    let pause = rig.settle().await;
    let mark = rig.probe(0).await;
    rig.arrives(&mark, CURRENT_WITH_REDIS, "after a publish").await;
    rig.mongods.iter_mut().for_each(|secondary| secondary.process.kill());
    // An unpublish writes nothing before its commit, so the commit is what the primary has alone.
    tokio::join!(rig.recorder.unpublish(0, PROBE), rig.recorder.publish(1, PROBE));
    primary.process.kill();
    drop(pause);
    join_all(rig.mongods.iter_mut().map(|secondary| secondary.restart())).await;
    eventually("the others elect a primary", async || rig.client(0).get("/readyz").await.status.is_success())
        .await;
    drop(rig.settle().await);
    recovers(rig).await;
}
