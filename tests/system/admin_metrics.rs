//! The admin's Prometheus metrics.

use std::process::Command;

use crate::support::{
    Client, Database, Fleet, Mongod, Port, Process, Service, TOKEN, eventually, scratch_folder,
};

const FLAGS: &[&str] = &["--metrics-listen", "127.0.0.1:0"];

struct Scraper(Client);

impl Scraper {
    async fn of(admin: &mut Service) -> Self {
        admin.process.until("names its metrics", async |admin| !admin.printed("Metrics:").is_empty()).await;
        let url = admin.process.printed("Metrics:").remove(0);
        Self(Client::new(url.strip_suffix("/metrics").unwrap().to_owned(), Vec::new(), "no-token"))
    }

    async fn text(&self) -> String {
        self.0.get("/metrics").await.text
    }

    async fn shows(&self, sample: &str) {
        let line = format!("scriptstore_admin_{sample}");
        eventually(&format!("the metrics have {line}"), async || {
            self.text().await.lines().any(|l| l == line)
        })
        .await;
    }
}

#[tokio::test]
async fn requests_and_publishes_are_counted_with_no_text_of_a_client() {
    let mut fleet = Fleet::start(Database::new().await, 0, FLAGS).await;
    let metrics = Scraper::of(&mut fleet.admin).await;
    let client = fleet.client();
    let shop = client.advertiser("private-shop");
    shop.publish("a").await;
    metrics.shows("announce_lag_seconds_count 1").await;
    shop.get("/MANAGE/Publish/draft").await.data();
    metrics.shows("announce_lag_seconds_count 2").await;
    shop.delete("/rest/release").await.data();
    client.advertiser("private-without-draft").get("/manage/publish/draft").await.fails(6);
    client.get("/private-path").await.fails(5);
    assert_eq!(client.get("/internal/release").await.status, 401);

    metrics.shows("publishes_total 2").await;
    metrics.shows("unpublishes_total 1").await;
    metrics.shows("announce_lag_seconds_count 3").await;
    metrics.shows(r#"requests_total{route="rest",status="2xx"} 3"#).await;
    metrics.shows(r#"requests_total{route="publish",status="4xx"} 1"#).await;
    metrics.shows(r#"requests_total{route="internal",status="4xx"} 1"#).await;
    metrics.shows(r#"request_duration_seconds_count{route="publish"} 3"#).await;
    metrics.shows(r#"request_duration_seconds_count{route="other"} 1"#).await;
    assert!(!metrics.text().await.contains("private"));
    assert!(!client.get("/metrics").await.text.contains("scriptstore_admin"));
}

#[tokio::test]
async fn outages_and_the_releases_that_wait_are_shown() {
    let (mut mongod, port, folder) = (Mongod::standalone().await, Port::free(), scratch_folder());
    let database = mongod.database("scriptstore");
    let mut admin = Service::admin(&database.url, &format!("redis://{}", port.address), FLAGS);
    admin.ready().await;
    let metrics = Scraper::of(&mut admin).await;
    let client = Client::new(admin.url(), Vec::new(), TOKEN);
    for adid in ["1", "2"] {
        client.advertiser(adid).publish("a").await;
    }
    for sample in ["unannounced_releases 2", "redis_connected 0", "database_reachable 1"] {
        metrics.shows(sample).await;
    }

    let mut command = Command::new("redis-server");
    command.args(["--bind", "127.0.0.1", "--port", &port.address.port().to_string(), "--save", ""]);
    command.current_dir(folder.path());
    let mut redis = Process::spawn("redis", command);
    for sample in ["redis_connected 1", "unannounced_releases 0", "announce_lag_seconds_count 2"] {
        metrics.shows(sample).await;
    }

    redis.kill();
    mongod.process.kill();
    client.advertiser("1").get("/manage/publish/draft").await.fails(4);
    metrics.shows(r#"requests_total{route="publish",status="5xx"} 1"#).await;
    metrics.shows("redis_connected 0").await;
    metrics.shows("database_reachable 0").await;
    mongod.restart().await;
    metrics.shows("database_reachable 1").await;
}

#[tokio::test]
async fn there_are_none_without_the_flag() {
    let fleet = Fleet::start(Database::new().await, 0, &[]).await;
    assert!(fleet.admin.process.printed("Metrics:").is_empty());
    assert!(!fleet.client().get("/metrics").await.text.contains("scriptstore_admin"));
}
