//! Publishes the demo's tags through the classic API, as any client would.

use std::time::Duration;

use anyhow::{Context, ensure};
use reqwest::header::CONTENT_TYPE;
use reqwest::{Client, Method};
use serde::Deserialize;
use serde_json::{Value, json};

use super::ADID;

/// Keeps whatever release or draft an earlier run left, since someone may have edited it.
pub(super) async fn publish(admin_url: &str, token: &str) -> anyhow::Result<()> {
    let http = Client::builder().no_proxy().timeout(Duration::from_secs(30)).build()?;
    let admin = Admin { http, url: admin_url.trim_end_matches('/'), token };
    if admin.has("/rest/release").await? {
        return Ok(());
    }
    let sample: Value = serde_json::from_str(include_str!("sample.json"))?;
    if !admin.has("/rest/draft").await? {
        admin.call(Method::POST, "/rest/draft", Some(&sample)).await?;
    }
    let version = admin.call(Method::POST, "/rest/version", Some(&sample)).await?;
    let vid = version["_id"].as_str().context("the new version has no id")?;
    admin.call(Method::POST, &format!("/manage/publish/version/{vid}"), None).await?;
    Ok(())
}

struct Admin<'a> {
    http: Client,
    url: &'a str,
    token: &'a str,
}

#[derive(Deserialize)]
struct Answer {
    code: u8,
    data: Value,
}

impl Admin<'_> {
    async fn has(&self, list: &str) -> anyhow::Result<bool> {
        Ok(self.call(Method::GET, list, None).await?.get(0).is_some())
    }

    async fn call(&self, method: Method, path: &str, body: Option<&Value>) -> anyhow::Result<Value> {
        let request = self
            .http
            .request(method, format!("{}{path}", self.url))
            .query(&[("query", json!({ "adid": ADID }).to_string())])
            .bearer_auth(self.token)
            .header(CONTENT_TYPE, "application/json")
            .body(body.map(Value::to_string).unwrap_or_default());
        let Answer { code, data } = request.send().await?.json().await?;
        ensure!(code == 0, "{path} answered code {code}: {data}");
        Ok(data)
    }
}
