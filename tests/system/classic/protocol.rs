//! What holds for every request: content type, paths and the envelope.

use reqwest::Method;
use reqwest::header::CONTENT_TYPE;
use serde_json::json;

use crate::support::{App, MISSING_ID, container, id};

on_both_stores!(
    every_request_needs_the_json_content_type,
    paths_match_in_any_case_with_or_without_a_trailing_slash,
    an_unknown_path_is_code_5,
    a_well_formed_id_that_matches_nothing_reads_as_null,
    a_malformed_id_under_rest_is_code_4,
    put_and_delete_never_sweep_the_database,
    an_id_with_another_advertisers_adid_reaches_nothing,
);

async fn every_request_needs_the_json_content_type(app: &App) {
    let shop = app.advertiser("234");
    for path in ["/rest/draft", "/manage", "/manage/export", "/manage/release"] {
        shop.get(path).without(CONTENT_TYPE).await.fails(2);
        for wrong in ["text/plain", "application/jsonp", "text/plain; x=application/json"] {
            shop.get(path).header(CONTENT_TYPE, wrong).await.fails(2);
        }
    }
    shop.post("/rest/draft", container("a")).without(CONTENT_TYPE).await.fails(2);
    for right in ["Application/JSON", "application/json;charset=UTF-8", "application/json ; a=b"] {
        assert_eq!(shop.get("/rest/draft").header(CONTENT_TYPE, right).await.data(), json!([]));
    }
}

async fn paths_match_in_any_case_with_or_without_a_trailing_slash(app: &App) {
    let shop = app.advertiser("Shop");
    let draft = shop.save_draft("a").await;
    for path in ["/rest/draft/", "/REST/Draft", "/Rest/DRAFT/"] {
        assert_eq!(shop.get(path).await.data(), json!([draft]));
    }
    assert_eq!(shop.get(&format!("/REST/DRAFT/{}/", id(&draft).to_uppercase())).await.data(), draft);
    assert_eq!(shop.get("/Manage/").await.data()[0]["_id"], draft["_id"]);
    shop.get("/manage/toVersion/").await.data();
    let release = shop.get("/MANAGE/Publish/Draft/").await.data();
    shop.edges_serve(&release).await;
    assert_eq!(app.edges[0].get("/Manage/Release/").query("{adid:'Shop'}").await.data(), release);
    assert_eq!(app.advertiser("shop").release().await, json!(null), "an adid keeps its case");
}

async fn an_unknown_path_is_code_5(app: &App) {
    let too_long = format!("/rest/draft/{MISSING_ID}/more");
    let paths = [
        "/rest",
        "/rest/drafts",
        &too_long,
        "/manage/nothing",
        "/manage/publish",
        "/manage/debug",
        "/nothing",
    ];
    for path in paths {
        app.advertiser("234").get(path).await.fails(5);
    }
    app.request(Method::PATCH, "/rest/draft").await.fails(5);
}

async fn a_well_formed_id_that_matches_nothing_reads_as_null(app: &App) {
    for resource in ["draft", "version", "release"] {
        assert_eq!(app.get(&format!("/rest/{resource}/{MISSING_ID}")).await.data(), json!(null));
        assert_eq!(app.get(&format!("/rest/{resource}")).await.data(), json!([]));
    }
}

async fn a_malformed_id_under_rest_is_code_4(app: &App) {
    let shop = app.advertiser("234");
    for resource in ["draft", "version", "release"] {
        let path = format!("/rest/{resource}/not-an-id");
        assert!(app.get(&path).await.fails(4).contains("ObjectId"));
        shop.put(&path, container("a")).await.fails(4);
        shop.delete(&path).await.fails(4);
    }
}

async fn put_and_delete_never_sweep_the_database(app: &App) {
    app.advertiser("234").publish("a").await;
    let before = app.everything().await;
    let mut body = container("b");
    body["adid"] = "234".into();
    for path in ["/rest/draft", "/rest/version", "/rest/release"] {
        app.delete(path).await.fails(1);
        app.put(path).body(container("b")).await.fails(1);
        for query in ["{}", "{adid:{$ne:''}}", "{adid:{$in:['234']}}", "{adid:null}"] {
            app.delete(path).query(query).await.fails(1);
            app.put(path).query(query).body(&body).await.fails(1);
        }
    }
    assert_eq!(app.everything().await, before);
}

async fn an_id_with_another_advertisers_adid_reaches_nothing(app: &App) {
    let (shop, other) = (app.advertiser("234"), app.advertiser("567"));
    let release = shop.publish("a").await;
    let (draft, version) = (shop.draft().await, shop.save_version("b").await);
    let before = app.everything().await;
    for (resource, record) in [("draft", &draft), ("version", &version), ("release", &release)] {
        let path = format!("/rest/{resource}/{}", id(record));
        assert_eq!(other.get(&path).await.data(), json!(null));
        assert_eq!(other.delete(&path).await.data(), json!({ "ok": 1, "n": 0 }));
        let body = if resource == "release" { json!({ "tags": [] }) } else { container("c") };
        assert_eq!(other.put(&path, body).await.data(), json!({ "ok": 1, "n": 0 }));
    }
    assert_eq!(app.everything().await, before);
}
