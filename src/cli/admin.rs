//! Requests to `/api/v1`, and what its refusals mean for a command.

use std::error::Error;
use std::time::Duration;

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use reqwest::header::{AUTHORIZATION, HeaderMap};
use reqwest::{Client, Method, RequestBuilder, StatusCode, redirect};
use scriptstore_common::AdvertiserId;
use scriptstore_common::model::Container;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::connection::{Connection, is_loopback};
use super::findings::Finding;
use super::{Exit, Failure, Result};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(10);
/// Longer than the longest wait for the edges.
const TIMEOUT: Duration = Duration::from_secs(120);
const PER_PAGE: usize = 100;

pub(super) struct Admin {
    http: Client,
    url: String,
    has_token: bool,
}

#[derive(Deserialize)]
pub(super) struct Draft {
    pub(super) etag: String,
    #[serde(flatten)]
    pub(super) content: Container,
}

#[derive(Deserialize)]
struct Problem {
    detail: String,
    code: Option<String>,
    #[serde(default)]
    errors: Vec<Finding>,
}

impl Admin {
    pub(super) fn new(connection: &Connection) -> Result<Self> {
        let url = connection.url()?;
        let headers: HeaderMap =
            connection.authorization(&url)?.map(|token| (AUTHORIZATION, token)).into_iter().collect();
        let has_token = !headers.is_empty();
        let mut builder = Client::builder()
            .default_headers(headers)
            .redirect(redirect::Policy::none())
            .connect_timeout(CONNECT_TIMEOUT)
            .timeout(TIMEOUT);
        if is_loopback(&url) {
            builder = builder.no_proxy();
        }
        if url.scheme() == "http" {
            // A machine without root certificates can still call an admin that needs none.
            builder = builder.tls_certs_only([]);
        }
        let http = builder
            .build()
            .map_err(|error| Exit::Failed.because(format!("cannot set up HTTP: {}", root_cause(&error))))?;
        Ok(Self { http, url: url.as_str().trim_end_matches('/').to_owned(), has_token })
    }

    pub(super) fn request(&self, method: Method, segments: &[&str]) -> Result<RequestBuilder> {
        let mut url = format!("{}/api/v1", self.url);
        for segment in segments {
            // A URL would resolve these, even if escaped, and so name something else.
            if matches!(*segment, "" | "." | "..") {
                return Err(Exit::Usage.because(format!("the name {segment:?} cannot be part of a URL")));
            }
            url.push('/');
            url.extend(utf8_percent_encode(segment, NON_ALPHANUMERIC));
        }
        Ok(self.http.request(method, url))
    }

    /// A request for something of one advertiser's.
    pub(super) fn about(&self, adid: &AdvertiserId, method: Method, rest: &[&str]) -> Result<RequestBuilder> {
        self.request(method, &[&["advertisers", adid.as_str()], rest].concat())
    }

    pub(super) async fn draft(&self, adid: &AdvertiserId) -> Result<Draft> {
        self.send(self.about(adid, Method::GET, &["draft"])?).await
    }

    pub(super) async fn draft_if_any(&self, adid: &AdvertiserId) -> Result<Option<Draft>> {
        match self.draft(adid).await {
            Err(failure) if failure.kind == Exit::NotFound => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    /// Reads a list's pages until it ends, or until they hold more than `enough`.
    pub(super) async fn list(
        &self,
        request: impl Fn() -> Result<RequestBuilder>,
        enough: usize,
    ) -> Result<Vec<Value>> {
        let mut all = Vec::new();
        for page in 1.. {
            all.extend(
                self.send::<Vec<Value>>(request()?.query(&[("page", page), ("perPage", PER_PAGE)])).await?,
            );
            if all.len() != page * PER_PAGE || all.len() > enough {
                break;
            }
        }
        Ok(all)
    }

    /// For a request that is answered without a body.
    pub(super) async fn perform(&self, request: RequestBuilder) -> Result<()> {
        self.send_with(request, |body| body.is_empty().then_some(())).await
    }

    pub(super) async fn send<T: DeserializeOwned>(&self, request: RequestBuilder) -> Result<T> {
        self.send_with(request, |body| serde_json::from_slice(body).ok()).await
    }

    /// `parse` gives `None` for a body that is not what the admin would send.
    pub(super) async fn send_with<T>(
        &self,
        request: RequestBuilder,
        parse: impl FnOnce(&[u8]) -> Option<T>,
    ) -> Result<T> {
        let unreachable = |error: reqwest::Error| {
            let what = if error.is_connect() { "cannot reach" } else { "no whole answer came from" };
            Exit::Unreachable.because(format!("{what} the admin at {}: {}", self.url, root_cause(&error)))
        };
        let response = request.send().await.map_err(unreachable)?;
        let status = response.status();
        let body = response.bytes().await.map_err(unreachable)?;
        if status.is_success() {
            return parse(&body).ok_or_else(|| self.unexpected_answer(status));
        }
        Err(serde_json::from_slice(&body)
            .map_or_else(|_| self.unexpected_answer(status), |problem| self.refusal(status, problem)))
    }

    fn refusal(&self, status: StatusCode, Problem { detail, code, errors }: Problem) -> Failure {
        let failure = match status.as_u16() {
            401 if self.has_token => {
                Exit::Denied.because(format!("the admin at {} does not accept the token", self.url))
            }
            401 => {
                Exit::Denied.because("the admin needs a token: set SCRIPTSTORE_TOKEN, or give --token-file")
            }
            400 | 428 => Exit::Usage.because(detail),
            403 => Exit::Denied.because(detail),
            404 => Exit::NotFound.because(detail),
            409 | 412 => Exit::Conflict.because(detail),
            413 | 422 => Failure { findings: errors, ..Exit::Invalid.because(detail) },
            429 | 502..=504 => Exit::Unreachable.because(detail),
            _ => Exit::Failed.because(detail),
        };
        Failure { code, ..failure }
    }

    /// The answer is a proxy's, or another program's. Its body may echo the token, so it is not shown.
    fn unexpected_answer(&self, status: StatusCode) -> Failure {
        let (exit, remark) = match status.as_u16() {
            300..=399 => {
                (Exit::Unreachable, "redirects are not followed, so give the final address as --admin-url")
            }
            401 | 403 => (Exit::Denied, "something in front of the admin refuses the request"),
            413 => (Exit::Invalid, "something in front of the admin limits the size of a request"),
            _ => (Exit::Unreachable, "that is not an admin's answer"),
        };
        exit.because(format!("{} answered {status}: {remark}", self.url))
    }
}

fn root_cause(error: &dyn Error) -> String {
    error.source().map_or_else(|| error.to_string(), root_cause)
}
