//! The feed through a real Redis.

use crate::rig::{Admin, Edge, Redis, release, unpublished};

#[tokio::test]
async fn redis_alone_brings_the_catalog_publishes_references_and_unpublishes() {
    let redis = Redis::with(&[release("a", 1, "one")]).await;
    let edge = Edge::on_redis(&Admin::away(), &redis);
    edge.until_ready().await;
    assert_eq!(edge.get("/s/a.js").await.body, "one");
    assert_eq!(edge.get("/s/unknown.js").await.release(), "none");
    redis.announce(&release("a", 2, "two")).await;
    edge.until_serves("a", "two").await;
    redis.feed().await.refill(&release("a", 3, "by reference")).await.unwrap();
    edge.until_serves("a", "by reference").await;
    redis.announce(&unpublished("a", 4)).await;
    edge.until_none("a").await;
}

#[tokio::test]
async fn an_incomplete_catalog_answers_only_for_what_it_lists() {
    let mut redis = Redis::stopped();
    let edge = Edge::on_redis(&Admin::away(), &redis);
    redis.restart_empty().await;
    redis.announce(&unpublished("gone", 1)).await;
    edge.until_none("gone").await;
    assert_eq!(edge.get("/s/unknown.js").await.status, 503);
    redis.mark_complete().await;
    edge.until_none("unknown").await;
}

#[tokio::test]
async fn an_emptied_redis_neither_unpublishes_nor_brings_back_an_old_release() {
    let mut redis = Redis::with(&[release("a", 2, "two"), release("cold", 2, "two")]).await;
    let edge = Edge::on_redis(&Admin::away(), &redis);
    edge.until_serves("a", "two").await;
    redis.restart_empty().await;
    redis.mark_complete().await;
    for message in [release("a", 1, "one"), release("cold", 1, "one"), release("marker", 1, "arrived")] {
        redis.announce(&message).await;
    }
    edge.until_serves("marker", "arrived").await;
    assert_eq!(edge.get("/s/a.js").await.body, "two");
    assert_eq!(edge.get("/s/cold.js").await.status, 503);
}

#[tokio::test]
async fn a_damaged_message_is_skipped_and_a_lost_one_is_made_up_for() {
    let redis = Redis::with(&[release("a", 1, "one")]).await;
    let edge = Edge::on_redis(&Admin::away(), &redis);
    edge.until_serves("a", "one").await;
    redis.run(redis::cmd("PUBLISH").arg("scriptstore:releases:0").arg("noise")).await;
    // With the channel forbidden to it, the script stores the release and then fails to push it.
    redis.run(redis::cmd("ACL").arg(&["SETUSER", "default", "-publish"])).await;
    assert!(redis.feed().await.announce(&release("a", 2, "two")).await.is_err());
    edge.until_serves("a", "two").await;
}

#[tokio::test]
async fn repeated_and_reordered_messages_end_on_the_newest_revision() {
    let redis = Redis::with(&[release("marker", 1, "1")]).await;
    let edge = Edge::on_redis(&Admin::away(), &redis);
    edge.until_serves("marker", "1").await;
    let [one, gone, three] = [release("a", 1, "one"), unpublished("a", 2), release("a", 3, "three")];
    let [live, ended] = [release("b", 1, "live"), unpublished("b", 2)];
    for message in [&three, &ended, &three, &one, &live, &gone, &live, &release("marker", 2, "2")] {
        redis.run(redis::cmd("PUBLISH").arg("scriptstore:releases:0").arg(&message.encode()[..])).await;
    }
    edge.until_serves("marker", "2").await;
    assert_eq!(edge.get("/s/a.js").await.body, "three");
    assert_eq!(edge.get("/s/b.js").await.release(), "none");
}

#[tokio::test]
async fn the_admin_is_followed_while_it_cannot_reach_redis_and_while_redis_is_down() {
    let first = [release("a", 1, "one")];
    let (admin, mut redis) = (Admin::with(&first), Redis::with(&first).await);
    let edge = Edge::on_redis(&admin, &redis);
    edge.until_serves("a", "one").await;
    admin.store(release("a", 2, "two"));
    edge.until_serves("a", "two").await;
    redis.stop().await;
    admin.store(release("a", 3, "three"));
    edge.until_serves("a", "three").await;
}
