//! The owner's token, and `--no-auth`.

use reqwest::header::AUTHORIZATION;
use serde_json::json;

use crate::support::{App, Database, Fleet, TOKEN, container};

on_both_stores!(the_classic_api_needs_the_owners_token, health_checks_need_no_token,);

async fn the_classic_api_needs_the_owners_token(app: &App) {
    let shop = app.advertiser("234");
    shop.publish("a").await;
    let before = app.everything().await;
    let requests = || {
        [
            shop.get("/rest/draft"),
            shop.get("/REST/Draft/"),
            shop.put("/rest/draft", container("b")),
            shop.post("/rest/version", container("b")),
            shop.delete("/rest/release"),
            shop.get("/manage"),
            shop.get("/manage/publish/draft"),
            shop.get("/manage/debug/draft"),
            shop.get("/manage/release").param("cookie", r#"{"234":""}"#),
        ]
    };
    for request in requests() {
        let answer = request.without(AUTHORIZATION).await;
        answer.refused(401, 2);
        assert_eq!(answer.cookies(), "");
    }
    for wrong in [
        "Bearer".to_owned(),
        format!("Bearer {TOKEN}x"),
        format!("Bearer {TOKEN:.20}"),
        format!("Basic {TOKEN}"),
    ] {
        for request in requests() {
            request.header(AUTHORIZATION, &wrong).await.refused(401, 2);
        }
    }
    assert_eq!(app.everything().await, before);
}

async fn health_checks_need_no_token(app: &App) {
    for path in ["/healthz", "/readyz"] {
        assert_eq!(app.get(path).without(AUTHORIZATION).await.status, 200);
        assert_eq!(app.edges[0].get(path).await.status, 200);
    }
}

#[tokio::test]
async fn no_auth_lets_a_client_without_a_token_in() {
    let fleet = Fleet::start(Database::new().await, 0, &["--no-auth"]).await;
    let client = fleet.client();
    let draft =
        client.advertiser("234").post("/rest/draft", container("a")).without(AUTHORIZATION).await.data();
    assert_eq!(client.get("/rest/draft").without(AUTHORIZATION).await.data(), json!([draft]));
}

#[tokio::test]
async fn an_admin_gives_previews_to_its_edges_only_and_logs_no_token() {
    let fleet = Fleet::start(Database::new().await, 0, &[]).await;
    let client = fleet.client();
    client.advertiser("234").publish("a").await;
    let preview =
        client.get(scriptstore_common::feed::PREVIEW_PATH).param("adid", 234).param("target", "draft");
    assert_eq!(preview.without(AUTHORIZATION).await.status, 401);
    assert!(!fleet.admin.process.log().contains(TOKEN));
}
