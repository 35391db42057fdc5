//! Drafts and versions.

use futures_util::future::join_all;
use reqwest::header::{IF_MATCH, IF_NONE_MATCH};
use serde_json::json;

use super::{DELETE, GET, PATCH, POST, PUT, column, pointers, text};
use crate::support::{App, MISSING_ID, container, id, script, with_scripts};

on_both_stores!(editors_keep_their_work_and_never_overwrite_each_other_unawares);

async fn editors_keep_their_work_and_never_overwrite_each_other_unawares(app: &App) {
    a_stale_etag_changes_nothing(app).await;
    one_of_racing_editors_wins(app).await;
    a_check_reports_and_saves_nothing(app).await;
    versions_are_saved_renamed_loaded_and_deleted(app).await;
}

async fn a_stale_etag_changes_nothing(app: &App) {
    let shop = app.advertiser("shop");
    let save = |mark| shop.api(PUT, "/draft").body(container(mark));
    save("one").header(IF_MATCH, "*").await.json(412);
    shop.api(GET, "").await.json(404);
    let created = save("one").header(IF_NONE_MATCH, "*").await;
    let etag = created.header("etag").unwrap();
    assert_eq!(created.json(201)["etag"], etag);
    shop.api(GET, "").await.json(200);
    save("two").header(IF_NONE_MATCH, "*").await.json(412);

    let unchanged = shop.api(GET, "/draft").header(IF_NONE_MATCH, etag).await;
    assert!(unchanged.json(304).is_null() && unchanged.header("etag") == Some(etag));
    let sent_back = shop.api(PUT, "/draft").body(created.json(201)).header(IF_MATCH, etag).await;
    assert_eq!(sent_back.json(200), created.json(201), "the same content is no change");

    let version = shop.save_version("classic").await;
    let before = app.everything().await;
    let load = shop.api(POST, "/draft/load").body(json!({ "version": id(&version), "keep": true }));
    for request in
        [save("two"), save("classic"), load, shop.api(POST, "/versions"), shop.api(POST, "/release")]
    {
        request.header(IF_MATCH, etag).await.json(412);
    }
    assert_eq!(app.everything().await, before);

    let fresh = shop.api(GET, "/draft").header(IF_NONE_MATCH, etag).await.json(200);
    save("two").header(IF_MATCH, &format!("{etag}, W/{}", text(&fresh["etag"]))).await.json(200);
}

async fn one_of_racing_editors_wins(app: &App) {
    let shop = app.advertiser("raced");
    let mut condition = (IF_NONE_MATCH, "*".to_owned());
    for round in 0..6 {
        let answers = join_all((0..6).map(|editor| {
            let save = shop.api(PUT, "/draft").body(container(&format!("{round}_{editor}")));
            save.header(condition.0.clone(), &condition.1).into_future()
        }))
        .await;
        let winners: Vec<_> = answers.iter().filter(|answer| answer.status != 412).collect();
        assert_eq!(winners.len(), 1, "round {round}");
        let won = winners[0].json(if round == 0 { 201 } else { 200 });
        assert_eq!(shop.api(GET, "/draft").await.json(200), won);
        condition = (IF_MATCH, text(&won["etag"]).to_owned());
    }
}

async fn a_check_reports_and_saves_nothing(app: &App) {
    let shop = app.advertiser("checked");
    shop.api(GET, "/draft/check").await.json(404);
    let draft = shop.save_draft("fine").await;
    let review = shop.api(GET, "/draft/check").await.json(200);
    assert_eq!(review["errors"], json!([]));
    assert!(review["warnings"].is_array() && review["size"]["gzip"].as_u64() > Some(0));
    assert_eq!(shop.api(POST, "/draft/check").await.json(200), review);
    let broken = shop.api(POST, "/draft/check").body(with_scripts(["ok()", "if ("])).await.json(200);
    assert_eq!(column(&broken["errors"], "pointer"), ["/tags/1/script"]);
    assert_eq!(shop.draft().await, draft);
}

async fn versions_are_saved_renamed_loaded_and_deleted(app: &App) {
    let shop = app.advertiser("kept");
    shop.api(POST, "/versions").await.json(404);
    shop.save_draft("one").await;
    let saved = shop.api(POST, "/versions").body(json!({ "name": "One", "description": "First" })).await;
    let version = saved.json(201);
    assert_eq!(app.get(saved.header("location").unwrap()).await.json(200), version);
    let path = format!("/versions/{}", text(&version["id"]));
    shop.api(PATCH, &path).body(json!({ "name": "Uno" })).await.json(200);
    let renamed = shop.api(GET, &path).await.json(200);
    assert_eq!((text(&renamed["name"]), text(&renamed["description"])), ("Uno", "First"));
    assert_eq!(renamed["tags"], version["tags"]);
    let long = json!({ "description": "d".repeat(10_001) });
    assert_eq!(pointers(&shop.api(PATCH, &path).body(long).await), ["/description"]);

    shop.save_draft("two").await;
    let load = json!({ "version": version["id"], "keep": true });
    assert_eq!(shop.api(POST, "/draft/load").body(&load).await.json(200)["tags"], version["tags"]);
    assert_eq!(shop.versions().await[1]["tags"][0]["script"], script("two"));

    let other = app.advertiser("shop");
    other.api(POST, "/draft/load").body(&load).await.json(404);
    other.api(POST, "/release").body(json!({ "version": version["id"] })).await.json(404);
    for method in [GET, PATCH, DELETE] {
        other.api(method.clone(), &path).await.json(404);
        shop.api(method.clone(), &format!("/versions/{MISSING_ID}")).await.json(404);
        shop.api(method, "/versions/latest").await.json(404);
    }

    shop.api(POST, "/release").body(json!({ "version": version["id"] })).await.json(200);
    assert_eq!(shop.api(GET, &path).await.json(200)["live"], true);
    shop.api(DELETE, &path).await.json(409);
    shop.api(DELETE, "/release").await.json(204);
    shop.api(DELETE, &path).await.json(204);
    shop.api(GET, &path).await.json(404);
    assert_eq!(shop.api(GET, "/versions").await.header("x-total-count"), Some("1"));
}
