//! Publishing, rolling back and pausing.

use std::time::Duration;

use reqwest::header::IF_MATCH;
use serde_json::json;

use super::{DELETE, GET, POST, PUT, pointers, served, text};
use crate::support::{App, container, eventually, script, with_scripts};

on_both_stores!(pages_get_what_was_published_rolled_back_or_paused, a_racing_publish_never_undoes_a_pause);

const SALE: &str = "window.sale=1";

async fn pages_get_what_was_published_rolled_back_or_paused(app: &App) {
    only_the_reviewed_draft_goes_live(app).await;
    a_rollback_restores_what_was_live(app).await;
    a_pause_removes_one_tag_and_publishes_nothing_else(app).await;
}

async fn only_the_reviewed_draft_goes_live(app: &App) {
    let shop = app.advertiser("shop");
    let save = async |content| shop.api(PUT, "/draft").body(content).await.header("etag").unwrap().to_owned();
    let stale = save(with_scripts(["ok()", "\nif ("])).await;
    let fault = shop.api(POST, "/release").await.json(422)["errors"][0].take();
    assert_eq!((&fault["pointer"], &fault["line"]), (&json!("/tags/1/script"), &json!(2)));
    let reviewed = save(container("reviewed")).await;
    shop.api(POST, "/release").header(IF_MATCH, &stale).await.json(412);
    shop.api(POST, "/release").body(json!({ "draftEtag": stale })).await.json(412);
    shop.api(POST, "/release?wait=61").await.json(400);
    assert_eq!(pointers(&shop.api(POST, "/release").body(json!({ "vresion": "1" })).await), ["/vresion"]);
    shop.api(GET, "/release").await.json(404);
    assert_eq!(shop.versions().await, json!([]));

    eventually("the edge is known", async || app.api(GET, "/edges").await.json(200)[0]["live"] == true).await;
    let body = json!({ "draftEtag": reviewed, "name": "Reviewed" });
    let published = shop.api(POST, "/release?wait=50").body(body).await.json(200);
    assert_eq!(published["edges"]["complete"], true);
    assert!(shop.bundle().await.contains(&script("reviewed")));
    let release = shop.api(GET, "/release").await.json(200);
    assert_eq!((&release["version"], text(&release["name"])), (&published["version"], "Reviewed"));

    shop.api(DELETE, "/release").await.json(204);
    shop.api(DELETE, "/release").await.json(404);
    assert!(!served(&shop).await.contains(&script("reviewed")));
}

async fn a_rollback_restores_what_was_live(app: &App) {
    let shop = app.advertiser("rolled");
    shop.api(POST, "/rollback").await.json(404);
    let one = shop.publish("one").await;
    shop.api(POST, "/rollback").await.json(409);
    let two = shop.publish("two").await;
    shop.api(POST, "/release").body(json!({ "version": two["vid"] })).await.json(200);
    let draft = shop.save_draft("unpublished").await;
    let roll_back_to = async |release: &serde_json::Value| {
        assert_eq!(shop.api(POST, "/rollback").await.json(200)["version"], release["vid"]);
        shop.edges_serve(release).await;
    };
    roll_back_to(&one).await;
    roll_back_to(&two).await;

    shop.api(DELETE, "/release").await.json(204);
    roll_back_to(&two).await;

    let first = format!("/versions/{}", text(&one["vid"]));
    shop.api(DELETE, &first).await.json(204);
    roll_back_to(&one).await;
    assert_eq!(shop.api(GET, &first).await.json(200)["live"], true);
    assert_eq!(shop.draft().await, draft);
}

async fn a_pause_removes_one_tag_and_publishes_nothing_else(app: &App) {
    let shop = app.advertiser("paused");
    shop.api(POST, "/tags/sale/pause").await.json(404);
    let live = shop.publish("live").await;
    shop.save_draft("unreviewed").await;
    shop.api(POST, "/tags/nothing/pause").await.json(404);
    let paused = shop.api(POST, "/tags/sale/pause").await.json(200);
    assert_eq!(paused["previous"], live["vid"]);
    let bundle = served(&shop).await;
    assert!(bundle.contains(&script("live")) && !bundle.contains(SALE) && !bundle.contains("unreviewed"));
    shop.api(POST, "/tags/sale/pause").await.json(409);

    let tags = shop.draft().await["tags"].take();
    assert_eq!((text(&tags[0]["script"]), &tags[1]["paused"]), (&*script("unreviewed"), &json!(true)));
    shop.api(POST, "/rollback").await.json(200);
    assert!(served(&shop).await.contains(SALE));

    shop.api(PUT, "/draft")
        .body(json!({ "triggers": [], "tags": [{ "name": "a/é %", "script": "a()", "triggers": [] }] }))
        .await
        .json(200);
    shop.api(POST, "/release").await.json(200);
    shop.api(POST, "/tags/a%2F%C3%A9%20%25/pause").await.json(200);
}

/// In either order the pages end with the new draft, less the paused tag.
async fn a_racing_publish_never_undoes_a_pause(app: &App) {
    let shop = app.advertiser("raced");
    for round in 0..12_u64 {
        shop.publish("old").await;
        shop.save_draft("new").await;
        // The delay only varies how the two overlap.
        let publish = async {
            tokio::time::sleep(Duration::from_millis(round * round / 2)).await;
            shop.api(POST, "/release").await
        };
        let (paused, published) = tokio::join!(shop.api(POST, "/tags/sale/pause").into_future(), publish);
        paused.json(200);
        published.json(200);
        let bundle = served(&shop).await;
        assert!(bundle.contains(&script("new")), "round {round}: the publish was lost");
        assert!(!bundle.contains(SALE), "round {round}: the paused tag is back");
    }
    let unused = shop.api(GET, "/versions?publish=0").await.json(200);
    assert_eq!(unused, json!([]), "an attempt that lost left its version");
}
