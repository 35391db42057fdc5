//! The records that a case is aimed at, and the request that aims it.

use reqwest::Method;
use reqwest::header::{AUTHORIZATION, COOKIE, IF_MATCH};
use serde_json::{Value, json};

use super::cases::Case;
use crate::support::{App, Client, MISSING_ID, Request, container, id};

pub(super) const ADID: &str = "the-shop";
pub(super) const PASSWORD: &str = "a long and odd passphrase";

#[derive(Clone)]
pub(super) struct Target {
    pub(super) adid: String,
    /// One that was never published, so that it can be changed and deleted.
    pub(super) version: String,
    /// The record that the path's `{id}` names.
    id: String,
    /// A name that nothing has yet.
    pub(super) unique: String,
    /// The draft's, for an approval.
    reviewed: Option<String>,
}

impl Target {
    /// An advertiser and records that do not exist.
    pub(super) fn ghost() -> Self {
        Self {
            adid: "ghost".into(),
            version: MISSING_ID.into(),
            id: MISSING_ID.into(),
            unique: "ghost".into(),
            reviewed: None,
        }
    }

    /// Makes whatever is missing for the case to succeed.
    pub(super) async fn prepare(app: &App, case: &Case) -> Self {
        let shop = app.advertiser(ADID);
        let approval = |on: bool| shop.api(Method::PATCH, "").body(json!({ "requireApproval": on }));
        let draft = shop.save_draft("secret").await;
        approval(false).await.json(200);
        loop {
            let live: Value = serde_json::from_str(&shop.api(Method::GET, "/release").await.text).unwrap();
            if live["previous"].is_string() && live["tags"] == draft["tags"] {
                break;
            }
            shop.api(Method::POST, "/release").await.json(200);
        }
        let version =
            found_or_made(app, &format!("/advertisers/{ADID}/versions"), "publish=0", json!({})).await;
        let mut account = json!({ "name": "target", "role": "viewer", "advertisers": [ADID] });
        let id = match case.path.trim_end_matches("/{id}") {
            "/rest/draft" | "/manage/toversion" => id(&draft).to_owned(),
            "/rest/release" => id(&shop.release().await).to_owned(),
            "/api/v1/tokens" => found_or_made(app, "/tokens", "name=target", account).await,
            "/api/v1/users" => {
                account["password"] = PASSWORD.into();
                found_or_made(app, "/users", "name=target", account).await
            }
            _ => version.clone(),
        };
        let mut reviewed = None;
        if case.path.ends_with("/approval") {
            approval(true).await.json(200);
            reviewed = Some(saved_by_another_user(app).await);
        }
        Self { adid: ADID.into(), version, id, unique: String::new(), reviewed }
    }

    pub(super) fn request(&self, client: &Client, case: &Case) -> Request {
        let path =
            case.path.replace("{adid}", &self.adid).replace("{id}", &self.id).replace("{name}", "sale");
        let request = client.request(case.method.clone(), &path);
        let request = self.reviewed.iter().fold(request, |request, etag| request.header(IF_MATCH, etag));
        let request = match case.path.as_str() {
            "/rest/version" => request.query(json!({ "adid": self.adid, "publish": 0 })),
            "/manage/preview" => {
                request.query(json!({ "adid": self.adid })).param("url", "https://pages.example/")
            }
            path if path.starts_with("/api/") => request,
            // Where an id is enough, the advertiser must be found from the record.
            path if path.ends_with("{id}") && !path.contains("debug") => request,
            _ => request.query(json!({ "adid": self.adid })),
        };
        case.body.into_iter().fold(request, |request, body| request.body(body(self)))
    }
}

/// Every caller is a token of the built-in owner's. Gives the draft's ETag.
async fn saved_by_another_user(app: &App) -> String {
    let author = json!({ "name": "author", "password": PASSWORD, "role": "editor", "advertisers": [ADID] });
    found_or_made(app, "/users", "name=author", author).await;
    let login =
        app.api(Method::POST, "/session").body(json!({ "name": "author", "password": PASSWORD })).await;
    let save = app.advertiser(ADID).api(Method::PUT, "/draft").body(container("secret_change"));
    save.without(AUTHORIZATION).header(COOKIE, &login.cookies()).await.header("etag").unwrap().to_owned()
}

async fn found_or_made(app: &App, list: &str, filter: &str, body: Value) -> String {
    let mut record = app.api(Method::GET, &format!("{list}?{filter}")).await.json(200)[0].clone();
    if record.is_null() {
        record = app.api(Method::POST, list).body(body).await.json(201);
    }
    record["id"].as_str().unwrap().to_owned()
}
