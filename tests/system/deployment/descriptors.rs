//! More clients than an edge has descriptors or slots for.

use std::time::Duration;

use futures_util::future::join_all;
use tokio::io::AsyncReadExt;
use tokio::net::TcpStream;

use super::program::{Program, exchange, logs};
use super::redis_server::Server;
use crate::support::{Client, Database, Port, TOKEN, eventually};

const HEALTH: &str = "GET /healthz HTTP/1.1\r\n\r\n";

/// The edge cannot reach the admin, so it depends on Redis.
struct Site {
    edge: Program,
    client: Client,
    redis: Server,
    _rest: (Program, Database, Port),
}

impl Site {
    async fn start(limits: &[&str], flags: &[&str]) -> Self {
        let (redis, database, nowhere) = (Server::redis("").await, Database::new().await, Port::free());
        let url = format!("redis://{}", redis.port.address);
        let admin = Program::admin(&database.url, &url).await;
        let edge = Program::edge(limits, &url, &nowhere.url(), flags).await;
        let client = Client::new(admin.url(), vec![edge.url()], TOKEN);
        Self { edge, client, redis, _rest: (admin, database, nowhere) }
    }

    async fn connect(&self) -> TcpStream {
        TcpStream::connect(self.edge.ports[0].address).await.unwrap()
    }

    async fn crowd(&self) -> Vec<TcpStream> {
        join_all((0..200).map(|_| self.connect())).await
    }

    async fn break_the_feed(&mut self) {
        self.redis.run::<()>("", "CLIENT KILL TYPE pubsub").await.unwrap();
        logs(&mut self.edge.process, "following Redis").await;
    }
}

#[tokio::test]
async fn a_crowd_cannot_take_the_descriptors_that_the_feed_needs() {
    let mut site = Site::start(&["--nofile=128"], &[]).await;
    let mut early = site.connect().await;
    exchange(&mut early, HEALTH, "200 OK").await;
    let _crowd = site.crowd().await;
    site.break_the_feed().await;
    let release = site.client.advertiser("234").publish("a").await;
    eventually("the edge has the release", async || {
        let head = exchange(&mut early, "HEAD /s/234.js HTTP/1.1\r\n\r\n", "\r\n\r\n").await;
        head.contains(release["vid"].as_str().unwrap())
    })
    .await;
    assert!(!site.edge.process.log().contains("Too many open files"));
}

#[tokio::test]
async fn running_out_of_descriptors_passes_when_the_crowd_does() {
    let mut site = Site::start(&[], &[]).await;
    site.edge.prlimit(&["--nofile=64"]);
    let crowd = site.crowd().await;
    logs(&mut site.edge.process, "cannot accept connections").await;
    site.break_the_feed().await;
    let shop = site.client.advertiser("234");
    let release = shop.publish("a").await;
    drop(crowd);
    shop.edges_serve(&release).await;
}

#[tokio::test]
async fn a_client_past_max_connections_waits_for_a_slot() {
    let site = Site::start(&[], &["--max-connections", "1"]).await;
    let mut first = site.connect().await;
    exchange(&mut first, HEALTH, "200 OK").await;
    let mut second = site.connect().await;
    tokio::io::AsyncWriteExt::write_all(&mut second, HEALTH.as_bytes()).await.unwrap();
    assert!(tokio::time::timeout(Duration::from_millis(300), second.read_u8()).await.is_err());
    drop(first);
    exchange(&mut second, "", "200 OK").await;
}

#[tokio::test]
async fn the_soft_limit_is_raised_to_the_hard_one() {
    let serve = Program::serve(&["--nofile=100:900"]).await;
    assert_eq!(serve.prlimit(&["--nofile", "--noheadings", "--output=SOFT"]).trim(), "900");
}
