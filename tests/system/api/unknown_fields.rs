//! Fields that a body should not have.

use reqwest::header::HeaderName;
use serde_json::{Value, json};

use super::{GET, PATCH, POST, PUT, column, pointers, text};
use crate::support::{App, Request, container};

on_both_stores!(
    each_is_named_with_its_likely_spelling_in_the_answer_and_the_check,
    every_route_warns_or_if_asked_refuses_and_changes_nothing,
    what_was_read_can_be_sent_back,
    a_batch_passes_its_preference_on,
);

fn strict(request: Request) -> Request {
    request.header(HeaderName::from_static("prefer"), "wait=5, handling=strict")
}

fn misspelt(mark: &str) -> Value {
    let mut sent = container(mark);
    sent["tags"][1]["Paused"] = true.into();
    sent
}

async fn each_is_named_with_its_likely_spelling_in_the_answer_and_the_check(app: &App) {
    let (shop, mut sent) = (app.advertiser("shop"), misspelt("a"));
    sent["triggers"][1]["conditions"] = json!([{ "variable": "Event", "op": 1, "ignore_case": false }]);
    sent["tags"][0]["consents"] = json!(["ads"]);
    sent["tags"][0]["triggers"] = json!([]);
    sent["a/b~"] = json!({ "deeper": 1 });
    let expected = ["/triggers/1/conditions/0/ignore_case", "/tags/0/consents", "/tags/1/Paused", "/a~1b~0"];

    let saved = shop.api(PUT, "/draft").body(&sent).await;
    assert_eq!(saved.header("preference-applied"), None);
    let warnings = saved.json(201)["warnings"].take();
    assert_eq!(column(&warnings, "pointer"), expected);
    let hints = column(&warnings, "message").into_iter().map(|it| it.split("did you mean ").nth(1));
    assert!(
        hints.eq([Some("\"ignoreCase\"?"), Some("\"consent\"?"), Some("\"paused\"?"), None]),
        "{warnings}"
    );

    let check = shop.api(POST, "/draft/check").body(&sent).await.json(200);
    assert_eq!(column(&check["warnings"], "code"), [&["unknownField"; 4][..], &["noTrigger"]].concat());
    let of_draft = shop.api(GET, "/draft/check").await.json(200);
    for field in ["code", "pointer", "message"] {
        assert_eq!(column(&of_draft["warnings"], field), column(&check["warnings"], field));
    }
    let classic = app.post("/manage/check").query("{adid:'shop'}").body(&sent).await.data();
    assert_eq!(classic["warnings"], check["warnings"]);
    assert_eq!(pointers(&strict(shop.api(PUT, "/draft")).body(&sent).await), expected);

    (0..1000).for_each(|n| sent[format!("{n}{}", "x".repeat(1000))] = 1.into());
    let flood = shop.api(PUT, "/draft").body(&sent).await;
    assert!(column(&flood.json(200)["warnings"], "pointer").len() == 100 && flood.text.len() < 80_000);

    // The same content without them is no change, and ends the warnings.
    let draft = shop.api(GET, "/draft").await.json(200);
    assert_eq!(shop.api(PUT, "/draft").body(&draft).await.json(200), draft);
    assert_eq!(column(&shop.api(GET, "/draft/check").await.json(200)["warnings"], "code"), ["noTrigger"]);
}

async fn every_route_warns_or_if_asked_refuses_and_changes_nothing(app: &App) {
    let version =
        format!("/advertisers/shop/versions/{}", text(&app.advertiser("shop").publish("a").await["vid"]));
    let user = json!({ "name": "ann", "password": "long enough", "role": "viewer", "advertisers": null });
    app.api(POST, "/users").body(&user).await.json(201);
    let state = async || (app.everything().await, app.api(GET, "/advertisers").await.json(200));
    for (method, path, body, status, pointer) in [
        (POST, "/advertisers", json!({ "adid": "new", "nmae": "x" }), 201, "/nmae"),
        (PATCH, "/advertisers/shop", json!({ "name": "x", "title": "x" }), 200, "/title"),
        (PUT, "/advertisers/shop/draft", misspelt("b"), 200, "/tags/1/Paused"),
        (POST, "/advertisers/shop/draft/check", misspelt("c"), 200, "/tags/1/Paused"),
        (POST, "/advertisers/shop/versions", json!({ "tags": [] }), 201, "/tags"),
        (PATCH, &version, json!({ "name": "x", "desc": "x" }), 200, "/desc"),
        (
            POST,
            "/advertisers/shop/import",
            json!({ "code": 0, "data": [misspelt("d")] }),
            200,
            "/data/0/tags/1/Paused",
        ),
        (POST, "/advertisers/shop/tags/sale/pause", json!({ "wait": 5 }), 200, "/wait"),
        (POST, "/advertisers/shop/rollback", json!({ "version": "x" }), 200, "/version"),
        (POST, "/session", json!({ "name": "ann", "password": "long enough", "stay": true }), 201, "/stay"),
        (POST, "/batch", json!({ "operations": [], "atomic": true }), 200, "/atomic"),
    ] {
        let (before, request) = (state().await, || app.api(method.clone(), path).body(&body));
        let refusal = strict(request()).await;
        assert_eq!(pointers(&refusal), [pointer], "{path}");
        assert_eq!(refusal.header("preference-applied"), Some("handling=strict"), "{path}");
        assert_eq!(state().await, before, "{path}");
        assert_eq!(column(&request().await.json(status)["warnings"], "pointer"), [pointer], "{path}");
    }
}

async fn what_was_read_can_be_sent_back(app: &App) {
    let shop = app.advertiser("shop");
    let version = format!("/advertisers/shop/versions/{}", text(&shop.publish("a").await["vid"]));
    let user = json!({ "name": "ann", "password": "long enough", "role": "viewer", "advertisers": null });
    let user = format!("/users/{}", text(&app.api(POST, "/users").body(user).await.json(201)["id"]));
    let (draft, debugging) = ("/advertisers/shop/draft", "/advertisers/shop/debugging");
    let read = async |path: &str| app.api(GET, path).await.json(200);
    for (body, method, path) in [
        (read("/advertisers/shop?include=draft,release,versions").await, PATCH, "/advertisers/shop"),
        (read(&version).await, PATCH, &version),
        (read(&user).await, PATCH, &user),
        (read(draft).await, PUT, draft),
        (read(&version).await, PUT, draft),
        (read("/advertisers/shop/release").await, PUT, draft),
        (read("/advertisers/shop/export").await, PUT, draft),
        (read("/advertisers/shop/export").await, POST, "/advertisers/shop/import"),
        (shop.get("/manage").await.data()[0].take(), POST, "/advertisers/shop/import"),
        (app.api(PUT, draft).body(misspelt("b")).await.json(200), PUT, draft),
        (app.api(PUT, debugging).await.json(200), PUT, debugging),
    ] {
        let answer = strict(app.api(method, path)).body(&body).await;
        assert_eq!(answer.json(200).get("warnings"), None, "{body}");
        assert_eq!(answer.header("preference-applied"), Some("handling=strict"));
    }
    let mut renamed = read(&user).await;
    renamed["name"] = "bob".into();
    assert_eq!(pointers(&app.api(PATCH, &user).body(renamed).await), ["/name"]);
}

async fn a_batch_passes_its_preference_on(app: &App) {
    let (path, body) = ("/advertisers/shop/draft", misspelt("a"));
    let save = |headers: Value| json!({ "method": "PUT", "path": path, "body": body, "headers": headers });
    let batch = json!({ "operations": [save(json!({})), save(json!({ "Prefer": "handling=lenient" }))] });
    let results = strict(app.api(POST, "/batch")).body(&batch).await.json(200)["results"].take();
    assert_eq!(json!([results[0]["status"], results[1]["status"]]), json!([422, 201]));
    assert_eq!(results[0]["headers"]["preference-applied"], "handling=strict");

    let answer = app.api(POST, "/batch").body(&batch).await.json(200);
    assert_eq!(column(&answer["results"][0]["body"]["warnings"], "pointer"), ["/tags/1/Paused"]);
    assert_eq!(answer.get("warnings"), None);
}
