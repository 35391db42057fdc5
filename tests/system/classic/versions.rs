//! `/rest/version`.

use serde_json::json;

use crate::support::{App, container, id, ids};

on_both_stores!(
    a_new_version_has_exactly_the_classic_keys_and_defaults,
    a_version_that_was_never_published_can_be_replaced,
    a_version_that_was_ever_published_changes_only_its_name_and_description,
    a_deleted_version_is_hidden_unless_the_query_names_deleted,
    deleting_by_adid_takes_only_that_advertisers_versions,
    the_live_version_cannot_be_deleted,
);

async fn a_new_version_has_exactly_the_classic_keys_and_defaults(app: &App) {
    let mut body = container("a");
    body["publish"] = 5.into();
    let version = app.advertiser("234").post("/rest/version", body).await.data();
    let expected = json!({
        "_id": version["_id"], "creation": version["creation"].as_i64().unwrap(), "publish": 0,
        "adid": "234", "name": "", "description": "", "deleted": false, "__v": 0,
        "triggers": container("a")["triggers"], "tags": container("a")["tags"],
    });
    assert_eq!(version, expected);
    assert_eq!(app.get(&format!("/rest/version/{}", id(&version))).await.data(), expected);
}

async fn a_version_that_was_never_published_can_be_replaced(app: &App) {
    let shop = app.advertiser("234");
    let path = format!("/rest/version/{}", id(&shop.save_version("a").await));
    let mut body = container("b");
    body["name"] = "Spring".into();
    assert_eq!(shop.put(&path, body).await.data(), json!({ "ok": 1, "n": 1 }));
    let version = app.get(&path).await.data();
    assert_eq!((&version["name"], &version["tags"]), (&json!("Spring"), &container("b")["tags"]));
}

async fn a_version_that_was_ever_published_changes_only_its_name_and_description(app: &App) {
    let shop = app.advertiser("234");
    let (former, live) = (shop.publish("a").await, shop.publish("b").await);
    for release in [former, live] {
        let path = format!("/rest/version/{}", release["vid"].as_str().unwrap());
        let mut version = app.get(&path).await.data();
        shop.put(&path, container("changed")).await.fails(6);
        assert_eq!(app.get(&path).await.data(), version);

        version["name"] = "Spring".into();
        version["description"] = "For the sale".into();
        assert_eq!(shop.put(&path, version.clone()).await.data(), json!({ "ok": 1, "n": 1 }));
        let renamed = app.get(&path).await.data();
        for key in ["name", "description", "tags", "triggers", "publish"] {
            assert_eq!(renamed[key], version[key], "{key}");
        }
    }
}

async fn a_deleted_version_is_hidden_unless_the_query_names_deleted(app: &App) {
    let shop = app.advertiser("234");
    let (gone, kept) = (shop.save_version("a").await, shop.save_version("b").await);
    assert_eq!(app.delete(&format!("/rest/version/{}", id(&gone))).await.data(), json!({ "ok": 1, "n": 1 }));

    assert_eq!(ids(&shop.versions().await), [id(&kept)]);
    assert_eq!(ids(&shop.get("/manage").await.data()), [id(&kept), id(&shop.draft().await)]);
    let deleted = app.get("/rest/version").query("{deleted:true}").await.data();
    assert_eq!((ids(&deleted), &deleted[0]["deleted"]), (vec![id(&gone)], &json!(true)));
    shop.get(&format!("/manage/publish/version/{}", id(&gone))).await.fails(6);
}

async fn deleting_by_adid_takes_only_that_advertisers_versions(app: &App) {
    let shop = app.advertiser("234");
    shop.save_version("a").await;
    shop.save_version("b").await;
    let kept = app.advertiser("567").save_version("c").await;
    assert_eq!(shop.delete("/rest/version").await.data(), json!({ "ok": 1, "n": 2 }));
    assert_eq!(app.get("/rest/version").await.data(), json!([kept]));
}

async fn the_live_version_cannot_be_deleted(app: &App) {
    let shop = app.advertiser("234");
    shop.save_version("older").await;
    let path = format!("/rest/version/{}", shop.publish("a").await["vid"].as_str().unwrap());
    let before = app.everything().await;
    app.delete(&path).await.fails(6);
    shop.delete("/rest/version").await.fails(6);
    assert_eq!(app.everything().await, before);

    shop.publish("b").await;
    assert_eq!(app.delete(&path).await.data(), json!({ "ok": 1, "n": 1 }));
}
