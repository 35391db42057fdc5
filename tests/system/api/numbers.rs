//! Versions' numbers.

use futures_util::future::join_all;
use mongodb::bson::doc;
use serde_json::{Value, json};

use super::{DELETE, GET, POST, PUT, code, served, text};
use crate::support::{Advertiser, App, Database, Fleet, container, id, script, with_scripts};

on_both_stores!(versions_are_numbered_from_one_and_taken_by_number);

async fn numbers(shop: &Advertiser<'_>, query: &str) -> Value {
    let list = shop.api(GET, &format!("/versions?{query}")).await.json(200);
    list.as_array().unwrap().iter().map(|version| version["number"].clone()).collect()
}

async fn versions_are_numbered_from_one_and_taken_by_number(app: &App) {
    let (shop, other) = (app.advertiser("shop"), app.advertiser("other"));
    let first = shop.publish("one").await;
    other.publish("theirs").await;
    shop.api(PUT, "/draft").body(with_scripts(["if ("])).await.json(200);
    shop.api(POST, "/release").await.json(422);
    shop.save_draft("two").await;
    let second = shop.api(POST, "/release").await.json(200);
    assert_eq!((&second["number"], &second["previousNumber"]), (&json!(2), &json!(1)));
    join_all((0..8).map(|_| shop.api(POST, "/versions").into_future()))
        .await
        .iter()
        .for_each(|it| drop(it.json(201)));
    assert_eq!(numbers(&shop, "sort=number").await, Value::from_iter(1..=10));
    assert_eq!(numbers(&shop, "number[gte]=9&sort=-number").await, json!([10, 9]));
    assert_eq!(numbers(&other, "").await, json!([1]));

    shop.api(DELETE, "/versions/10").await.json(204);
    for missing in ["10", "0", "11", "99999999999999999999"] {
        shop.api(GET, &format!("/versions/{missing}")).await.json(404);
    }
    assert_eq!(code(&other.api(POST, "/release").body(json!({ "version": 2 })).await, 404), "noVersion");
    assert_eq!(shop.api(POST, "/import").body(container("three")).await.json(200)["keptNumber"], 11);

    assert_eq!(shop.api(GET, "/versions/1").await.json(200)["id"], first["vid"]);
    assert!(
        text(&shop.api(GET, "/diff?from=1&to=2").await.json(200)["tags"][0]["lines"]).contains("mark_two")
    );
    assert!(shop.api(GET, "/export?from=1").await.text.contains("mark_one"));
    let one = json!({ "version": "1" });
    assert!(shop.api(POST, "/draft/load").body(&one).await.text.contains("mark_one"));
    assert_eq!(shop.api(PUT, "/debugging").body(&one).await.json(200)["version"], first["vid"]);
    shop.api(POST, "/previews").body(json!({ "version": 1, "url": "https://a.example/" })).await.json(201);
    shop.api(POST, "/release").body(json!({ "version": 1 })).await.json(200);
    assert!(served(&shop).await.contains(&script("one")));
    assert_eq!(shop.api(GET, "").await.json(200)["live"]["number"], 1);
    assert_eq!(shop.api(GET, "/history").await.json(200)[0]["versionNumber"], 1);
    assert_eq!(shop.api(POST, "/tags/sale/pause").await.json(200)["number"], 12);
}

#[tokio::test]
async fn versions_that_an_older_admin_wrote_are_numbered_by_age_and_keep_their_numbers() {
    let fleet = Fleet::start(Database::new().await, 0, &[]).await;
    let client = fleet.client();
    let shop = client.advertiser("shop");
    let mut saved = Vec::new();
    for mark in 0..12 {
        saved.push(shop.save_version(&mark.to_string()).await);
    }
    shop.api(DELETE, "/versions/2").await.json(204);
    let (versions, advertisers) =
        (fleet.database.collection("versions").await, fleet.database.collection("advertisers").await);
    versions
        .update_many(doc! {}, doc! { "$unset": { "versionNumber": 1 }, "$set": { "number": "theirs" } })
        .await
        .unwrap();
    let counters = doc! { "$unset": { "lastVersionNumber": 1, "keptVersionNumbers": 1 } };
    advertisers.update_many(doc! {}, counters).await.unwrap();

    let (new, lists) =
        tokio::join!(shop.save_version("new"), join_all((0..4).map(|_| numbers(&shop, "sort=creation"))));
    let old = Value::from_iter([1].into_iter().chain(3..=12));
    assert!(
        lists.iter().all(|list| list.as_array().unwrap().starts_with(old.as_array().unwrap())),
        "{lists:?}"
    );
    assert_eq!(shop.api(GET, "/versions/13").await.json(200)["id"], id(&new));
    assert_eq!(shop.api(GET, "/versions/3").await.json(200)["id"], id(&saved[2]));

    // An older admin that still runs beside this one saves another.
    let mut late = versions.find_one(doc! { "versionNumber": 13 }).await.unwrap().unwrap();
    ["_id", "versionNumber"].iter().for_each(|key| drop(late.remove(key)));
    let late = versions.insert_one(late).await.unwrap().inserted_id.as_object_id().unwrap();
    assert_eq!(shop.api(GET, &format!("/versions/{late}")).await.json(200)["number"], 14);

    advertisers.update_many(doc! {}, doc! { "$set": { "lastVersionNumber": 13_i64 } }).await.unwrap();
    shop.save_version("after a dump that was taken during writes").await;
    assert_eq!(
        code(&shop.api(POST, "/release").body(json!({ "version": 14 })).await, 409),
        "ambiguousNumber"
    );
}
