//! Copying to another advertiser.

use reqwest::header::IF_NONE_MATCH;

use super::*;

fn copy_sale(target: &Advertiser, from: &str) -> Request {
    target.api(POST, "/draft/copy").body(json!({ "from": from, "tags": ["Sale"] }))
}

pub(super) async fn a_copy_is_tried_and_then_made_once(app: &App) {
    let source = with_draft(app, "source", sale()).await;
    let mut own = sale();
    (own["tags"], own["variables"][0]["value"]) = (json!([]), json!("order.total"));
    let target = with_draft(app, "target", own).await;
    let (source_before, target_before) = (draft(&source).await, draft(&target).await);

    let tried = copy_sale(&target, "source").param("dryRun", true).await.json(200);
    assert_eq!(draft(&target).await, target_before);
    let made = copy_sale(&target, "source").header(IF_MATCH, etag(&tried)).await.json(200);
    let changes = json!([
        { "kind": "tag", "name": "Sale", "outcome": "added" },
        { "kind": "trigger", "name": "Thanks", "outcome": "reused" },
        { "kind": "variable", "name": "Total 2", "outcome": "renamed", "from": "Total" },
    ]);
    assert_eq!((&tried["changes"], &made["changes"]), (&changes, &changes));
    let after = draft(&target).await;
    assert_eq!(after["tags"], json!([{ "name": "Sale", "script": "sale({{Total 2}})", "triggers": [1] }]));
    assert_eq!(after["variables"][0], target_before["variables"][0]);

    copy_sale(&target, "source").header(IF_MATCH, etag(&tried)).await.json(412);
    assert_eq!(copy_sale(&target, "source").await.json(200)["etag"], made["etag"]);
    assert_eq!((draft(&source).await, draft(&target).await), (source_before, after));
    target.api(GET, "/release").await.json(404);
    target.api(POST, "/release").await.json(200);

    let fresh = app.advertiser("fresh");
    copy_sale(&fresh, "source").await.json(404);
    app.api(POST, "/advertisers").body(json!({ "adid": "fresh" })).await.json(201);
    assert!(copy_sale(&fresh, "source").param("dryRun", true).await.json(200)["etag"].is_null());
    copy_sale(&fresh, "source").header(IF_NONE_MATCH, "*").await.json(200);
    assert_eq!(draft(&fresh).await["tags"][0]["triggers"], json!([0]));
}

pub(super) async fn a_copy_needs_an_editor_who_can_see_the_source(app: &App) {
    with_draft(app, "secret", sale()).await;
    with_draft(app, "mine", json!({ "tags": [], "triggers": [] })).await;
    let (outsider, viewer) = (
        holder(app, "outsider", "owner", &["mine"]).await,
        holder(app, "viewer", "viewer", &["mine", "secret"]).await,
    );
    let before = app.everything().await;
    for is_dry_run in [true, false] {
        let copy =
            |client: &Client, to, from| copy_sale(&client.advertiser(to), from).param("dryRun", is_dry_run);
        let hidden = copy(&outsider, "mine", "secret").await.json(404);
        assert_eq!(
            copy(&outsider, "mine", "nowhere").await.json(404),
            hidden,
            "it must not tell which exist"
        );
        copy(&outsider, "secret", "mine").await.json(404);
        copy(&viewer, "mine", "secret").await.json(403);
    }
    assert_eq!(app.everything().await, before);
    copy_sale(&holder(app, "both", "editor", &["mine", "secret"]).await.advertiser("mine"), "secret")
        .await
        .json(200);
}

pub(super) async fn other_settings_are_a_warning_or_a_refusal(app: &App) {
    let mut imported = sale();
    imported["settings"] = json!({ "gtm": { "containerId": "GTM-A" }, "consent": { "default": "denied" } });
    imported["triggers"][0]["conditions"] = json!([{ "variable": "Event", "op": 1, "value": "{{Total}}" }]);
    with_draft(app, "imported", imported).await;
    let plain = with_draft(app, "plain", json!({ "tags": [], "triggers": [] })).await;
    let warning = &copy_sale(&plain, "imported").await.json(200)["warnings"][0];
    assert!(
        warning["code"] == "editLosesGtm" && warning["message"].as_str().unwrap().contains("Google"),
        "{warning}"
    );
    let problem = plain
        .api(POST, "/draft/copy")
        .body(json!({ "from": "imported", "triggers": ["Idle"] }))
        .await
        .json(422);
    assert!(problem["detail"].as_str().unwrap().starts_with(r#"trigger "Idle" compares"#), "{problem}");
}
