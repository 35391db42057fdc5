//! The admin, reached over HTTP.

use std::time::Duration;

use anyhow::{Context, ensure};
use async_trait::async_trait;
use http::header::AUTHORIZATION;
use http::{HeaderMap, HeaderValue, StatusCode};
use reqwest::{Client, RequestBuilder, Response};
use scriptstore_common::debug::Target;
use scriptstore_common::feed::{
    CHANGES_PATH, Changes, ChangesRequest, Message, Origin, OriginError, PREVIEW_PATH, RELEASE_PATH,
    REPORT_PATH, Receipt, Report,
};
use scriptstore_common::{AdvertiserId, Secret, process};
use url::Url;

/// An [`Origin`] at `--admin-url`. Its callers set the deadlines.
pub struct AdminClient {
    client: Client,
    base: String,
}

impl AdminClient {
    pub fn new(url: &str, secret: &Secret) -> anyhow::Result<Self> {
        const FORM: &str = "--admin-url must be like http://HOST:PORT or https://HOST/PATH";
        let url = Url::parse(url).context(FORM)?;
        let has_credentials = !url.username().is_empty() || url.password().is_some();
        let has_tail = url.query().is_some() || url.fragment().is_some();
        ensure!(matches!(url.scheme(), "http" | "https") && !has_credentials && !has_tail, FORM);

        let mut bearer = HeaderValue::try_from(format!("Bearer {}", secret.edge_token()))?;
        bearer.set_sensitive(true);
        process::choose_tls_provider();
        let mut builder = Client::builder()
            .default_headers(HeaderMap::from_iter([(AUTHORIZATION, bearer)]))
            .connect_timeout(Duration::from_secs(2))
            // The token and the drafts are for the admin and this edge only.
            .no_proxy()
            .redirect(reqwest::redirect::Policy::none());
        if url.scheme() == "http" {
            // Otherwise a machine without root certificates could not start.
            builder = builder.tls_certs_only([]);
        }
        let client = builder.build().context("cannot set up the client for --admin-url")?;
        Ok(Self { client, base: url.as_str().trim_end_matches('/').to_owned() })
    }

    async fn message(&self, path: &str, query: &[(&str, &str)]) -> Result<Option<Message>, OriginError> {
        let response = send(self.client.get(format!("{}{path}", self.base)).query(query)).await?;
        if response.status() == StatusCode::NO_CONTENT {
            return Ok(None);
        }
        let bytes = response.bytes().await.map_err(describe)?;
        Message::decode(bytes).map(Some).map_err(|error| OriginError(error.to_string()))
    }
}

#[async_trait]
impl Origin for AdminClient {
    async fn changes(&self, request: ChangesRequest) -> Result<Changes, OriginError> {
        let response = send(self.client.post(format!("{}{CHANGES_PATH}", self.base)).json(&request)).await?;
        response.json().await.map_err(describe)
    }

    async fn report(&self, report: Report) -> Result<Receipt, OriginError> {
        let response = send(self.client.post(format!("{}{REPORT_PATH}", self.base)).json(&report)).await?;
        response.json().await.map_err(describe)
    }

    async fn release(&self, adid: &AdvertiserId) -> Result<Option<Message>, OriginError> {
        self.message(RELEASE_PATH, &[("adid", adid.as_str())]).await
    }

    async fn preview(&self, adid: &AdvertiserId, target: Target) -> Result<Option<Message>, OriginError> {
        self.message(PREVIEW_PATH, &[("adid", adid.as_str()), ("target", &target.to_string())]).await
    }

    async fn granted_preview(
        &self,
        adid: &AdvertiserId,
        target: Target,
        granted: i64,
    ) -> Result<Option<Message>, OriginError> {
        let (target, granted) = (target.to_string(), granted.to_string());
        self.message(PREVIEW_PATH, &[("adid", adid.as_str()), ("target", &target), ("granted", &granted)])
            .await
    }
}

async fn send(request: RequestBuilder) -> Result<Response, OriginError> {
    let response = request.send().await.map_err(describe)?;
    match response.status() {
        StatusCode::OK | StatusCode::NO_CONTENT => Ok(response),
        StatusCode::UNAUTHORIZED | StatusCode::FORBIDDEN => Err(OriginError(
            "the admin refuses this edge: SCRIPTSTORE_SECRET must be the same on both".into(),
        )),
        status => Err(OriginError(format!("the admin answered {status}"))),
    }
}

/// reqwest's own message leaves out the cause.
fn describe(error: reqwest::Error) -> OriginError {
    OriginError(format!("{:#}", anyhow::Error::from(error)))
}
