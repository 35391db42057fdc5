//! A regression test for each of the eight faults of the Node service.

use futures_util::future::join_all;
use reqwest::header::COOKIE;
use serde_json::{Value, json};

use crate::support::{App, container, converted_tags, eventually, id, ids, keys, now_ms, script};

on_both_stores!(
    fault_1_each_write_gets_its_own_creation,
    fault_2_array_items_grow_no_id,
    fault_3_answers_are_plain_json,
    fault_4_a_boolean_means_the_same_bare_or_in_quotes,
    fault_5_an_advertiser_never_has_two_releases,
    fault_6_an_empty_string_or_object_is_not_absent,
    fault_7_toversion_without_a_draft_is_an_answer_and_not_a_crash,
    fault_8_a_cookie_cannot_fetch_another_advertisers_version,
);

async fn fault_1_each_write_gets_its_own_creation(app: &App) {
    let shop = app.advertiser("234");
    let mut previous = shop.save_draft("a").await["creation"].as_i64().unwrap();
    for step in 0..4 {
        eventually("the clock moves on", async || now_ms() > previous).await;
        let record = match step {
            0 => shop.save_draft("a").await,
            1 => shop.get("/manage/toversion").await.data(),
            2 => shop.post("/rest/version", container("a")).await.data(),
            _ => shop.get("/manage/export").await.data(),
        };
        let creation = record["creation"].as_i64().unwrap();
        assert!(creation > previous, "step {step}");
        previous = creation;
    }
}

async fn fault_2_array_items_grow_no_id(app: &App) {
    let shop = app.advertiser("234");
    let mut body = container("a");
    body["tags"][0]["_id"] = "sent back by a client".into();
    body["triggers"][0]["_id"] = "sent back by a client".into();
    shop.post("/rest/draft", body).await.data();
    assert_eq!(shop.get("/manage/publish/draft").await.data()["tags"], converted_tags("a"));
    for record in [&shop.draft().await, &shop.versions().await[0]] {
        assert_eq!(json!({ "triggers": record["triggers"], "tags": record["tags"] }), container("a"));
    }
}

async fn fault_3_answers_are_plain_json(app: &App) {
    let shop = app.advertiser("234");
    assert_eq!(shop.put("/rest/draft", container("a")).await.data(), json!({ "ok": 1, "n": 1 }));
    shop.get("/manage/publish/draft").await.data();
    let all = app.everything().await;
    let (draft, version, release) = (&all["drafts"][0], &all["versions"][0], &all["releases"][0]);
    assert_eq!(keys(draft), "__v _id adid creation tags triggers");
    assert_eq!(keys(version), "__v _id adid creation deleted description name publish tags triggers");
    assert_eq!(keys(release), "_id adid tags vid");
    assert!(
        [&draft["_id"], &version["_id"], &release["_id"], &release["vid"]].into_iter().all(Value::is_string)
    );
    assert!([&draft["creation"], &version["creation"], &version["publish"]].into_iter().all(Value::is_i64));
    assert_eq!(shop.delete("/rest/draft").await.data(), json!({ "ok": 1, "n": 1 }));
}

async fn fault_4_a_boolean_means_the_same_bare_or_in_quotes(app: &App) {
    let shop = app.advertiser("234");
    for flag in [true, false] {
        for written in [format!("{flag}"), format!("\"{flag}\""), format!("'{flag}'")] {
            shop.save_draft("a").await;
            let listed = shop.get("/rest/draft").param("release", &written).await.data();
            assert_eq!(listed[0].get("vid").is_some(), flag, "release={written}");

            let before = ids(&shop.versions().await).len();
            shop.get("/manage/export").param("overwrite", &written).await.data();
            assert_eq!(ids(&shop.versions().await).len() == before, flag, "overwrite={written}");
        }
    }
}

async fn fault_5_an_advertiser_never_has_two_releases(app: &App) {
    let shop = app.advertiser("234");
    shop.save_draft("a").await;
    for answer in join_all((0..6).map(|_| shop.get("/manage/publish/draft").into_future())).await {
        answer.data();
    }
    assert_eq!(ids(&app.get("/rest/release").await.data()).len(), 1);
    shop.edges_serve(&shop.release().await).await;
    let last = shop.publish("b").await;
    assert_eq!(app.get("/rest/release").await.data(), json!([last]));
}

async fn fault_6_an_empty_string_or_object_is_not_absent(app: &App) {
    let shop = app.advertiser("234");
    let release = shop.publish("live").await;
    let draft = shop.save_draft("draft").await;
    let asking = || shop.get("/manage/release").header(COOKIE, r#"scriptStore={"234":""}"#);
    assert_eq!(asking().await.data()["vid"], draft["_id"]);
    assert_eq!(asking().param("cookie", "{}").await.data(), release);

    let mut body = container("a");
    body["name"] = "named".into();
    body["tags"][1]["conversion"] = "".into();
    assert_eq!(shop.post("/rest/version", body).await.data()["tags"][1]["conversion"], "");
    let unnamed = app.get("/rest/version").query("{name:''}").await.data();
    assert_eq!(ids(&unnamed), [release["vid"].as_str().unwrap()]);
}

async fn fault_7_toversion_without_a_draft_is_an_answer_and_not_a_crash(app: &App) {
    let shop = app.advertiser("234");
    assert!(shop.get("/manage/toversion").await.fails(6).contains("draft"));
    assert_eq!(shop.versions().await, json!([]));
}

async fn fault_8_a_cookie_cannot_fetch_another_advertisers_version(app: &App) {
    let (shop, edge) = (app.advertiser("234"), &app.edges[0]);
    let release = shop.publish("live").await;
    shop.edges_serve(&release).await;
    let foreign = app.advertiser("567").save_version("private").await;
    let cookies = shop.get(&format!("/manage/debug/version/{}", id(&foreign))).await.cookies();
    assert_eq!(shop.get("/manage/release").header(COOKIE, &cookies).await.data(), release);
    assert_eq!(edge.release("234").header(COOKIE, &cookies).await.data(), release);
    let bundle = edge.bundle("234").header(COOKIE, &cookies).await.text;
    assert!(bundle.contains(&script("live")) && !bundle.contains(&script("private")));
}
