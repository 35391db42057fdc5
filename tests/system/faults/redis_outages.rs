//! Whatever happens to Redis, no read fails, publishing succeeds, and the edges keep up.

use std::time::Duration;

use nix::sys::signal::Signal;
use tokio::time::sleep;

use super::history::AllowedFailures;
use super::rig::{Layout, Link, Rig};
use super::{CURRENT_IN_AN_OUTAGE, CURRENT_WITH_REDIS};
use crate::support::{CATALOG, eventually};

/// Long enough for every connection to have timed out.
const OUTAGE: Duration = Duration::from_secs(3);

async fn keeps_up_meanwhile(rig: &Rig) {
    let probing = async {
        rig.arrives(&rig.probe(0).await, CURRENT_IN_AN_OUTAGE, "after a publish without Redis").await;
    };
    tokio::join!(probing, sleep(OUTAGE));
}

/// Redis has just returned, and `pending` was published before that.
async fn recovers(rig: Rig, pending: &str) {
    rig.arrives(pending, CURRENT_WITH_REDIS, "after Redis returned").await;
    // With the admins out of the edges' reach, only Redis can bring a release.
    let pause = rig.settle().await;
    rig.balancer.set(Link::Refusing);
    for admin in 0..2 {
        rig.arrives(&rig.probe(admin).await, CURRENT_WITH_REDIS, "after a publish through Redis").await;
    }
    eventually("Redis is whole again", async || {
        let plain = rig.sentinel.as_ref().map_or(&rig.redis, |sentinel| &sentinel.replica);
        let in_cluster = rig.cluster.as_ref().map(|cluster| (&cluster.replica, CATALOG));
        let (redis, catalog) = in_cluster.unwrap_or((plain, "scriptstore:catalog"));
        redis.command(&["HEXISTS", catalog, "\u{1}complete"]).await
    })
    .await;
    drop(pause);
    rig.finish(AllowedFailures::Nothing).await;
}

async fn survives(begin: impl FnOnce(&mut Rig), end: impl AsyncFnOnce(&mut Rig)) {
    let mut rig = Rig::start(Layout::Plain).await;
    begin(&mut rig);
    keeps_up_meanwhile(&rig).await;
    let pending = rig.probe(1).await;
    end(&mut rig).await;
    recovers(rig, &pending).await;
}

#[tokio::test]
async fn the_fleet_outlives_a_killed_redis() {
    survives(|rig| rig.redis.process.kill(), async |rig| rig.redis.restart().await).await;
}

#[tokio::test]
async fn the_fleet_outlives_a_frozen_redis() {
    let thaw = async |rig: &mut Rig| rig.redis.process.signal(Signal::SIGCONT);
    survives(|rig| rig.redis.process.signal(Signal::SIGSTOP), thaw).await;
}

#[tokio::test]
async fn the_fleet_outlives_a_redis_that_is_silently_cut_off() {
    let repair = async |rig: &mut Rig| rig.link_all_to_redis(Link::Working);
    survives(|rig| rig.link_all_to_redis(Link::Blackholed), repair).await;
}

#[tokio::test]
async fn the_fleet_outlives_a_redis_that_only_the_admins_are_cut_off_from() {
    let repair = async |rig: &mut Rig| rig.link_admins_to_redis(Link::Working);
    survives(|rig| rig.link_admins_to_redis(Link::Blackholed), repair).await;
}

#[tokio::test]
async fn the_fleet_outlives_redis_connections_that_break_in_mid_message() {
    let repair = async |rig: &mut Rig| rig.link_all_to_redis(Link::Working);
    survives(|rig| rig.link_all_to_redis(Link::CutAfter(700)), repair).await;
}

#[tokio::test]
async fn a_redis_that_restarts_empty_is_refilled() {
    let mut rig = Rig::start(Layout::Plain).await;
    let pending = rig.probe(0).await;
    rig.redis.restart().await;
    recovers(rig, &pending).await;
}

#[tokio::test]
async fn a_flushed_redis_is_refilled() {
    let rig = Rig::start(Layout::Plain).await;
    let pending = rig.probe(0).await;
    rig.redis.command::<()>(&["FLUSHALL"]).await;
    recovers(rig, &pending).await;
}

#[tokio::test]
async fn the_fleet_follows_a_sentinel_failover() {
    let mut rig = Rig::start(Layout::Sentinel).await;
    rig.redis.process.kill();
    keeps_up_meanwhile(&rig).await;
    let pending = rig.probe(1).await;
    let sentinel = rig.sentinel.as_ref().unwrap();
    eventually("Sentinel promotes the replica", async || sentinel.has_failed_over().await).await;
    recovers(rig, &pending).await;
}

#[tokio::test]
async fn the_fleet_follows_a_failover_in_a_redis_cluster() {
    let mut rig = Rig::start(Layout::RedisCluster).await;
    rig.redis.process.kill();
    keeps_up_meanwhile(&rig).await;
    let pending = rig.probe(1).await;
    let cluster = rig.cluster.as_ref().unwrap();
    eventually("the cluster promotes the replica", async || cluster.has_failed_over().await).await;
    recovers(rig, &pending).await;
}

#[tokio::test]
async fn the_fleet_outlives_a_full_redis() {
    let rig = Rig::start(Layout::Plain).await;
    rig.redis.run::<()>("CONFIG SET maxmemory 1").await;
    keeps_up_meanwhile(&rig).await;
    let pending = rig.probe(1).await;
    rig.redis.run::<()>("CONFIG SET maxmemory 0").await;
    recovers(rig, &pending).await;
}
