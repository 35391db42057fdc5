//! What an edge tells Prometheus.

use serde_json::json;

use crate::support::{Client, Database, Fleet, Port, Service, TOKEN, eventually};

#[tokio::test]
async fn an_edge_counts_requests_and_shows_its_feed_without_naming_an_advertiser() {
    let mut fleet = Fleet::start(Database::new().await, 0, &[]).await;
    let early = fleet.client().advertiser("early-shop").publish("early").await;
    let port = Port::free();
    let flags = ["--metrics-listen", &port.address.to_string()];
    let mut edge = Service::edge(&fleet.redis.url(), &fleet.admin.url(), &flags);
    edge.ready().await;
    let client = Client::new(fleet.admin.url(), vec![edge.url(), port.url()], TOKEN);
    let [pages, metrics] = &client.edges[..] else { unreachable!() };
    let reading = async |name: &str| -> f64 {
        let (text, label) = (metrics.get("/metrics").await.text, format!("scriptstore_edge_{name} "));
        text.lines().find_map(|line| line.strip_prefix(&label)?.parse().ok()).unwrap_or(f64::NAN)
    };
    let requests = async |outcome: &str| reading(&format!(r#"requests_total{{outcome="{outcome}"}}"#)).await;
    eventually("Redis is followed", async || reading(r#"feed_up{source="redis"}"#).await == 1.0).await;

    for _ in 0..3 {
        assert_eq!(json!(pages.bundle("early-shop").await.header("x-scriptstore-release")), early["vid"]);
    }
    assert_eq!(pages.bundle("nobody").await.status, 200);
    assert_eq!(
        [requests("miss").await, requests("hit").await, requests("no_release").await],
        [1.0, 2.0, 1.0]
    );
    assert!(reading("cache_bytes").await > 500.0);

    let before = reading("propagation_seconds_count").await;
    client.advertiser("late-shop").publish("late").await;
    eventually("the lag is observed", async || reading("propagation_seconds_count").await == before + 1.0)
        .await;
    assert_eq!(reading("advertisers").await, 2.0);
    assert!(!metrics.get("/metrics").await.text.contains("-shop"));
    assert_eq!(pages.get("/metrics").await.status, 404);

    fleet.admin.process.kill();
    eventually("the admin is missed", async || reading(r#"feed_up{source="admin"}"#).await == 0.0).await;
}
