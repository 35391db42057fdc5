//! Reaching Redis and MongoDB: passwords, TLS, a shared server, and servers that start late.

use mongodb::bson::doc;
use serde_json::Value;

use super::program::logs;
use super::redis_server::{Authority, Pair, Server};
use crate::support::{Database, Mongod, Service};

const REFUSED: &str = "the user or password in --redis-url was refused";

#[tokio::test]
async fn redis_takes_a_password_or_a_user_confined_to_its_prefix() {
    let user = "user shop on >hunter2/@ ~shop:* &shop:* +@all -@dangerous";
    let (redis, database) =
        (Server::redis(&format!("requirepass hunter2\n{user}")).await, Database::new().await);
    for (login, prefix) in [(":hunter2", "scriptstore"), ("shop:hunter2%2F%40", "shop")] {
        let url = format!("redis://{login}@{}/3", redis.port.address);
        let mut pair = Pair::spawn(&database, &url, &["--redis-prefix", prefix]);
        pair.delivers(prefix).await;
        assert!(!(pair.admin.process.log() + &pair.edge.process.log()).contains("hunter2"));
    }
}

#[tokio::test]
async fn a_wrong_redis_password_is_logged_without_the_password_and_tried_again() {
    let (redis, database) = (Server::redis("requirepass other").await, Database::new().await);
    Pair::spawn(&database, &format!("redis://{}", redis.port.address), &[]).complains_of("NOAUTH").await;
    let mut pair = Pair::spawn(&database, &format!("redis://:hunter2@{}", redis.port.address), &[]);
    pair.complains_of(REFUSED).await;
    redis.run::<()>("other", "CONFIG SET requirepass hunter2").await.unwrap();
    pair.delivers("a").await;
}

#[tokio::test]
async fn a_redis_that_quotes_the_password_back_does_not_get_it_logged() {
    let (redis, database) = (Server::redis("rename-command AUTH ''").await, Database::new().await);
    Pair::spawn(&database, &format!("redis://:hunter2@{}", redis.port.address), &[])
        .complains_of(REFUSED)
        .await;
}

#[tokio::test]
async fn redis_over_tls_is_trusted_by_its_own_ca_only() {
    let (ours, other, database) = (Authority::new(), Authority::new(), Database::new().await);
    let redis = Server::redis(&format!("requirepass hunter2\n{}", ours.settings())).await;
    let url = |ca: &Authority| format!("rediss://:hunter2@{}?{}", redis.port.address, ca.option());
    Pair::spawn(&database, &url(&ours), &[]).delivers("a").await;
    Pair::spawn(&database, &url(&other), &[]).complains_of("invalid peer certificate").await;
}

#[tokio::test]
async fn two_deployments_share_one_redis_without_seeing_each_other() {
    let (redis, databases) = (Server::redis("").await, [Database::new().await, Database::new().await]);
    let url = format!("redis://{}", redis.port.address);
    let mut one = Pair::spawn(&databases[0], &url, &[]);
    let mut two = Pair::spawn(&databases[1], &url, &["--redis-prefix", "scriptstore.release"]);
    one.delivers("one").await;
    let first = one.client.advertiser("234").release().await;
    one.client.advertiser("catalog").publish("only").await;
    two.delivers("two").await;
    two.client.advertiser("catalog").edges_serve(&Value::Null).await;
    two.client.advertiser("234").delete("/rest/release").await.data();
    two.client.advertiser("234").edges_serve(&Value::Null).await;

    one.client.advertiser("234").edges_serve(&first).await;
    one.edge.restart().await;
    one.client.advertiser("234").edges_serve(&first).await;
}

#[tokio::test]
async fn redis_and_mongodb_may_start_after_the_admin_and_the_edge() {
    let (mut redis, mut mongod) = (Server::redis("").await, Mongod::standalone().await);
    redis.process.kill();
    mongod.process.kill();
    let mut pair = Pair::spawn(&mongod.database("late"), &format!("redis://{}", redis.port.address), &[]);
    logs(&mut pair.admin.process, "waiting for the database").await;
    logs(&mut pair.edge.process, "following Redis").await;
    assert_eq!(pair.client.edges[0].bundle("234").await.status, 503);
    redis.process.restart();
    mongod.restart().await;
    pair.delivers("a").await;
}

#[tokio::test]
async fn mongodb_takes_a_login_in_the_connection_string() {
    let (redis, mut database) = (Server::redis("").await, Database::new().await);
    let (redis_url, plain) = (format!("redis://{}", redis.port.address), database.url.clone());
    let mongodb = mongodb::Client::with_uri_str(&plain).await.unwrap().default_database().unwrap();
    let user = doc! { "createUser": "shop", "pwd": "hunter2/@", "roles": ["readWrite"] };
    mongodb.run_command(user).await.unwrap();

    let mut refused = Service::admin(&plain.replace("//", "//shop:hunter2@"), &redis_url, &[]);
    logs(&mut refused.process, "Authentication failed").await;
    assert!(!refused.process.log().contains("hunter2"));
    database.url = plain.replace("//", "//shop:hunter2%2F%40@");
    Pair::spawn(&database, &redis_url, &[]).delivers("a").await;
}
