//! Uses, and the edits that keep references right. The compiler's own tests cover each kind of reference.

mod copying;

use futures_util::future::join_all;
use reqwest::Method;
use reqwest::header::IF_MATCH;
use serde_json::{Value, json};

use crate::support::{Advertiser, App, Client, Request};

const GET: Method = Method::GET;
const POST: Method = Method::POST;
const PUT: Method = Method::PUT;

on_both_stores!(edits_keep_references_right_and_overwrite_nobody);

async fn edits_keep_references_right_and_overwrite_nobody(app: &App) {
    uses_name_what_depends_on_each_item(app).await;
    a_rename_is_tried_made_and_recorded(app).await;
    a_revert_puts_back_only_what_is_named(app).await;
    a_refused_edit_changes_nothing(app).await;
    racing_edits_all_arrive(app).await;
    copying::a_copy_is_tried_and_then_made_once(app).await;
    copying::a_copy_needs_an_editor_who_can_see_the_source(app).await;
    copying::other_settings_are_a_warning_or_a_refusal(app).await;
}

fn sale() -> Value {
    json!({
        "tags": [{ "name": "Sale", "script": "sale({{Total}})", "triggers": [1] }],
        "triggers": [
            { "name": "Idle", "ruleType": 0, "op": 0, "value": "" },
            { "name": "Thanks", "ruleType": 1, "op": 2, "value": "/thanks" },
        ],
        "variables": [{ "name": "Total", "type": "dataLayer", "value": "total" }],
    })
}

async fn with_draft<'a>(app: &'a App, adid: &str, content: Value) -> Advertiser<'a> {
    let shop = app.advertiser(adid);
    shop.api(PUT, "/draft").body(content).await.json(201);
    shop
}

async fn draft(shop: &Advertiser<'_>) -> Value {
    shop.api(GET, "/draft").await.json(200)
}

async fn holder(app: &App, name: &str, role: &str, advertisers: &[&str]) -> Client {
    let order = json!({ "name": name, "role": role, "advertisers": advertisers });
    app.with_token(app.api(POST, "/tokens").body(order).await.json(201)["token"].as_str().unwrap())
}

fn rename(shop: &Advertiser, from: &str, to: &str) -> Request {
    shop.api(POST, "/draft/rename").body(json!({ "kind": "variable", "from": from, "to": to }))
}

fn etag(answer: &Value) -> &str {
    answer["etag"].as_str().unwrap()
}

async fn uses_name_what_depends_on_each_item(app: &App) {
    with_draft(app, "used", sale()).await;
    let viewer = holder(app, "reader", "viewer", &["used", "absent"]).await;
    let by_sale = json!([{ "kind": "tag", "name": "Sale" }]);
    assert_eq!(
        viewer.advertiser("used").api(GET, "/draft/uses").await.json(200),
        json!({ "items": [
            { "kind": "trigger", "name": "Idle", "usedBy": [], "unused": true },
            { "kind": "trigger", "name": "Thanks", "usedBy": by_sale, "unused": false },
            { "kind": "variable", "name": "Total", "usedBy": by_sale, "unused": false },
        ] })
    );
    viewer.advertiser("absent").api(GET, "/draft/uses").await.json(404);
    rename(&viewer.advertiser("used"), "Total", "Sum").param("dryRun", true).await.json(403);
    viewer.advertiser("used").api(POST, "/draft/revert").body(json!({ "tags": ["Sale"] })).await.json(403);
}

async fn a_rename_is_tried_made_and_recorded(app: &App) {
    let shop = with_draft(app, "renamed", sale()).await;
    let before = draft(&shop).await;
    let changes = json!([
        { "kind": "variable", "name": "Sum", "outcome": "renamed", "from": "Total" },
        { "kind": "tag", "name": "Sale", "outcome": "updated" },
    ]);
    let tried = rename(&shop, "Total", "Sum").param("dryRun", true).await.json(200);
    assert_eq!(tried, json!({ "dryRun": true, "changes": changes, "etag": before["etag"] }));
    assert_eq!(draft(&shop).await, before);

    let editor = holder(app, "renamer", "editor", &["renamed"]).await;
    let answer = rename(&editor.advertiser("renamed"), "Total", "Sum").header(IF_MATCH, etag(&tried)).await;
    let after = draft(&shop).await;
    assert_eq!(answer.json(200), json!({ "dryRun": false, "changes": changes, "etag": after["etag"] }));
    assert_eq!(
        (answer.header("etag"), &after["tags"][0]["script"]),
        (Some(etag(&after)), &json!("sale({{Sum}})"))
    );
    let entry = &shop.api(GET, "/history").await.json(200)[0];
    assert!(entry["action"] == "saveDraft" && entry["by"].as_str().unwrap().ends_with("renamer"), "{entry}");
    rename(&shop, "Sum", "Net").header(IF_MATCH, etag(&tried)).await.json(412);
}

async fn a_revert_puts_back_only_what_is_named(app: &App) {
    let shop = with_draft(app, "reverted", sale()).await;
    let revert = |items: Value| shop.api(POST, "/draft/revert").body(items);
    revert(json!({ "tags": ["Sale"] })).await.json(404);
    let live = shop.api(POST, "/release").await.json(200);
    let tags = json!([{ "name": "Sale", "script": "other()" }, { "name": "New", "script": "new Image" }]);
    let changed = shop
        .api(PUT, "/draft")
        .body(json!({ "tags": tags, "triggers": [sale()["triggers"][0]] }))
        .await
        .json(200);

    let tried = revert(json!({ "tags": ["Sale"] })).param("dryRun", true).await.json(200);
    assert_eq!(draft(&shop).await, changed);
    let made = revert(json!({ "tags": ["Sale"] })).header(IF_MATCH, etag(&tried)).await.json(200);
    let changes = json!([
        { "kind": "tag", "name": "Sale", "outcome": "replaced" },
        { "kind": "trigger", "name": "Thanks", "outcome": "added" },
        { "kind": "variable", "name": "Total", "outcome": "added" },
    ]);
    assert_eq!((&tried["changes"], &made["changes"]), (&changes, &changes));
    assert_eq!(draft(&shop).await["tags"][1]["name"], "New");
    revert(json!({ "tags": ["New"] })).header(IF_MATCH, etag(&tried)).await.json(412);
    assert_eq!(revert(json!({ "tags": ["New"] })).await.json(200)["changes"][0]["outcome"], "removed");
    assert_eq!(shop.api(GET, "").await.json(200)["draftDiffers"], false);
    assert_eq!(shop.api(GET, "/release").await.json(200)["revision"], live["revision"]);
}

async fn a_refused_edit_changes_nothing(app: &App) {
    let shop = with_draft(app, "refused", sale()).await;
    shop.api(POST, "/release").await.json(200);
    let before = app.everything().await;
    for (action, body, pointer) in [
        ("rename", json!({ "kind": "variable", "from": "Sale", "to": "Sum" }), "/from"),
        ("rename", json!({ "kind": "trigger", "from": "Idle", "to": "Thanks" }), "/to"),
        ("rename", json!({ "kind": "tags", "from": "Sale", "to": "Sum" }), "/kind"),
        ("rename", json!({ "kind": "tag", "from": "Sale", "to": "Sum", "dryRun": true }), "/dryRun"),
        ("revert", json!({ "tags": ["Sale", "Sael"] }), "/tags/1"),
        ("revert", json!({ "tag": ["Sale"] }), "/tag"),
        ("revert", json!({}), ""),
        ("copy", json!({ "from": "used", "triggers": ["Sale"] }), "/triggers/0"),
        ("copy", json!({ "from": "used", "tags": ["Sale"], "overwrite": true }), "/overwrite"),
    ] {
        let problem = shop.api(POST, &format!("/draft/{action}")).body(&body).await.json(422);
        assert_eq!(problem["errors"][0]["pointer"], pointer, "{body}");
    }
    rename(&shop, "Total", "Sum").param("dryrun", true).await.json(400);
    rename(&shop, "Total", "Sum").param("dryRun", "yes").await.json(400);
    assert_eq!(app.everything().await, before);
}

async fn racing_edits_all_arrive(app: &App) {
    let names = |prefix: &str| Vec::from_iter((0..6).map(|at| format!("{prefix}{at}")));
    let variables = |prefix| {
        Value::from_iter(
            names(prefix).iter().map(|name| json!({ "name": name, "type": "cookie", "value": "" })),
        )
    };
    let shop =
        with_draft(app, "raced", json!({ "tags": [], "triggers": [], "variables": variables("old") })).await;
    let renames =
        names("old").into_iter().zip(names("new")).map(|(from, to)| rename(&shop, &from, &to).into_future());
    for answer in join_all(renames).await {
        answer.json(200);
    }
    assert_eq!(draft(&shop).await["variables"], variables("new"));
}
