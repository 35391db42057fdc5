//! Creating, changing and deleting users.

use super::*;
use crate::support::{App, keys};

on_both_stores!(
    a_bad_user_is_refused_at_its_field,
    an_owner_of_named_advertisers_sees_and_grants_nothing_beyond_them,
    a_new_role_and_a_deletion_hold_from_the_next_request,
    a_new_password_needs_the_current_one_and_ends_other_logins,
);

async fn a_bad_user_is_refused_at_its_field(app: &App) {
    let good = new_user("Ann", "viewer", json!(["a"]));
    let mut silent = good.clone();
    silent.as_object_mut().unwrap().remove("advertisers");
    assert_eq!(app.api(POST, "/users").body(silent).await.json(422)["errors"][0]["pointer"], "/advertisers");
    for (field, value) in [
        ("name", json!("OWNER")),
        ("name", json!("ann/ci")),
        ("name", json!("\u{430}nn")),
        ("name", json!("")),
        ("password", json!("1234567")),
        ("password", json!(123_456_789)),
        ("password", json!("1234567".repeat(40))),
        ("advertisers", json!([])),
        ("role", json!("root")),
    ] {
        let mut bad = good.clone();
        bad[field] = value;
        let answer = app.api(POST, "/users").body(bad).await;
        assert_eq!(answer.json(422)["errors"][0]["pointer"], format!("/{field}"));
        assert!(!answer.text.contains("1234567"), "{}", answer.text);
    }
    assert_eq!(
        keys(&app.api(POST, "/users").body(good).await.json(201)),
        "advertisers creation id name role"
    );
    app.api(POST, "/users").body(new_user("aNN", "viewer", Value::Null)).await.json(409);
    for query in
        ["users?password[gt]=a", "users?sort=password", "users?fields=password", "tokens?digest[gt]=a"]
    {
        app.api(GET, &format!("/{query}")).await.json(400);
    }
    assert!(names(app.api(GET, "/users?q=argon2")).await.is_empty());
}

async fn an_owner_of_named_advertisers_sees_and_grants_nothing_beyond_them(app: &App) {
    let boss = Person::create(app, "boss", "owner", json!(["a", "b"])).await;
    for (name, advertisers) in [("all", Value::Null), ("partly", json!(["a", "c"])), ("other", json!(["c"]))]
    {
        let path = Person::create(app, name, "viewer", advertisers.clone()).await.path;
        let order = json!({ "name": name, "role": "viewer", "advertisers": advertisers });
        let token = token_path(&app.api(POST, "/tokens").body(&order).await.json(201));
        for (method, path) in [(GET, &path), (PATCH, &path), (DELETE, &path), (GET, &token), (DELETE, &token)]
        {
            boss.api(method, path).body(json!({ "advertisers": ["a"] })).await.json(404);
        }
        boss.api(POST, "/users").body(new_user("new", "viewer", advertisers.clone())).await.json(403);
        boss.api(POST, "/tokens").body(order).await.json(403);
        boss.api(PATCH, &boss.path).body(json!({ "advertisers": advertisers })).await.json(403);
    }
    let inside = Person::create(app, "inside", "viewer", json!(["b"])).await;
    let token = inside.api(POST, "/tokens").body(json!({ "name": "inside" })).await.json(201);
    assert_eq!(names(boss.api(GET, "/users")).await, ["boss", "inside"]);
    assert_eq!(names(boss.api(GET, "/tokens")).await, ["inside"]);
    assert_eq!(names(app.api(GET, "/tokens")).await, ["all", "inside", "other", "partly"]);
    let batch = json!({ "operations": [{ "method": "HEAD", "path": "/users" }, { "method": "GET", "path": "/session" }] });
    let results = boss.api(POST, "/batch").body(batch).await.json(200)["results"].take();
    assert_eq!((&results[0]["headers"]["x-total-count"], &results[1]["status"]), (&json!("2"), &json!(404)));
    boss.api(DELETE, &token_path(&token)).await.json(204);
    boss.api(DELETE, &inside.path).await.json(204);
}

async fn a_new_role_and_a_deletion_hold_from_the_next_request(app: &App) {
    let ann = Person::create(app, "ann", "viewer", json!(["a"])).await;
    let create = || ann.api(POST, "/advertisers").body(json!({ "adid": "a" }));
    create().await.json(403);
    ann.api(PATCH, &ann.path).body(json!({ "role": "editor" })).await.json(403);
    let changed = app.api(PATCH, &ann.path).body(json!({ "role": "editor" })).await.json(200);
    assert_eq!(changed["advertisers"], json!(["a"]));
    create().await.json(201);
    app.api(DELETE, &ann.path).await.json(204);
    Person::create(app, "ann", "owner", Value::Null).await;
    ann.api(GET, "/session").await.json(401);
}

async fn a_new_password_needs_the_current_one_and_ends_other_logins(app: &App) {
    let ann = Person::create(app, "ann", "viewer", Value::Null).await;
    let elsewhere = Person::log_in(app, "ANN", PASSWORD).await;
    let bob = Person::create(app, "bob", "publisher", Value::Null).await;
    let change = |current: Value| json!({ "password": "another password", "currentPassword": current });
    ann.api(PATCH, &ann.path).body(change(Value::Null)).await.json(422);
    ann.api(PATCH, &ann.path).body(change(json!("wrong"))).await.json(403);
    bob.api(PATCH, &ann.path).body(change(json!(PASSWORD))).await.json(403);
    let order = json!({ "name": "ci", "role": "owner", "advertisers": null });
    let token = holder(app, &app.api(POST, "/tokens").body(order).await.json(201));
    token.api(PATCH, &ann.path).body(change(json!(PASSWORD))).await.json(403);
    elsewhere.api(GET, "/session").await.json(200);

    ann.api(PATCH, &ann.path).body(change(json!(PASSWORD))).await.json(200);
    ann.api(GET, "/session").await.json(200);
    elsewhere.api(GET, "/session").await.json(401);
    login(app, "ann", PASSWORD).await.json(401);
    login(app, "ann", "another password").await.json(201);

    app.api(PATCH, &ann.path).body(json!({ "password": PASSWORD })).await.json(200);
    ann.api(GET, "/session").await.json(401);
    login(app, "ann", PASSWORD).await.json(201);
}
