//! `/manage/check`, and which of its findings stop a publish.

use reqwest::header::{ACCEPT_ENCODING, AUTHORIZATION};
use serde_json::{Value, json};

use crate::support::{App, MISSING_ID, container, id, noise, with_scripts};

on_both_stores!(
    the_draft_a_version_or_a_body_is_checked_and_nothing_changes,
    errors_stop_a_publish_and_warnings_do_not,
    the_size_is_that_of_the_live_bundle,
);

fn codes(findings: &Value) -> Vec<&str> {
    findings.as_array().unwrap().iter().map(|finding| finding["code"].as_str().unwrap()).collect()
}

async fn the_draft_a_version_or_a_body_is_checked_and_nothing_changes(app: &App) {
    let shop = app.advertiser("234");
    shop.get("/manage/check").await.fails(6);
    let version = shop.save_version("a").await;
    shop.put("/rest/draft", with_scripts(["1;\nlet 2"])).await.data();
    let before = app.everything().await;

    let error = shop.get("/manage/check").await.data()["errors"][0].clone();
    assert_eq!(
        json!([error["code"], error["pointer"], error["line"]]),
        json!(["syntax", "/tags/0/script", 2])
    );
    let saved = shop.get("/manage/check").param("version", id(&version)).await.data();
    assert_eq!(json!([saved["errors"], saved["warnings"]]), json!([[], []]));

    let post = |body: Value| app.post("/manage/check").query("{adid:234}").body(body);
    let mut twins = container("a");
    twins["tags"][1]["name"] = "visit".into();
    assert_eq!(codes(&post(twins.clone()).await.data()["errors"]), ["invalid"]);
    assert_eq!(codes(&post(json!({})).await.data()["errors"]), ["syntax"]);
    let large = with_scripts(vec![format!("//{}", "x".repeat(500 << 10)); 9]);
    assert_eq!(codes(&post(large).await.data()["errors"]), ["tooLarge"]);

    post(twins).param("version", id(&version)).await.fails(1);
    post(json!({ "tags": 1 })).await.fails(1);
    shop.get("/manage/check").param("version", MISSING_ID).await.fails(6);
    app.advertiser("other").get("/manage/check").param("version", id(&version)).await.fails(6);
    shop.get("/manage/check").without(AUTHORIZATION).await.refused(401, 2);
    assert_eq!(app.everything().await, before);
}

async fn errors_stop_a_publish_and_warnings_do_not(app: &App) {
    let shop = app.advertiser("234");
    let mut draft = container("a");
    draft["triggers"][1] = json!({ "name": "thanks", "ruleType": 1, "op": 6, "value": "/thanks(" });
    shop.put("/rest/draft", draft.clone()).await.data();
    let errors = shop.get("/manage/check").await.data()["errors"].clone();
    assert_eq!(codes(&errors), ["badPattern"]);
    assert_eq!(shop.get("/manage/publish/draft").await.fails(7), errors[0]["message"]);

    draft["tags"][1]["triggers"] = json!([]);
    draft["tags"][0]["script"] = format!("//{}", noise(200 << 10)).into();
    shop.put("/rest/draft", draft).await.data();
    let warnings = shop.get("/manage/check").await.data()["warnings"].clone();
    assert_eq!(codes(&warnings), ["noTrigger", "unusedTrigger", "unusedBadPattern", "heavyBundle"]);
    shop.edges_serve(&shop.get("/manage/publish/draft").await.data()).await;
}

async fn the_size_is_that_of_the_live_bundle(app: &App) {
    let shop = app.advertiser("234");
    let release = shop.publish("a").await;
    shop.edges_serve(&release).await;
    let review = shop.get("/manage/check").param("version", &release["vid"]).await.data();
    for (key, encoding) in [("plain", "identity"), ("gzip", "gzip"), ("brotli", "br")] {
        let served = app.edges[0].bundle("234").header(ACCEPT_ENCODING, encoding).await;
        assert_eq!(served.header("content-length"), Some(&*review["size"][key].to_string()), "{key}");
    }
}
