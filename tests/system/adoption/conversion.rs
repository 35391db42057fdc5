//! Old records go live, open, and can be worked on.

use mongodb::IndexModel;
use mongodb::bson::doc;
use mongodb::options::IndexOptions;
use reqwest::Method;
use serde_json::{Value, json};

use super::old_service::{THEN, draft, hex, insert, records, release, version};
use super::{adopted, bundle_after, served};
use crate::support::{Database, container, converted_tags, script};

fn wire(mut fields: Value, mark: &str) -> Value {
    fields["triggers"] = container(mark)["triggers"].take();
    fields["tags"] = container(mark)["tags"].take();
    fields["__v"] = 0.into();
    fields
}

#[tokio::test]
async fn every_release_goes_live_and_every_draft_and_version_opens() {
    let database = Database::new().await;
    let mut signed = draft(1, 234, "b", THEN + 5);
    signed.insert("createBy", "ann");
    insert(&database, "drafts", [signed, draft(2, "edited", "next", THEN), draft(3, "new", "a", THEN)]).await;
    let versions =
        [version(4, "234", "a", 0), version(5, 234, "b", THEN + 9), version(6, "edited", "c", THEN)];
    insert(&database, "versions", versions).await;
    insert(&database, "releases", [release(7, 234, "b", 5), release(8, "edited", "c", 6)]).await;
    let (fleet, client) = adopted(database).await;

    for (adid, id, vid, mark) in [("234", 7, 5, "b"), ("edited", 8, 6, "c")] {
        let expected = json!({ "_id": hex(id), "vid": hex(vid), "adid": adid, "tags": converted_tags(mark) });
        assert_eq!(served(&client, adid).await, expected);
        assert!(client.advertiser(adid).bundle().await.contains(&script(mark)));
    }
    client.advertiser("new").edges_serve(&Value::Null).await;

    let shop = client.advertiser("234");
    assert_eq!(shop.draft().await, wire(json!({ "_id": hex(1), "creation": THEN + 5, "adid": "234" }), "b"));
    let saved = |id, publish: i64, mark| {
        let fields = json!({
            "_id": hex(id), "creation": THEN, "publish": publish, "adid": "234",
            "name": "", "description": "", "deleted": false,
        });
        wire(fields, mark)
    };
    assert_eq!(shop.versions().await, json!([saved(4, 0, "a"), saved(5, THEN + 9, "b")]));
    for (path, mark) in [("/draft".to_owned(), "b"), (format!("/versions/{}", hex(4)), "a")] {
        assert_eq!(shop.api(Method::GET, &path).await.json(200)["tags"], container(mark)["tags"]);
    }
    assert_eq!(records(&fleet.database, "drafts").await[0].get_str("createBy").unwrap(), "ann");

    let list = client.api(Method::GET, "/advertisers").param("sort", "adid").await.json(200);
    let status = |it: &Value| json!([it["adid"], it["live"]["version"], it["draftDiffers"]]);
    let statuses: Value = list.as_array().unwrap().iter().map(status).collect();
    assert_eq!(statuses, json!([["234", hex(5), false], ["edited", hex(6), true], ["new", null, true]]));
    let history = shop.api(Method::GET, "/history").await.json(200);
    assert_eq!((&history[0]["by"], &history[0]["version"]), (&json!("old service"), &json!(hex(5))));

    shop.put(&format!("/rest/version/{}", hex(5)), container("rewritten")).await.fails(6);
    let later = shop.publish("later").await;
    shop.edges_serve(&later).await;
    assert_eq!((&later["_id"], &shop.draft().await["_id"]), (&json!(hex(7)), &json!(hex(1))));
    assert!(bundle_after(&client, "234", "/rollback").await.contains(&script("b")));
    shop.edges_serve(&shop.get(&format!("/manage/publish/version/{}", hex(4))).await.data()).await;
}

#[tokio::test]
async fn a_release_keeps_its_own_tags_whatever_became_of_its_version() {
    let database = Database::new().await;
    let mut deleted = version(3, "deleted", "live", 0);
    deleted.insert("deleted", true);
    let versions = [version(1, "rewritten", "wrong", THEN), version(2, "other", "wrong", THEN), deleted];
    insert(&database, "versions", versions).await;
    insert(&database, "drafts", [draft(9, "removed", "live", THEN)]).await;
    let cases = [("rewritten", 1), ("foreign", 2), ("deleted", 3), ("removed", 4)];
    insert(&database, "releases", cases.map(|(adid, vid)| release(10 + vid, adid, "live", vid))).await;
    let (fleet, client) = adopted(database).await;

    for ((adid, vid), tag) in cases.into_iter().zip(["Tag%202", "Tag%202", "sale", "sale"]) {
        let live = served(&client, adid).await;
        assert_eq!(live["tags"], converted_tags("live"));
        assert_eq!(live["vid"] == hex(vid), vid > 2, "{adid}");
        let path = format!("/versions/{}", live["vid"].as_str().unwrap());
        assert_eq!(client.advertiser(adid).api(Method::GET, &path).await.json(200)["live"], true);
        let paused = bundle_after(&client, adid, &format!("/tags/{tag}/pause")).await;
        assert!(paused.contains(&script("live")) && !paused.contains("window.sale"), "{adid}");
        bundle_after(&client, adid, "/rollback").await;
        assert_eq!(client.advertiser(adid).release().await, live);
    }
    let untouched = client.get(&format!("/rest/version/{}", hex(1))).await.data();
    assert_eq!(untouched["tags"], container("wrong")["tags"]);
    assert!(fleet.admin.process.log().contains("\"rewritten\": its version holds something else"));
}

#[tokio::test]
async fn indexes_from_before_are_no_obstacle() {
    let database = Database::new().await;
    insert(&database, "drafts", [draft(1, "234", "a", THEN)]).await;
    insert(&database, "releases", [release(2, "234", "a", 3)]).await;
    for (name, unique) in [("drafts", false), ("releases", true)] {
        let options = IndexOptions::builder().unique(unique).build();
        let index = IndexModel::builder().keys(doc! { "adid": 1.0 }).options(options).build();
        database.collection(name).await.create_index(index).await.unwrap();
    }
    let (fleet, client) = adopted(database).await;
    served(&client, "234").await;
    for name in ["drafts", "releases"] {
        let second = fleet.database.collection(name).await.insert_one(doc! { "adid": "234" }).await;
        assert!(second.unwrap_err().to_string().contains("E11000"), "{name}");
    }
}

#[tokio::test]
async fn what_the_old_service_adds_later_is_adopted_at_the_next_start_but_displaces_nothing() {
    let (mut fleet, client) = adopted(Database::new().await).await;
    let own = client.advertiser("234").publish("own").await;
    insert(&fleet.database, "versions", [version(1, "late", "a", THEN)]).await;
    insert(&fleet.database, "releases", [release(2, "late", "a", 1), release(3, 234, "b", 4)]).await;
    insert(&fleet.database, "drafts", [draft(5, 234, "b", THEN * 2)]).await;

    fleet.admin.restart().await;
    assert_eq!(served(&client, "late").await["vid"], hex(1));
    assert_eq!(served(&client, "234").await, own);
    assert_eq!(client.advertiser("234").draft().await["tags"], container("own")["tags"]);
    assert_eq!(records(&fleet.database, "setAside").await.len(), 2);
}
