//! The login cookie, and what the store and the log hold of credentials.

use mongodb::bson::doc;

use super::*;
use crate::support::{App, Database, Fleet, Service, TOKEN, eventually};

on_both_stores!(the_cookie_serves_both_apis_until_logout, a_wrong_name_and_a_wrong_password_look_alike);

async fn the_cookie_serves_both_apis_until_logout(app: &mut App) {
    let cookie = Person::create(app, "ann", "viewer", Value::Null).await.cookie;
    app.crash_and_restart().await;
    let ann = Person { client: app, cookie, path: String::new() };
    let attributes = "; Path=/; Max-Age=43200; HttpOnly; SameSite=Strict";
    assert!(login(app, "ann", PASSWORD).await.set_cookie("scriptStoreLogin").ends_with(attributes));
    let secure = login(app, "ann", PASSWORD).header(header("x-forwarded-proto"), "https").await;
    assert!(secure.set_cookie("__Host-scriptStoreLogin").ends_with(&format!("{attributes}; Secure")));
    ann.api(GET, "/session").header(COOKIE, &secure.cookies()).await.json(200);
    ann.api(GET, "/session").header(header("x-forwarded-proto"), "https").await.json(401);

    assert_eq!(ann.api(GET, "/session").await.json(200)["name"], "ann");
    assert_eq!(ann.sends(app.get("/rest/draft")).await.data(), json!([]));
    let key = ann.cookie.split_once('=').unwrap().1;
    for bad in ["Bearer".to_owned(), "Bearer wrong".to_owned(), format!("Bearer {key}")] {
        ann.api(GET, "/session").header(AUTHORIZATION, &bad).await.json(401);
        ann.sends(app.get("/rest/draft")).header(AUTHORIZATION, &bad).await.refused(401, 2);
    }
    assert!(ann.api(DELETE, "/session").await.set_cookie("scriptStoreLogin").contains("Max-Age=0"));
    ann.api(GET, "/session").await.json(401);
}

async fn a_wrong_name_and_a_wrong_password_look_alike(app: &App) {
    Person::create(app, "ann", "viewer", Value::Null).await;
    let refusal = login(app, "ann", "wrong").await.json(401);
    for name in ["bob", "owner", "", "\0"] {
        assert_eq!(login(app, name, PASSWORD).await.json(401), refusal);
    }
}

#[tokio::test]
async fn an_expired_login_is_refused_and_then_deleted() {
    let fleet = Fleet::start(Database::new().await, 0, &["--login-seconds", "1"]).await;
    let (client, sessions) = (fleet.client(), fleet.database.collection("sessions").await);
    let ann = Person::create(&client, "ann", "viewer", Value::Null).await;
    eventually("the login is refused", async || ann.api(GET, "/session").await.status == 401).await;
    eventually("the login is deleted", async || sessions.count_documents(doc! {}).await.unwrap() == 0).await;
}

#[tokio::test]
async fn admins_share_credentials_and_keep_none_in_the_clear() {
    let fleet = Fleet::start(Database::new().await, 0, &[]).await;
    let mut second = Service::admin(&fleet.database.url, &fleet.redis.url(), &[]);
    second.ready().await;
    let (here, there) = (fleet.client(), Client::new(second.url(), Vec::new(), TOKEN));
    let ann = Person::create(&here, "ann", "viewer", Value::Null).await;
    login(&here, PASSWORD, "ann").await.json(401);
    let token = ann.sends(there.api(POST, "/tokens")).body(json!({ "name": "ci" })).await.json(201);

    let mut kept = fleet.admin.process.log() + &second.process.log();
    assert!(!kept.contains("argon2"));
    for collection in ["users", "tokens", "sessions"] {
        let record = fleet.database.collection(collection).await.find_one(doc! {}).await.unwrap();
        kept += &record.unwrap().to_string();
    }
    assert!(kept.contains("$argon2id$"));
    for secret in [PASSWORD, token["token"].as_str().unwrap(), ann.cookie.split_once('=').unwrap().1] {
        assert!(!kept.contains(secret));
    }
    holder(&there, &token).api(GET, "/session").await.json(200);
    ann.api(DELETE, &token_path(&token)).await.json(204);
    holder(&there, &token).api(GET, "/session").await.json(401);
}
