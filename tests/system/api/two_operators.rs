//! Two people who roll back, or rename a version, at the same time.

use futures_util::future::join_all;
use reqwest::header::{IF_MATCH, IF_NONE_MATCH};
use serde_json::json;

use super::{DELETE, GET, PATCH, POST, code, served, text};
use crate::support::{App, script};

on_both_stores!(neither_undoes_the_other);

async fn neither_undoes_the_other(app: &App) {
    of_rollbacks_from_one_release_only_one_happens(app).await;
    edits_of_a_name_and_a_description_are_both_kept(app).await;
}

async fn of_rollbacks_from_one_release_only_one_happens(app: &App) {
    let shop = app.advertiser("rolled");
    shop.publish("good").await;
    shop.publish("bad").await;
    let seen = shop.api(GET, "/release").await;
    let (header, field) = (seen.header("etag").unwrap(), seen.json(200)["etag"].take());
    shop.api(GET, "/release").header(IF_NONE_MATCH, header).await.json(304);
    shop.api(PATCH, "/versions/2").body(json!({ "name": "Bad" })).await.json(200);
    shop.api(GET, "/release").header(IF_NONE_MATCH, header).await.json(200);

    let roll_back = |etag: &str| shop.api(POST, "/rollback").header(IF_MATCH, etag).into_future();
    let mut statuses: Vec<_> =
        join_all([header; 4].map(roll_back)).await.iter().map(|it| it.status).collect();
    statuses.sort();
    assert_eq!(statuses, [200, 412, 412, 412]);
    assert_eq!(code(&roll_back(text(&field)).await, 412), "releaseChanged");
    assert!(served(&shop).await.contains(&script("good")));

    let now = shop.api(GET, "/release").await.json(200);
    assert_eq!(now["action"], "rollback");
    assert_eq!(roll_back(text(&now["etag"])).await.json(200)["number"], 2);
    // The same version is live as at first, but not by the same decision.
    roll_back(header).await.json(412);

    let if_nothing_is_live = || shop.api(POST, "/rollback").header(IF_NONE_MATCH, "*");
    if_nothing_is_live().await.json(412);
    shop.api(DELETE, "/release").await.json(204);
    assert_eq!(if_nothing_is_live().await.json(200)["number"], 2);
    if_nothing_is_live().await.json(412);
}

async fn edits_of_a_name_and_a_description_are_both_kept(app: &App) {
    let shop = app.advertiser("renamed");
    shop.save_version("a").await;
    let edit = |field: &str, value: &str| shop.api(PATCH, "/versions/1").body(json!({ field: value }));
    for round in (0..10).map(|round| round.to_string()) {
        join_all(["name", "description"].map(|field| edit(field, &round).into_future())).await;
        let version = shop.api(GET, "/versions/1").await.json(200);
        assert_eq!([text(&version["name"]), text(&version["description"])], [&round; 2]);
    }

    let seen = shop.api(GET, "/versions/1").await;
    let rename = |name| edit("name", name).header(IF_MATCH, seen.header("etag").unwrap()).into_future();
    let mut answers = join_all(["Ann's", "Bob's"].map(rename)).await;
    answers.sort_by_key(|answer| answer.status);
    assert_eq!(code(&answers[1], 412), "versionChanged");
    let won = answers[0].json(200);
    assert_eq!(shop.api(GET, "/versions/1").await.json(200), won);
    edit("name", "Both").header(IF_MATCH, text(&won["etag"])).await.json(200);
}
