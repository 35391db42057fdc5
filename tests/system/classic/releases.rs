//! `/rest/release`: writing one is publishing, and reaches the edges like any publish.

use serde_json::{Value, json};

use crate::support::{App, MISSING_ID, converted_tags, id, script};

on_both_stores!(
    a_release_has_exactly_the_classic_keys,
    tags_in_release_form_are_saved_as_a_version_and_published,
    put_publishes_by_adid_or_by_id,
    delete_unpublishes_by_adid_or_by_id,
    a_release_that_cannot_be_published_changes_nothing,
);

async fn a_release_has_exactly_the_classic_keys(app: &App) {
    let shop = app.advertiser("234");
    let version = shop.save_version("a").await;
    let release = shop.post("/rest/release", json!({ "vid": version["_id"] })).await.data();
    let expected =
        json!({ "_id": id(&release), "vid": version["_id"], "adid": "234", "tags": converted_tags("a") });
    assert_eq!(release, expected);
    assert_eq!(app.get(&format!("/rest/release/{}", id(&release))).await.data(), expected);
    assert_eq!(
        app.get("/rest/release").query(json!({ "vid": version["_id"] })).await.data(),
        json!([expected])
    );
    shop.edges_serve(&release).await;
}

async fn tags_in_release_form_are_saved_as_a_version_and_published(app: &App) {
    let shop = app.advertiser("234");
    let release = shop.post("/rest/release", json!({ "tags": converted_tags("a") })).await.data();
    assert_eq!(release["tags"], converted_tags("a"));
    let versions = shop.get("/rest/version").param("release", true).await.data();
    assert_eq!(versions, json!([{ "vid": release["vid"], "tags": converted_tags("a") }]));
    assert_eq!(shop.draft().await, Value::Null);
    shop.edges_serve(&release).await;
    assert!(shop.bundle().await.contains(&script("a")));
}

async fn put_publishes_by_adid_or_by_id(app: &App) {
    let shop = app.advertiser("234");
    let first = shop.publish("a").await;
    let by_adid = shop.put("/rest/release", json!({ "tags": converted_tags("b") })).await;
    assert_eq!(by_adid.data(), json!({ "ok": 1, "n": 1 }));
    let second = shop.release().await;
    assert_eq!(second["tags"], converted_tags("b"));
    shop.edges_serve(&second).await;

    let by_id = app
        .put(&format!("/rest/release/{}", id(&second)))
        .body(json!({ "adid": "234", "vid": first["vid"] }));
    assert_eq!(by_id.await.data(), json!({ "ok": 1, "n": 1 }));
    assert_eq!(shop.release().await["vid"], first["vid"]);
    shop.edges_serve(&shop.release().await).await;
}

async fn delete_unpublishes_by_adid_or_by_id(app: &App) {
    let shop = app.advertiser("234");
    for by_id in [false, true] {
        let release = shop.publish("a").await;
        shop.edges_serve(&release).await;
        let path = format!("/rest/release/{}", id(&release));
        let delete = || if by_id { app.delete(&path) } else { shop.delete("/rest/release") };
        assert_eq!(delete().await.data(), json!({ "ok": 1, "n": 1 }));
        assert_eq!(delete().await.data(), json!({ "ok": 1, "n": 0 }));

        assert_eq!(app.get("/rest/release").await.data(), json!([]));
        assert_eq!((app.get(&path).await.data(), shop.release().await), (Value::Null, Value::Null));
        shop.edges_serve(&Value::Null).await;
        assert!(!shop.bundle().await.contains(&script("a")));
    }
}

async fn a_release_that_cannot_be_published_changes_nothing(app: &App) {
    let shop = app.advertiser("234");
    shop.publish("a").await;
    let foreign = app.advertiser("567").save_version("b").await;
    let before = app.everything().await;
    let cases = [
        (json!({}), 1),
        (json!({ "tags": "none" }), 1),
        (json!({ "vid": MISSING_ID }), 6),
        (json!({ "vid": foreign["_id"] }), 6),
        (json!({ "tags": [{ "script": "", "triggers": [{ "ruleType": 99, "op": 1, "value": "" }] }] }), 7),
        (json!({ "tags": [{ "script": "if (", "triggers": [] }] }), 7),
    ];
    for (body, code) in cases {
        shop.post("/rest/release", body.clone()).await.fails(code);
        shop.put("/rest/release", body).await.fails(code);
    }
    app.post("/rest/release").body(json!({ "tags": [] })).await.fails(1);
    assert_eq!(app.everything().await, before);
}
