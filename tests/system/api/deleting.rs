//! Deleting an advertiser, and using its id again.

use std::time::Duration;

use mongodb::bson::doc;
use reqwest::header::COOKIE;
use serde_json::{Value, json};

use super::{DELETE, GET, PATCH, POST, PUT, code, column, served, text, user};
use crate::support::{App, Client, Database, Fleet, Service, TOKEN, eventually, scratch_folder, script};

on_both_stores!(
    nothing_of_a_deleted_advertiser_is_left_for_the_next_with_its_id,
    a_racing_publish_or_the_deletion_wins
);

async fn nothing_of_a_deleted_advertiser_is_left_for_the_next_with_its_id(app: &App) {
    let (shop, other) = (app.advertiser("shop"), app.advertiser("other"));
    let theirs = other.publish("other").await;
    let old = shop.publish("old").await;
    for mark in 0..30 {
        shop.save_draft(&mark.to_string()).await;
    }
    let only = user(app, "only", "owner", json!(["shop"])).await;
    let both = user(app, "both", "owner", json!(["shop", "other"])).await;
    let link = async || {
        let link = shop.api(POST, "/previews").body(json!({ "url": "https://a.example/" })).await.json(201);
        format!("/p/shop.js?grant={}", text(&link["grant"]))
    };
    let cookies = async || shop.api(PUT, "/debugging").await.cookies();
    let (old_link, old_cookies) = (link().await, cookies().await);
    shop.api(PATCH, "").body(json!({ "requireApproval": true })).await.json(200);

    assert_eq!(code(&shop.api(DELETE, "").await, 409), "advertiserIsLive");
    assert!(served(&shop).await.contains(&script("old")));
    shop.api(DELETE, "/release").await.json(204);
    only.advertiser("shop").api(DELETE, "").await.json(204);
    for (method, path) in
        [(GET, ""), (DELETE, ""), (GET, "/draft"), (GET, "/versions/1"), (POST, "/rollback")]
    {
        shop.api(method, path).await.json(404);
    }
    shop.api(POST, "/release").body(json!({ "version": old["vid"] })).await.json(404);
    assert_eq!(column(&app.api(GET, "/advertisers").await.json(200), "adid"), ["other"]);
    assert!(!app.everything().await.to_string().contains("shop"));

    let created = app.api(POST, "/advertisers").body(json!({ "adid": "shop" })).await.json(201);
    assert_eq!((&created["live"], &created["requireApproval"]), (&Value::Null, &json!(false)));
    assert_eq!(column(&shop.api(GET, "/history").await.json(200), "action"), ["createAdvertiser"]);
    shop.api(POST, "/rollback").await.json(409);
    shop.save_draft("new").await;
    for former in [&only, &both] {
        former.advertiser("shop").api(GET, "/draft").await.json(404);
    }
    assert_eq!(column(&both.api(GET, "/users").await.json(200), "name"), ["both"]);
    assert_eq!(
        app.api(GET, "/tokens?sort=creation&fields=advertisers").await.json(200),
        json!([{ "advertisers": [] }, { "advertisers": ["other"] }])
    );

    let edge = &app.edges[0];
    for (link, cookies, sees) in [(old_link, old_cookies, false), (link().await, cookies().await, true)] {
        assert_eq!(edge.get(&link).await.text.contains(&script("new")), sees);
        assert_eq!(edge.bundle("shop").header(COOKIE, &cookies).await.text.contains(&script("new")), sees);
    }
    let published = shop.api(POST, "/release").await.json(200);
    assert_eq!((&published["number"], &published["previous"]), (&json!(1), &Value::Null));
    assert!(served(&shop).await.contains(&script("new")));
    other.edges_serve(&theirs).await;
}

async fn a_racing_publish_or_the_deletion_wins(app: &App) {
    for round in 0..12_u64 {
        let shop = app.advertiser(&format!("raced-{round}"));
        shop.save_version("old").await;
        // The delay only varies how the two overlap.
        let delete = async {
            tokio::time::sleep(Duration::from_millis(round * round)).await;
            shop.api(DELETE, "").await
        };
        let body = if round % 2 == 0 { json!({}) } else { json!({ "version": 1 }) };
        let (published, deleted) = tokio::join!(shop.api(POST, "/release").body(body).into_future(), delete);
        let is_live = published.status == 200;
        deleted.json(if is_live { 409 } else { 204 });
        assert_eq!(served(&shop).await.contains(&script("old")), is_live, "round {round}");
        shop.api(GET, "").await.json(if is_live { 200 } else { 404 });
    }
}

#[tokio::test]
async fn an_edge_that_slept_through_the_deletion_does_not_bring_the_release_back() {
    let (mut fleet, folder) = (Fleet::start(Database::new().await, 0, &[]).await, scratch_folder());
    let mut edge = Service::edge(
        &fleet.redis.url(),
        &fleet.admin.url(),
        &["--data-dir", folder.path().to_str().unwrap()],
    );
    edge.ready().await;
    let client = Client::new(fleet.admin.url(), vec![edge.url()], TOKEN);
    let shop = client.advertiser("shop");
    shop.edges_serve(&shop.publish("old").await).await;
    let files = || std::fs::read_dir(folder.path().join("releases")).unwrap().count();
    eventually("it is on the edge's disk", async || files() == 1).await;
    edge.process.kill();

    shop.api(DELETE, "/release").await.json(204);
    shop.api(DELETE, "").await.json(204);
    fleet.redis.restart().await;
    edge.restart().await;
    shop.edges_serve(&Value::Null).await;
    shop.api(GET, "").await.json(404);
    shop.edges_serve(&shop.publish("new").await).await;
}

#[tokio::test]
async fn a_deletion_that_was_cut_short_publishes_nothing_and_leaves_nothing_to_the_next() {
    let fleet = Fleet::start(Database::new().await, 0, &[]).await;
    let client = fleet.client();
    let shop = client.advertiser("shop");
    shop.save_version("old").await;
    let mut records = Vec::new();
    for name in ["drafts", "versions", "advertisers"] {
        let collection = fleet.database.collection(name).await;
        records.push((collection.find_one(doc! {}).await.unwrap().unwrap(), collection));
    }
    let put_back = async |count: usize| {
        for (record, collection) in &records[..count] {
            collection.insert_one(record).await.unwrap();
        }
    };

    // As a crash just after its commit leaves it.
    shop.api(DELETE, "").await.json(204);
    put_back(3).await;
    for body in [json!({}), json!({ "version": 1 })] {
        assert_eq!(code(&shop.api(POST, "/release").body(body).await, 409), "advertiserIsDeleted");
    }
    shop.api(DELETE, "").await.json(204);

    // As writes that raced it leave it.
    put_back(2).await;
    shop.api(POST, "/release").await.json(404);
    shop.save_draft("new").await;
    assert_eq!(shop.versions().await, json!([]));
    assert_eq!(shop.api(POST, "/release").await.json(200)["number"], 1);
}
