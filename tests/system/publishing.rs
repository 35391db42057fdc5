//! What a publish checks, and how it travels.

use futures_util::StreamExt;
use scriptstore_common::feed::{Message, Payload};
use serde_json::Value;

use crate::support::{Advertiser, App, Database, Fleet, eventually_some, id, noise, script, with_scripts};

on_both_stores!(
    a_script_that_does_not_parse_is_saved_but_not_published,
    a_script_is_checked_as_a_browser_would_read_it,
    a_publish_touches_only_its_own_advertiser,
    a_large_release_arrives_whole,
);

async fn a_script_that_does_not_parse_is_saved_but_not_published(app: &App) {
    let shop = app.advertiser("234");
    let live = shop.publish("a").await;
    shop.put("/rest/draft", with_scripts(["fine()", "var a = 1;\nvar b = ;"])).await.data();
    let broken = shop.get("/manage/toversion").await.data();
    let before = app.everything().await;
    for path in ["/manage/publish/draft".to_owned(), format!("/manage/publish/version/{}", id(&broken))] {
        let message = shop.get(&path).await.fails(7);
        assert!(["tag 1", "line 2", "column 9"].iter().all(|part| message.contains(part)), "{message}");
    }
    assert_eq!(app.everything().await, before);
    shop.edges_serve(&live).await;
}

async fn a_script_is_checked_as_a_browser_would_read_it(app: &App) {
    let shop = app.advertiser("234");
    for refused in ["let a; let a;", "return 1", "import a from 'b'", "break", "}); (function () {"] {
        shop.put("/rest/draft", with_scripts([refused])).await.data();
        shop.get("/manage/publish/draft").await.fails(7);
    }
    shop.put("/rest/draft", with_scripts(["with (a) { b = 010 }", "var await = 1 // no newline"]))
        .await
        .data();
    shop.get("/manage/publish/draft").await.data();
}

async fn a_publish_touches_only_its_own_advertiser(app: &App) {
    let (shop, other) = (app.advertiser("234"), app.advertiser("2345"));
    other.edges_serve(&Value::Null).await;
    let (ours, theirs) = (shop.publish("ours").await, other.publish("theirs").await);
    other.edges_serve(&theirs).await;
    other.delete("/rest/release").await.data();
    other.edges_serve(&Value::Null).await;
    shop.save_version("unpublished").await;
    shop.edges_serve(&ours).await;
    let bundle = shop.bundle().await;
    assert!(bundle.contains(&script("ours")));
    assert!(!bundle.contains(&script("theirs")) && !bundle.contains(&script("unpublished")));
}

/// Publishes a release that is over 256 KiB when compressed, and waits for it on every edge.
async fn publish_a_large_release(shop: &Advertiser<'_>) {
    let text = noise(400_000);
    shop.put("/rest/draft", with_scripts([format!("// {text}")])).await.data();
    shop.edges_serve(&shop.get("/manage/publish/draft").await.data()).await;
    assert!(shop.bundle().await.contains(&text));
}

async fn a_large_release_arrives_whole(app: &App) {
    publish_a_large_release(&app.advertiser("234")).await;
}

#[tokio::test]
async fn redis_pushes_a_small_release_whole_and_a_large_one_by_reference() {
    let fleet = Fleet::start(Database::new().await, 2, &[]).await;
    let client = fleet.client();
    let mut heard = fleet.redis.listen().await;
    let mut first_for = async |adid: &str| {
        let probe = async || {
            let message = Message::decode(heard.next().await?.get_payload_bytes().to_vec().into()).ok()?;
            (message.adid.as_str() == adid).then_some(message.payload)
        };
        eventually_some("Redis pushes the release", probe).await
    };

    let release = client.advertiser("small").publish("a").await;
    let Payload::Release(bundle) = first_for("small").await else { panic!("it was not pushed whole") };
    assert_eq!(release["vid"], bundle.vid.to_string());

    publish_a_large_release(&client.advertiser("large")).await;
    assert!(first_for("large").await == Payload::Reference);
    let (one, two) = (client.edges[0].bundle("large").await, client.edges[1].bundle("large").await);
    assert_eq!(one.header("etag").unwrap(), two.header("etag").unwrap());
}
