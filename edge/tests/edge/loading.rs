//! Which revision is served, however loads and messages interleave.

use futures_util::future::join_all;
use scriptstore_common::feed::{Message, Payload};
use scriptstore_edge::Options;

use crate::rig::{Admin, Edge, options, release, unpublished, until};

#[tokio::test]
async fn an_edge_without_a_catalog_says_503_rather_than_none() {
    let admin = Admin::away();
    let edge = Edge::embedded(&admin, options()).await;
    for path in ["/s/a.js", "/manage/release?query={adid:1}", "/readyz"] {
        let answer = edge.get(path).await;
        assert_eq!((answer.status, answer.release()), (503, ""), "{path}");
        assert_eq!(answer.header("cache-control"), "private, no-store");
    }
    assert_eq!(edge.get("/healthz").await.status, 200);
    admin.set_away(false);
    edge.until_ready().await;
    assert_eq!(edge.get("/s/a.js").await.release(), "none");
}

#[tokio::test]
async fn an_outage_costs_only_the_releases_that_are_not_in_memory() {
    let admin = Admin::with(&[release("warm", 1, "warm"), release("cold", 1, "cold")]);
    let edge = Edge::embedded(&admin, options()).await;
    edge.get_with("/s/warm.js", &[("accept-encoding", "br")]).await;
    admin.set_away(true);
    assert_eq!(edge.get("/s/warm.js").await.body, "warm");
    assert_eq!(edge.get("/s/cold.js").await.status, 503);
    assert_eq!(edge.get("/readyz").await.status, 200);
    admin.set_away(false);
    assert_eq!(edge.get("/s/cold.js").await.body, "cold");
}

#[tokio::test]
async fn a_crowd_shares_one_load_that_outlives_the_client_who_began_it() {
    let admin = Admin::with(&[release("a", 1, "live")]);
    let edge = Edge::embedded(&admin, options()).await;
    let gate = admin.gate.write().await;
    tokio::select! {
        _ = edge.get("/s/a.js") => panic!("the load was not held"),
        () = until("the load begins", async || admin.loads() == 1) => {}
    }
    let open_behind_the_crowd = async {
        edge.get("/healthz").await;
        drop(gate);
    };
    let (answers, ()) = tokio::join!(join_all((0..50).map(|_| edge.get("/s/a.js"))), open_behind_the_crowd);
    assert!(answers.iter().all(|answer| answer.body == "live"));
    assert_eq!(admin.loads(), 1);
}

#[tokio::test]
async fn a_slow_load_loses_to_a_publish_or_an_unpublish() {
    for newer in [release("a", 2, "new"), unpublished("a", 2)] {
        let admin = Admin::with(&[release("a", 1, "old")]);
        let edge = Edge::embedded(&admin, options()).await;
        let gate = admin.gate.write().await;
        let overtake = async {
            until("the load begins", async || admin.loads() == 1).await;
            admin.push(newer);
            admin.push(release("marker", 1, "arrived"));
            edge.until_serves("marker", "arrived").await;
            drop(gate);
        };
        let (slow, ()) = tokio::join!(edge.get("/s/a.js"), overtake);
        assert!(slow.status == 200 && slow.body != "old");
        assert_eq!(edge.get("/s/a.js").await.body, slow.body);
    }
}

#[tokio::test]
async fn pushes_need_no_load_and_late_ones_change_nothing() {
    let admin = Admin::with(&[]);
    let edge = Edge::embedded(&admin, options()).await;
    admin.push(release("a", 3, "three"));
    admin.push(release("a", 1, "one"));
    admin.push(unpublished("a", 2));
    admin.push(release("marker", 1, "arrived"));
    edge.until_serves("marker", "arrived").await;
    assert_eq!(edge.get("/s/a.js").await.body, "three");
    assert_eq!(admin.loads(), 0);
}

#[tokio::test]
async fn the_old_release_stands_in_until_the_new_one_can_be_had() {
    let admin = Admin::with(&[release("a", 1, "one")]);
    let edge = Edge::embedded(&admin, options()).await;
    edge.until_serves("a", "one").await;
    admin.push(Message { payload: Payload::Reference, ..unpublished("a", 2) });
    until("the edge tries again unasked", async || admin.loads() >= 3).await;
    // From here on, a load never ends.
    let gate = admin.gate.write().await;
    assert_eq!(edge.get("/s/a.js").await.body, "one");
    drop(gate);
    admin.store(release("a", 3, "three"));
    edge.until_serves("a", "three").await;
}

#[tokio::test]
async fn a_release_from_before_an_unpublish_never_stands_in() {
    let (gone, back) = (unpublished("a", 2), Message { payload: Payload::Reference, ..unpublished("a", 3) });
    for messages in [[gone.clone(), back.clone()], [back, gone]] {
        let admin = Admin::with(&[release("a", 1, "one")]);
        let edge = Edge::embedded(&admin, options()).await;
        edge.until_serves("a", "one").await;
        messages.into_iter().for_each(|message| admin.push(message));
        admin.push(release("marker", 1, "arrived"));
        edge.until_serves("marker", "arrived").await;
        assert_eq!(edge.get("/s/a.js").await.status, 503);
    }
}

#[tokio::test]
async fn an_unannounced_publish_is_found_and_loaded_before_anyone_asks() {
    let admin = Admin::with(&[release("a", 1, "one")]);
    let edge = Edge::embedded(&admin, options()).await;
    edge.until_serves("a", "one").await;
    admin.store(release("a", 2, "two"));
    until("the edge loads it", async || admin.loads() == 2).await;
    assert_eq!(edge.get("/s/a.js").await.body, "two");
}

#[tokio::test]
async fn a_release_larger_than_the_cache_is_still_served() {
    let script = "x".repeat(10_000);
    let admin = Admin::with(&[release("a", 1, &script)]);
    let edge = Edge::embedded(&admin, Options { cache_size: 1024, ..options() }).await;
    for _ in 0..100 {
        assert_eq!(edge.get("/s/a.js").await.body, script);
    }
}
