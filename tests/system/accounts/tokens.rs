//! API tokens.

use super::*;
use crate::support::{App, eventually, now_ms};

on_both_stores!(
    a_token_is_shown_once_and_signs_the_history_after_its_holder,
    a_token_never_exceeds_its_user_and_dies_with_them,
    a_token_makes_none_that_outlives_it,
    a_token_expires,
);

async fn a_token_is_shown_once_and_signs_the_history_after_its_holder(app: &App) {
    let ann = Person::create(app, "ann", "editor", Value::Null).await;
    for vague in [json!({ "name": "x" }), json!({ "name": "x", "role": "viewer" })] {
        app.api(POST, "/tokens").body(vague).await.json(422);
    }
    ann.api(POST, "/tokens").body(json!({ "name": "x", "role": "viewer" })).await.json(422);
    ann.api(POST, "/tokens").body(json!({ "name": "x", "advertiser": ["a"] })).await.json(422);
    let mut token = ann.api(POST, "/tokens").body(json!({ "name": "owner" })).await.json(201);
    ann.api(POST, "/tokens").body(json!({ "name": "owner" })).await.json(409);
    holder(app, &token).advertiser("a").save_draft("a").await;
    assert_eq!(app.api(GET, "/advertisers/a/history").await.json(200)[0]["by"], "ann/owner");
    token.as_object_mut().unwrap().remove("token");
    assert_eq!(ann.api(GET, "/tokens").await.json(200), json!([token]));
    assert_eq!(ann.api(GET, &token_path(&token)).await.json(200), token);

    let bob = Person::create(app, "bob", "publisher", Value::Null).await;
    assert!(names(bob.api(GET, "/tokens")).await.is_empty());
    bob.api(DELETE, &token_path(&token)).await.json(404);
    ann.api(DELETE, &token_path(&token)).await.json(204);
}

async fn a_token_never_exceeds_its_user_and_dies_with_them(app: &App) {
    let ann = Person::create(app, "ann", "publisher", json!(["a", "b"])).await;
    ann.api(POST, "/tokens")
        .body(json!({ "name": "x", "role": "owner", "advertisers": ["a"] }))
        .await
        .json(403);
    let token = holder(app, &ann.api(POST, "/tokens").body(json!({ "name": "ci" })).await.json(201));
    let rights = async || {
        let session = token.api(GET, "/session").await.json(200);
        json!([session["role"], session["advertisers"]])
    };
    app.api(PATCH, &ann.path).body(json!({ "role": "owner", "advertisers": null })).await.json(200);
    assert_eq!(rights().await, json!(["publisher", ["a", "b"]]));
    token.api(GET, &ann.path).await.json(403);
    app.api(PATCH, &ann.path).body(json!({ "role": "viewer", "advertisers": ["b", "c"] })).await.json(200);
    assert_eq!(rights().await, json!(["viewer", ["b"]]));
    assert_eq!(names(ann.api(GET, "/tokens")).await, ["ci"]);
    app.api(DELETE, &ann.path).await.json(204);
    token.api(GET, "/session").await.json(401);
    assert!(names(app.api(GET, "/tokens")).await.is_empty());
}

async fn a_token_makes_none_that_outlives_it(app: &App) {
    let order = |name: &str, expires: Value| json!({ "name": name, "role": "editor", "advertisers": ["a"], "expires": expires });
    let expires = now_ms() + 3_600_000;
    app.api(POST, "/tokens").body(order("unrelated", Value::Null)).await.json(201);
    let first = app.api(POST, "/tokens").body(order("0", json!(expires))).await.json(201);
    let mut line = vec![holder(app, &first)];
    line[0].api(POST, "/tokens").body(order("later", json!(expires + 1))).await.json(403);
    for depth in 1..=3 {
        let child =
            line[depth - 1].api(POST, "/tokens").body(order(&depth.to_string(), Value::Null)).await.json(201);
        assert_eq!(child["expires"], expires);
        line.push(holder(app, &child));
    }
    line[3].api(POST, "/tokens").body(order("4", Value::Null)).await.json(403);
    assert_eq!(names(line[1].api(GET, "/tokens")).await, ["1", "2"]);
    app.api(DELETE, &token_path(&first)).await.json(204);
    for token in line {
        token.get("/rest/draft").await.refused(401, 2);
    }
    assert_eq!(names(app.api(GET, "/tokens")).await, ["unrelated"]);
}

async fn a_token_expires(app: &App) {
    let order = |expires| json!({ "name": "ci", "advertisers": null, "expires": expires });
    app.api(POST, "/tokens").body(order(now_ms() / 1000 + 60)).await.json(422);
    let expires = now_ms() + 3000;
    let token = holder(app, &app.api(POST, "/tokens").body(order(expires)).await.json(201));
    eventually("the token is refused", async || token.api(GET, "/session").await.status == 401).await;
    assert!(now_ms() >= expires);
}
