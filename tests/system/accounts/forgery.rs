//! Requests that another origin's page makes a browser send.

use reqwest::header::{CONTENT_TYPE, HOST, ORIGIN};

use super::*;
use crate::support::{App, Database, Fleet, container};

on_both_stores!(another_origin_can_neither_use_the_cookie_nor_log_in);

const OTHER_ORIGINS: [(&str, &str); 5] = [
    ("sec-fetch-site", "cross-site"),
    ("sec-fetch-site", "same-site"),
    ("origin", "http://127.0.0.1:1"),
    ("origin", "https://shop.example"),
    ("origin", "null"),
];

async fn another_origin_can_neither_use_the_cookie_nor_log_in(app: &App) {
    let ann = Person::create(app, "ann", "publisher", Value::Null).await;
    let shop = app.advertiser("234");
    shop.save_draft("a").await;
    let before = app.everything().await;
    let classic = || ann.sends(shop.get("/manage/publish/draft"));
    let bodiless = || ann.api(POST, "/advertisers/234/versions").without(CONTENT_TYPE);
    let import =
        || ann.api(POST, "/advertisers/234/import").header(CONTENT_TYPE, "text/plain").body(container("b"));
    for (name, value) in OTHER_ORIGINS {
        import().header(header("x-requested-with"), "page").header(header(name), value).await.json(403);
        classic().header(header(name), value).await.refused(403, 2);
        bodiless().header(CONTENT_TYPE, "application/json").header(header(name), value).await.json(403);
        login(app, "ann", PASSWORD).header(header(name), value).await.json(403);
    }
    // What an image or a form sends in a browser that says nothing of its origin.
    classic().without(CONTENT_TYPE).await.fails(2);
    bodiless().await.json(403);
    for form in ["text/plain", "application/x-www-form-urlencoded", "multipart/form-data; boundary=a"] {
        import().header(CONTENT_TYPE, form).await.json(403);
    }
    bodiless().header(CONTENT_TYPE, "text/plain; application/json").await.json(403);
    login(app, "ann", PASSWORD).header(CONTENT_TYPE, "text/plain").await.json(403);
    for path in ["/api/v1/session", "/manage/publish/draft"] {
        let preflight = app.request(Method::OPTIONS, path).header(ORIGIN, "https://shop.example").await;
        assert_eq!(preflight.header("access-control-allow-origin"), None);
    }
    assert_eq!(app.everything().await, before);

    bodiless().header(header("x-requested-with"), "console").await.json(201);
    import().header(header("x-requested-with"), "console").await.json(200);
    classic().header(header("sec-fetch-site"), "same-origin").await.data();
    classic().header(HOST, "admin.example:81").header(ORIGIN, "http://admin.example:81").await.data();
}

#[tokio::test]
async fn no_auth_still_refuses_other_origins() {
    let fleet = Fleet::start(Database::new().await, 0, &["--no-auth"]).await;
    let client = fleet.client();
    client.advertiser("234").save_draft("a").await;
    let save = || client.api(POST, "/advertisers/234/versions").without(AUTHORIZATION).without(CONTENT_TYPE);
    for (name, value) in OTHER_ORIGINS {
        save().header(header(name), value).await.json(403);
        let import = client.api(POST, "/advertisers/234/import").without(AUTHORIZATION).body(container("b"));
        import.header(CONTENT_TYPE, "text/plain").header(header(name), value).await.json(403);
        client.get("/rest/draft").without(AUTHORIZATION).header(header(name), value).await.refused(403, 2);
    }
    save().await.json(201);
}
