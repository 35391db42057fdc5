//! What the admin does for the console: its page, the set-up link and the debug cookies.

use futures_util::future::join_all;
use reqwest::Method;
use reqwest::header::{AUTHORIZATION, COOKIE};
use serde_json::json;

use crate::support::{Answer, App, eventually_some};

const PASSWORD: &str = "a password for the tests";

on_both_stores!(the_setup_link_makes_one_owner_and_never_another);

async fn set_up(app: &App, grant: &str, name: &str, password: &str) -> Answer {
    let body = json!({ "grant": grant, "name": name, "password": password });
    app.api(Method::POST, "/setup").without(AUTHORIZATION).body(body).await
}

async fn printed(app: &App, label: &str) -> String {
    eventually_some(label, async || app.admin_process().printed(label).pop()).await
}

async fn the_setup_link_makes_one_owner_and_never_another(app: &mut App) {
    let link = printed(app, "Setup:").await;
    let grant = link.split_once("/#/setup/").unwrap().1;
    app.crash_and_restart().await;
    set_up(app, &format!("9{grant}"), "ann", PASSWORD).await.json(403);
    set_up(app, grant, "ann", "short").await.json(422);

    let mut answers = join_all(["ann", "bob", "cy"].map(|name| set_up(app, grant, name, PASSWORD))).await;
    answers.sort_by_key(|answer| answer.status);
    assert_eq!(answers.iter().map(|answer| answer.status.as_u16()).collect::<Vec<_>>(), [201, 409, 409]);
    let session =
        app.api(Method::GET, "/session").without(AUTHORIZATION).header(COOKIE, &answers[0].cookies());
    let session = session.await.json(200);
    assert_eq!((&session["role"], &session["advertisers"]), (&json!("owner"), &json!(null)));

    let user = format!("/users/{}", session["user"].as_str().unwrap());
    assert_eq!(app.api(Method::DELETE, &user).await.status, 204);
    assert_eq!(app.api(Method::GET, "/users").await.json(200), json!([]));
    app.crash_and_restart().await;
    printed(app, "Console:").await;
    set_up(app, grant, "dee", PASSWORD).await.json(409);
}

#[tokio::test]
async fn the_debug_cookies_are_set_read_and_cleared() {
    let app = App::embedded().await;
    app.advertiser("shop").publish("a").await;
    let version = app.api(Method::GET, "/advertisers/shop/versions").await.json(200)[0]["id"].clone();
    let debugging = |method| app.api(method, "/advertisers/shop/debugging");
    for version in [json!(null), version] {
        let started = debugging(Method::PUT).body(json!({ "version": version })).await;
        let state = debugging(Method::GET).header(COOKIE, &started.cookies()).await.json(200);
        assert_eq!(state, json!({ "active": true, "version": version }));
        let stopped = debugging(Method::DELETE).header(COOKIE, &started.cookies()).await;
        assert!(!stopped.cookies().is_empty());
        assert_eq!(
            debugging(Method::GET).header(COOKIE, &stopped.cookies()).await.json(200)["active"],
            false
        );
    }
    debugging(Method::PUT).body(json!({ "version": "0".repeat(24) })).await.json(404);
}

#[tokio::test]
async fn the_page_has_a_strict_policy_and_only_its_own_files() {
    let app = App::embedded().await;
    let page = app.get("/").without(AUTHORIZATION).await;
    let policy = page.header("content-security-policy").unwrap();
    for rule in
        ["default-src 'none';", "script-src 'self';", "frame-ancestors 'none';", "require-trusted-types"]
    {
        assert!(policy.contains(rule), "{policy}");
    }
    assert!(!policy.contains("unsafe") && !policy.contains("http") && !policy.contains('*'), "{policy}");
    let files: Vec<_> =
        [" src=\"", " href=\""].iter().flat_map(|start| page.text.split(start).skip(1)).collect();
    assert!(!files.is_empty(), "the admin was built without the console");
    for file in
        files.iter().map(|rest| rest.split('"').next().unwrap()).filter(|url| !url.starts_with("data:"))
    {
        let name = file.strip_prefix("./assets/").unwrap_or_else(|| panic!("{file} is not the admin's"));
        assert_eq!(app.get(&format!("/assets/{name}")).await.status, 200, "{file}");
    }
}
