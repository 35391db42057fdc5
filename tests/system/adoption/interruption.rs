//! Adoption is killed, shared between two admins, and not done twice.

use futures_util::TryStreamExt;
use mongodb::bson::doc;
use nix::sys::signal::Signal;
use reqwest::Method;

use super::adopted;
use super::old_service::{crowd, hex, records};
use crate::support::{Client, Database, Redis, Service, TOKEN, converted_tags, eventually, http};

const ADVERTISERS: u32 = 160;

async fn count_adopted(database: &Database) -> u64 {
    database.collection("releases").await.count_documents(doc! { "live": true }).await.unwrap()
}

async fn assert_adopted_once(database: &Database, client: &Client) {
    let each = [
        ("advertisers", 1),
        ("drafts", 1),
        ("versions", 2),
        ("releases", 1),
        ("history", 1),
        ("setAside", 2),
    ];
    for (name, each) in each {
        assert_eq!(records(database, name).await.len(), each * ADVERTISERS as usize, "{name}");
    }
    let releases = client.get("/rest/release").await.data();
    for (release, adid) in releases.as_array().unwrap().iter().zip(0..) {
        assert!(release["vid"] == hex(adid * 2 + 1) && release["tags"] == converted_tags("new"), "{release}");
    }
    assert_eq!(count_adopted(database).await, u64::from(ADVERTISERS));
    let list = client.api(Method::GET, "/advertisers").await.json(200);
    assert!(list.as_array().unwrap().iter().all(|advertiser| advertiser["draftDiffers"] == false));
}

#[tokio::test]
async fn a_killed_adoption_carries_on_and_no_edge_is_told_that_a_release_is_missing() {
    let (database, redis) = (crowd(ADVERTISERS).await, Redis::start().await);
    let mut admin = Service::admin(&database.url, &redis.url(), &[]);
    let edge = Service::edge(&redis.url(), &admin.url(), &[]);
    let client = Client::new(admin.url(), vec![edge.url()], TOKEN);
    let interrupt = async {
        let mut reached = 0;
        for _ in 0..2 {
            eventually("it gets further", async || count_adopted(&database).await > reached).await;
            admin.process.kill();
            reached = count_adopted(&database).await;
            assert!(reached < u64::from(ADVERTISERS), "it was not interrupted");
            admin.process.restart();
        }
        admin.ready().await;
    };
    // Ids are adopted in the order of their text, so this one is the last.
    let (last, http) = (format!("{}/s/99.js", edge.url()), http());
    let mut refusals = 0;
    let watch = eventually("the edge serves the last release", async || {
        let Ok(answer) = http.get(&last).send().await else { return false };
        if answer.status() == 503 {
            refusals += 1;
            return false;
        }
        assert_eq!(answer.headers()["x-scriptstore-release"], hex(199));
        true
    });
    tokio::join!(interrupt, watch);
    assert!(refusals > 0);
    assert_adopted_once(&database, &client).await;
}

#[tokio::test]
async fn two_admins_adopt_together_and_the_slower_undoes_nothing() {
    let (database, redis) = (crowd(ADVERTISERS).await, Redis::start().await);
    let [mut quick, mut slow] = [(); 2].map(|()| Service::admin(&database.url, &redis.url(), &[]));
    slow.process.until("has begun", async |slow| slow.log().contains("found records")).await;
    eventually("a third is done", async || count_adopted(&database).await > u64::from(ADVERTISERS / 3)).await;
    slow.process.signal(Signal::SIGSTOP);
    quick.ready().await;
    let client = Client::new(quick.url(), Vec::new(), TOKEN);
    assert_adopted_once(&database, &client).await;

    client.advertiser("99").publish("later").await;
    let before = client.everything().await;
    slow.process.signal(Signal::SIGCONT);
    slow.ready().await;
    assert_eq!(client.everything().await, before);
    assert_eq!(records(&database, "setAside").await.len(), 2 * ADVERTISERS as usize);
}

#[tokio::test]
async fn a_restart_looks_for_old_records_without_reading_the_adopted_ones() {
    let (mut fleet, _) = adopted(crowd(20).await).await;
    let profile = fleet.database.collection("system.profile").await;
    profile.client().default_database().unwrap().run_command(doc! { "profile": 2 }).await.unwrap();
    fleet.admin.restart().await;

    let looks = profile.find(doc! { "command.projection": { "adid": 1 } }).await.unwrap();
    let looks: Vec<_> = looks.try_collect().await.unwrap();
    assert_eq!(looks.len(), 3, "{looks:#?}");
    for look in looks {
        assert!(
            look.get_i32("docsExamined").unwrap() == 0 && look.get_i32("keysExamined").unwrap() < 3,
            "{look}"
        );
    }
    assert_eq!(fleet.admin.process.log().matches("found records").count(), 1);
}
