//! A seeded schedule of faults, up to two at a time. `scripts/faults` runs it for longer.

use std::time::{Duration, Instant};

use nix::sys::signal::Signal;
use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use tokio::time::sleep;

use super::history::AllowedFailures;
use super::rig::{Layout, Link, Rig};
use super::{CURRENT_IN_AN_OUTAGE, seed, setting};

#[derive(Debug, Clone, Copy)]
enum Fault {
    RedisKilled,
    RedisFlushed,
    RedisFrozen,
    RedisLinks(Link),
    AdminsToRedis(Link),
    AdminKilled(usize),
    EdgesToAdmins(Link),
    EdgeRestarted(usize),
    MongodbKilled,
    MongodbFrozen,
    AdminsToMongodb(Link),
}

impl Fault {
    /// Every kind once, so that even a short run has a variety.
    fn deck(rng: &mut StdRng) -> Vec<Self> {
        let mut link = || {
            [Link::Blackholed, Link::Refusing, Link::CutAfter(rng.random_range(1..3000))]
                [rng.random_range(0..3)]
        };
        let mut deck = vec![
            Self::RedisKilled,
            Self::RedisFlushed,
            Self::RedisFrozen,
            Self::RedisLinks(link()),
            Self::AdminsToRedis(link()),
            Self::EdgesToAdmins(link()),
            Self::AdminsToMongodb(link()),
            Self::AdminKilled(rng.random_range(0..2)),
            Self::EdgeRestarted(rng.random_range(0..2)),
            Self::MongodbKilled,
            Self::MongodbFrozen,
        ];
        deck.shuffle(rng);
        deck
    }

    async fn begin(self, rig: &mut Rig) {
        match self {
            Self::RedisKilled => rig.redis.process.kill(),
            Self::RedisFlushed => rig.redis.command(&["FLUSHALL"]).await,
            Self::RedisFrozen => rig.redis.process.signal(Signal::SIGSTOP),
            Self::RedisLinks(link) => rig.link_all_to_redis(link),
            Self::AdminsToRedis(link) => rig.link_admins_to_redis(link),
            Self::AdminKilled(admin) => rig.admins[admin].process.kill(),
            Self::EdgesToAdmins(link) => rig.balancer.set(link),
            Self::EdgeRestarted(edge) => rig.restart_edge(edge).await,
            Self::MongodbKilled => rig.mongods[0].process.kill(),
            Self::MongodbFrozen => rig.mongods[0].process.signal(Signal::SIGSTOP),
            Self::AdminsToMongodb(link) => rig.link_admins_to_mongodb(link),
        }
    }

    async fn end(self, rig: &mut Rig) {
        match self {
            Self::RedisKilled => rig.redis.restart().await,
            Self::RedisFrozen => rig.redis.process.signal(Signal::SIGCONT),
            Self::RedisLinks(_) | Self::AdminsToRedis(_) => rig.link_all_to_redis(Link::Working),
            // It cannot be ready before MongoDB is, which may come next.
            Self::AdminKilled(admin) => rig.admins[admin].process.restart(),
            Self::EdgesToAdmins(_) => rig.balancer.set(Link::Working),
            Self::MongodbKilled => rig.mongods[0].restart().await,
            Self::MongodbFrozen => rig.mongods[0].process.signal(Signal::SIGCONT),
            Self::AdminsToMongodb(_) => rig.link_admins_to_mongodb(Link::Working),
            Self::RedisFlushed | Self::EdgeRestarted(_) => {}
        }
    }
}

#[tokio::test]
async fn a_random_schedule_of_faults_breaks_no_promise() {
    let mut rig = Rig::start(Layout::OwnMongod).await;
    let mut rng = StdRng::seed_from_u64(seed());
    let (began, length) = (Instant::now(), Duration::from_secs(setting("FAULTS_SECONDS", 20)));
    let mut deck = Vec::new();
    while began.elapsed() < length {
        if deck.is_empty() {
            deck = Fault::deck(&mut rng);
        }
        let mut faults = deck.split_off(deck.len().saturating_sub(2));
        // Only a Redis that runs can be flushed.
        faults.sort_by_key(|fault| !matches!(fault, Fault::RedisFlushed));
        for &fault in &faults {
            eprintln!("{:.1?}: {fault:?}", rig.recorder.now());
            fault.begin(&mut rig).await;
            sleep(Duration::from_millis(rng.random_range(100..1500))).await;
        }
        for fault in faults {
            fault.end(&mut rig).await;
        }
        eprintln!("{:.1?}: repaired", rig.recorder.now());
        let mark = rig.probe(rng.random_range(0..2)).await;
        rig.arrives(&mark, CURRENT_IN_AN_OUTAGE, "after a publish").await;
    }
    rig.finish(AllowedFailures::OverlappingFaults).await;
}
