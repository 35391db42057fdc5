//! An edge that has only Redis to go by gives no false answer, whatever Redis has missed.

use serde_json::Value;

use super::CURRENT_IN_AN_OUTAGE;
use super::history::AllowedFailures;
use super::rig::{Layout, Link, PROBE, Rig};
use crate::support::{Client, Database, Fleet, Port, Redis, Service, TOKEN, eventually};

const CATALOG: &str = "scriptstore:catalog";
const STORE_FIELD: &str = "\u{1}store";

/// A new edge that reaches no admin.
pub(super) struct LoneEdge {
    pub(super) service: Service,
    client: Client,
    _nowhere: Port,
}

pub(super) fn alone_on(redis_url: &str) -> LoneEdge {
    let nowhere = Port::free();
    let service = Service::edge(redis_url, &nowhere.url(), &[]);
    LoneEdge { client: Client::new(nowhere.url(), vec![service.url()], TOKEN), service, _nowhere: nowhere }
}

impl LoneEdge {
    async fn ready(redis: &Redis) -> Self {
        let mut edge = alone_on(&redis.url());
        edge.service.ready().await;
        edge
    }

    async fn cannot_know(&self, adid: &str) {
        let answer = self.client.edges[0].bundle(adid).await;
        assert_eq!(answer.status, 503, "{adid} has {:?}", answer.header("x-scriptstore-release"));
    }
}

async fn entry(redis: &Redis, adid: &str) -> i64 {
    redis.command::<Option<i64>>(&["HGET", CATALOG, adid]).await.unwrap_or(0)
}

async fn until_listed(fleet: &Fleet, adids: &[&str]) {
    let releases = fleet.database.collection("releases").await;
    for adid in adids {
        let release = releases.find_one(mongodb::bson::doc! { "adid": adid }).await.unwrap().unwrap();
        let revision = release.get_i64("revision").unwrap();
        eventually("Redis lists it", async || entry(&fleet.redis, adid).await.abs() == revision).await;
    }
}

/// A fleet with no edge, whose Redis is complete.
async fn with_releases() -> (Fleet, Value) {
    let fleet = Fleet::start(Database::new().await, 0, &[]).await;
    let steady = fleet.client().advertiser("steady").publish("old").await;
    for adid in ["changed", "removed"] {
        fleet.client().advertiser(adid).publish("old").await;
    }
    until_listed(&fleet, &["steady", "changed", "removed"]).await;
    eventually("Redis is complete", async || {
        fleet.redis.command(&["HEXISTS", CATALOG, "\u{1}complete"]).await
    })
    .await;
    (fleet, steady)
}

async fn change_everything(client: &Client) {
    for adid in ["changed", "added"] {
        client.advertiser(adid).publish("new").await;
    }
    client.advertiser("removed").delete("/rest/release").await.data();
}

async fn a_new_edge_is_not_misled_by_the_full_redis(mut fleet: Fleet, steady: Value) {
    until_listed(&fleet, &["changed", "added", "removed"]).await;
    fleet.admin.process.kill();
    let edge = LoneEdge::ready(&fleet.redis).await;
    edge.cannot_know("changed").await;
    edge.cannot_know("added").await;
    for (adid, release) in [("steady", steady), ("removed", Value::Null), ("unknown", Value::Null)] {
        edge.client.advertiser(adid).edges_serve(&release).await;
    }

    fleet.admin.restart().await;
    fleet.admin.process.until("says that Redis is full", async |it| it.log().contains("Redis is full")).await;
    fleet.redis.run::<()>("CONFIG SET maxmemory 0").await;
    for adid in ["changed", "added"] {
        edge.client.advertiser(adid).edges_serve(&fleet.client().advertiser(adid).release().await).await;
    }
}

#[tokio::test]
async fn a_full_redis_lists_every_publish_and_gets_the_copies_when_it_has_room() {
    let (fleet, steady) = with_releases().await;
    fleet.redis.run::<()>("CONFIG SET maxmemory 1").await;
    change_everything(&fleet.client()).await;
    a_new_edge_is_not_misled_by_the_full_redis(fleet, steady).await;
}

#[tokio::test]
async fn a_full_redis_is_told_of_what_was_published_while_it_was_out_of_reach() {
    let (mut fleet, steady) = with_releases().await;
    fleet.admin.process.kill();
    let nowhere = Port::free();
    let mut cut_off = Service::admin(&fleet.database.url, &format!("redis://{}", nowhere.address), &[]);
    cut_off.ready().await;
    change_everything(&Client::new(cut_off.url(), Vec::new(), TOKEN)).await;
    drop(cut_off);
    fleet.redis.run::<()>("CONFIG SET maxmemory 1").await;
    fleet.admin.restart().await;
    a_new_edge_is_not_misled_by_the_full_redis(fleet, steady).await;
}

#[tokio::test]
async fn a_redis_that_takes_no_writes_is_not_believed_until_it_does() {
    let (mut fleet, _) = with_releases().await;
    fleet.redis.run::<()>("CONFIG SET min-replicas-to-write 1").await;
    change_everything(&fleet.client()).await;
    fleet.admin.process.kill();
    let mut edge = alone_on(&fleet.redis.url());
    edge.service.process.until("says why", async |edge| edge.log().contains("it takes no writes")).await;
    for adid in ["changed", "added", "removed"] {
        edge.cannot_know(adid).await;
    }

    fleet.admin.restart().await;
    fleet.redis.run::<()>("CONFIG SET min-replicas-to-write 0").await;
    edge.client.advertiser("added").edges_serve(&fleet.client().advertiser("added").release().await).await;
}

#[tokio::test]
async fn running_edges_tell_redis_of_what_the_admins_could_not() {
    let rig = Rig::start(Layout::Plain).await;
    let pause = rig.settle().await;
    let before = entry(&rig.redis, PROBE).await;
    rig.link_admins_to_redis(Link::Refusing);
    rig.arrives(&rig.probe(0).await, CURRENT_IN_AN_OUTAGE, "after a publish without Redis").await;
    eventually("an edge lists it", async || entry(&rig.redis, PROBE).await > before).await;
    let edge = LoneEdge::ready(&rig.redis).await;
    edge.cannot_know(PROBE).await;

    rig.link_admins_to_redis(Link::Working);
    edge.client.advertiser(PROBE).edges_serve(&rig.client(0).advertiser(PROBE).release().await).await;
    drop(pause);
    rig.finish(AllowedFailures::Nothing).await;
}

/// Redis is flushed, and the admin dies after one publish, before it has refilled Redis.
async fn publish_into_a_flushed_redis(fleet: &mut Fleet) -> Value {
    // Refilling begins by scanning the catalog.
    fleet.redis.run::<()>("ACL SETUSER default -hscan").await;
    fleet.redis.run::<()>("FLUSHALL").await;
    let client = fleet.client();
    eventually("a publish reaches Redis", async || {
        client.advertiser("changed").publish("new").await;
        entry(&fleet.redis, "changed").await > 0
    })
    .await;
    let release = client.advertiser("changed").release().await;
    fleet.admin.process.kill();
    fleet.redis.run::<()>("ACL SETUSER default +hscan").await;
    release
}

async fn the_wrong_database_unpublishes_nothing(mut fleet: Fleet, release: Value) {
    let (wrong, nowhere) = (Database::new().await, Port::free());
    // Out of Redis's reach, this admin cannot tell that the revisions are another store's. The edge must.
    let mut admin = Service::admin(&wrong.url, &format!("redis://{}", nowhere.address), &[]);
    admin.ready().await;
    Client::new(admin.url(), Vec::new(), TOKEN).advertiser("stray").publish("stray").await;
    let mut edge = Service::edge(&fleet.redis.url(), &admin.url(), &[]);
    edge.process.until("notices", async |edge| edge.log().contains("another database")).await;
    let mut connected = Service::admin(&wrong.url, &fleet.redis.url(), &[]);
    connected.ready().await;
    let mut second = Service::edge(&fleet.redis.url(), &connected.url(), &[]);
    second.process.until("notices", async |edge| edge.log().contains("another database")).await;
    let client = Client::new(admin.url(), vec![edge.url(), second.url()], TOKEN);
    let stray = client.advertiser("stray").get("/manage/publish/draft").param("wait", 20).await.data();
    assert_eq!(stray["edges"]["complete"], true);
    let releases = wrong.collection("releases").await;
    assert_eq!(releases.count_documents(mongodb::bson::doc! {}).await.unwrap(), 1);

    drop((admin, connected));
    fleet.admin.restart().await;
    client.advertiser("changed").edges_serve(&release).await;
    client.advertiser("steady").edges_serve(&fleet.client().advertiser("steady").release().await).await;
}

#[tokio::test]
async fn the_first_publish_into_a_flushed_redis_names_its_store() {
    let (mut fleet, _) = with_releases().await;
    let name: String = fleet.redis.command(&["HGET", CATALOG, STORE_FIELD]).await;
    let release = publish_into_a_flushed_redis(&mut fleet).await;
    assert_eq!(fleet.redis.command::<Option<String>>(&["HGET", CATALOG, STORE_FIELD]).await, Some(name));
    the_wrong_database_unpublishes_nothing(fleet, release).await;
}

#[tokio::test]
async fn revisions_that_name_no_store_are_not_taken_for_those_of_the_wrong_database() {
    let (mut fleet, _) = with_releases().await;
    let release = publish_into_a_flushed_redis(&mut fleet).await;
    // As an admin of the first release leaves it.
    fleet.redis.command::<()>(&["HDEL", CATALOG, STORE_FIELD]).await;
    the_wrong_database_unpublishes_nothing(fleet, release).await;
}
