//! Finding the master through Sentinel.

use nix::sys::signal::Signal;

use super::redis_server::{Authority, Pair, Server};
use crate::support::{Database, Port, eventually};

const LOGIN: &str = "requirepass hunter2\nmasterauth hunter2";

async fn sentinel(master: &Server, settings: &str) -> Server {
    let port = master.port.address.port();
    let settings =
        format!("sentinel monitor main 127.0.0.1 {port} 1\nsentinel auth-pass main hunter2\n{settings}");
    Server::start(Port::free(), &settings, &["--sentinel"]).await
}

#[tokio::test]
async fn a_replaced_master_is_left_though_it_still_takes_writes_and_some_sentinels_are_no_help() {
    let (old, new, database) =
        (Server::redis(LOGIN).await, Server::redis(LOGIN).await, Database::new().await);
    let mut sentinels = Vec::new();
    for _ in 0..4 {
        sentinels.push(sentinel(&old, "requirepass hunter2+").await);
    }
    sentinels[0].process.kill();
    sentinels[1].process.signal(Signal::SIGSTOP);
    let hosts: Vec<_> = sentinels.iter().map(|sentinel| sentinel.port.address.to_string()).collect();
    let url = format!("redis+sentinel://:hunter2@{}/main/2?sentinel_password=hunter2+", hosts.join(","));
    let mut pair = Pair::spawn(&database, &url, &[]);
    pair.delivers("a").await;

    // The last sentinel restarts as one that has seen a failover. It does not know the old master, which
    // is therefore never demoted, and the third sentinel never hears of it.
    let Server { process, port, .. } = sentinels.pop().unwrap();
    drop(process);
    let settings = format!(
        "requirepass hunter2+\nsentinel monitor main 127.0.0.1 {} 1\nsentinel config-epoch main 1",
        new.port.address.port()
    );
    let _informed = Server::start(port, &settings, &["--sentinel"]).await;
    for (server, subscribers) in [(&new, 1), (&old, 0)] {
        eventually("the edge has moved", async || {
            let counted = server.run::<(String, u8)>("hunter2", "PUBSUB NUMSUB scriptstore:releases:2").await;
            counted.unwrap().1 == subscribers
        })
        .await;
    }
    pair.delivers("b").await;
    pair.complains_of("Sentinel has named another master").await;
}

#[tokio::test]
async fn a_failover_by_hand_is_followed() {
    let (old, database) = (Server::redis(LOGIN).await, Database::new().await);
    let new = Server::redis(&format!("{LOGIN}\nreplicaof 127.0.0.1 {}", old.port.address.port())).await;
    eventually("the replica has synchronised", async || {
        new.run::<String>("hunter2", "INFO replication").await.unwrap().contains("master_link_status:up")
    })
    .await;
    let sentinel = sentinel(&old, "").await;
    let mut pair =
        Pair::spawn(&database, &format!("redis+sentinel://:hunter2@{}/main", sentinel.port.address), &[]);
    pair.delivers("a").await;
    eventually("Sentinel begins", async || sentinel.run::<()>("", "SENTINEL FAILOVER main").await.is_ok())
        .await;
    pair.complains_of("Sentinel has named another master").await;
    pair.delivers("b").await;
}

#[tokio::test]
async fn sentinels_and_their_master_can_be_behind_tls() {
    let (authority, database) = (Authority::new(), Database::new().await);
    let master = Server::redis(&format!("{LOGIN}\n{}", authority.settings())).await;
    let sentinel = sentinel(&master, &authority.settings()).await;
    let url = |service| {
        format!("rediss+sentinel://:hunter2@{}/{service}?{}", sentinel.port.address, authority.option())
    };
    Pair::spawn(&database, &url("main"), &[]).delivers("a").await;
    Pair::spawn(&database, &url("misspelt"), &[]).complains_of("No such master").await;
}
