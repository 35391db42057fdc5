//! Edges that start while what is behind them is down, or with nothing in memory.

use futures_util::future::join_all;
use serde_json::Value;

use crate::support::{Client, Database, Fleet, Mongod, Port, Service, TOKEN, eventually, scratch_folder};

/// An edge that has metrics.
struct Watched {
    service: Service,
    client: Client,
    _metrics: Port,
}

impl Watched {
    async fn start(fleet: &Fleet, flags: &[&str]) -> Self {
        let metrics = Port::free();
        let address = metrics.address.to_string();
        let flags = [flags, &["--metrics-listen", &address]].concat();
        let mut service = Service::edge(&fleet.redis.url(), &fleet.admin.url(), &flags);
        service.ready().await;
        let client = Client::new(fleet.admin.url(), vec![service.url(), metrics.url()], TOKEN);
        Self { service, client, _metrics: metrics }
    }

    async fn serves(&self, adid: &str, release: &Value) {
        let answer = self.client.edges[0].bundle(adid).await;
        assert_eq!(answer.header("x-scriptstore-release"), Some(release["vid"].as_str().unwrap_or("none")));
    }

    async fn reading(&self, name: &str) -> f64 {
        let (text, label) =
            (self.client.edges[1].get("/metrics").await.text, format!("scriptstore_edge_{name} "));
        text.lines().find_map(|line| line.strip_prefix(&label)?.parse().ok()).unwrap_or(f64::NAN)
    }

    async fn loads(&self, source: &str) -> f64 {
        self.reading(&format!(r#"loads_total{{source="{source}"}}"#)).await
    }
}

#[tokio::test]
async fn an_edge_restarted_with_everything_down_serves_what_it_had() {
    let (mut mongod, folder) = (Mongod::standalone().await, scratch_folder());
    let mut fleet = Fleet::start(mongod.database("restart"), 0, &[]).await;
    let client = fleet.client();
    let unread = client.advertiser("unread").publish("unread").await;
    let read = client.advertiser("read").publish("read").await;
    client.advertiser("gone").publish("gone").await;
    client.advertiser("gone").delete("/rest/release").await.data();
    let mut edge = Watched::start(&fleet, &["--data-dir", folder.path().to_str().unwrap()]).await;
    edge.serves("read", &read).await;
    let files = || std::fs::read_dir(folder.path().join("releases")).unwrap().count();
    eventually("the rest is copied", async || files() == 3).await;

    fleet.admin.process.kill();
    mongod.process.kill();
    drop(fleet.redis);
    edge.service.restart().await;
    edge.serves("read", &read).await;
    edge.serves("unread", &unread).await;
    edge.serves("gone", &Value::Null).await;
    assert_eq!(edge.client.edges[0].release("read").await.data(), read);
    assert_eq!([edge.loads("disk").await, edge.loads("admin").await], [2.0, 0.0]);
    assert!(edge.reading("disk_bytes").await > 500.0);
    assert_eq!(edge.client.edges[0].bundle("unknown").await.status, 503);
}

#[tokio::test]
async fn a_new_edge_serves_from_redis_while_the_admin_and_mongodb_are_down() {
    let mut mongod = Mongod::standalone().await;
    let mut fleet = Fleet::start(mongod.database("new-edge"), 0, &[]).await;
    let release = fleet.client().advertiser("shop").publish("live").await;
    until_redis_has(&fleet, "shop").await;
    fleet.admin.process.kill();
    mongod.process.kill();
    let edge = Watched::start(&fleet, &[]).await;
    edge.serves("shop", &release).await;
    edge.serves("unknown", &Value::Null).await;
}

#[tokio::test]
async fn a_thousand_requests_for_one_cold_advertiser_make_one_upstream_load() {
    let fleet = Fleet::start(Database::new().await, 0, &[]).await;
    let release = fleet.client().advertiser("shop").publish("live").await;
    until_redis_has(&fleet, "shop").await;
    let edge = Watched::start(&fleet, &[]).await;
    // Open connections first, and a Redis that is slow to answer, make the requests overlap.
    join_all((0..200).map(|_| edge.serves("unknown", &Value::Null))).await;
    let redis = redis::Client::open(fleet.redis.url()).unwrap();
    let mut redis = redis.get_multiplexed_async_connection().await.unwrap();
    redis::cmd("CLIENT").arg("PAUSE").arg(200).exec_async(&mut redis).await.unwrap();
    let visitor = async |_| {
        for _ in 0..5 {
            edge.serves("shop", &release).await;
        }
    };
    join_all((0..200).map(visitor)).await;
    assert_eq!(edge.loads("redis").await + edge.loads("admin").await, 1.0);
}

async fn until_redis_has(fleet: &Fleet, adid: &str) {
    use scriptstore_common::feed::redis::{RedisAddress, RedisFeed};
    let feed = RedisFeed::connect(&RedisAddress::new(&fleet.redis.url()).unwrap()).await.unwrap();
    eventually("Redis has the release in a complete catalog", async || {
        let catalog = feed.catalog().await.unwrap();
        catalog.position.complete && catalog.listings.iter().any(|listing| listing.adid.as_str() == adid)
    })
    .await;
}
