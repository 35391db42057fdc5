//! A client of both APIs: `client.get(path).query(…).await.data()` and `client.api(GET, path).await.json(200)`.

use futures_util::future::BoxFuture;
use reqwest::header::{AUTHORIZATION, CONTENT_TYPE, HeaderMap, HeaderName, SET_COOKIE};
use reqwest::{Method, StatusCode};
use serde_json::{Value, json};

use super::Advertiser;
use super::edge::Edge;
use super::wait::DEADLINE;

pub(crate) fn http() -> reqwest::Client {
    scriptstore_common::process::choose_tls_provider();
    // No pool, so that a restart leaves no dead connection; no roots, which are slow to load.
    let builder = reqwest::Client::builder().pool_max_idle_per_host(0).tls_certs_only([]);
    builder.no_proxy().timeout(DEADLINE).build().unwrap()
}

/// Someone who holds a token for an admin, and knows its edges.
pub(crate) struct Client {
    http: reqwest::Client,
    admin_url: String,
    token: String,
    pub(crate) edges: Vec<Edge>,
}

impl Client {
    pub(crate) fn new(admin_url: String, edge_urls: Vec<String>, token: &str) -> Self {
        let http = http();
        let edges = edge_urls.into_iter().map(|url| Edge::new(http.clone(), url)).collect();
        Self { http, admin_url, token: token.to_owned(), edges }
    }

    /// Someone else, at the same admin and edges.
    pub(crate) fn with_token(&self, token: &str) -> Self {
        Self::new(self.admin_url.clone(), self.edges.iter().map(|edge| edge.url.clone()).collect(), token)
    }

    pub(crate) fn advertiser(&self, adid: &str) -> Advertiser<'_> {
        Advertiser::new(self, adid)
    }

    /// A request with the token and the JSON content type.
    pub(crate) fn request(&self, method: Method, path: &str) -> Request {
        Request::new(self.http.request(method, format!("{}{path}", self.admin_url)))
            .header(AUTHORIZATION, &format!("Bearer {}", self.token))
            .header(CONTENT_TYPE, "application/json")
    }

    /// A request for a path under `/api/v1`.
    pub(crate) fn api(&self, method: Method, path: &str) -> Request {
        self.request(method, &format!("/api/v1{path}"))
    }

    pub(crate) fn get(&self, path: &str) -> Request {
        self.request(Method::GET, path)
    }

    pub(crate) fn post(&self, path: &str) -> Request {
        self.request(Method::POST, path)
    }

    pub(crate) fn put(&self, path: &str) -> Request {
        self.request(Method::PUT, path)
    }

    pub(crate) fn delete(&self, path: &str) -> Request {
        self.request(Method::DELETE, path)
    }

    /// Every record, for showing that a refused request changed nothing.
    pub(crate) async fn everything(&self) -> Value {
        let with_deleted = json!({ "deleted": { "$in": [true, false] } });
        json!({
            "drafts": self.get("/rest/draft").await.data(),
            "versions": self.get("/rest/version").query(with_deleted).await.data(),
            "releases": self.get("/rest/release").await.data(),
        })
    }
}

/// Awaiting it sends it.
#[must_use]
pub(crate) struct Request {
    builder: reqwest::RequestBuilder,
    headers: HeaderMap,
}

impl Request {
    pub(super) fn new(builder: reqwest::RequestBuilder) -> Self {
        Self { builder, headers: HeaderMap::new() }
    }

    pub(crate) fn param(mut self, name: &str, value: impl ToString) -> Self {
        self.builder = self.builder.query(&[(name, value.to_string())]);
        self
    }

    pub(crate) fn query(self, query: impl ToString) -> Self {
        self.param("query", query)
    }

    pub(crate) fn body(mut self, body: impl ToString) -> Self {
        self.builder = self.builder.body(body.to_string());
        self
    }

    pub(crate) fn bytes(mut self, body: &[u8]) -> Self {
        self.builder = self.builder.body(body.to_vec());
        self
    }

    pub(crate) fn header(mut self, name: HeaderName, value: &str) -> Self {
        self.headers.insert(name, value.parse().unwrap());
        self
    }

    pub(crate) fn without(mut self, name: HeaderName) -> Self {
        self.headers.remove(name);
        self
    }
}

impl IntoFuture for Request {
    type Output = Answer;
    type IntoFuture = BoxFuture<'static, Answer>;

    fn into_future(self) -> Self::IntoFuture {
        let (http, request) = self.builder.headers(self.headers).build_split();
        let request = request.unwrap();
        let asked = format!("{} {:.300}", request.method(), request.url().as_str());
        Box::pin(async move {
            let response = http.execute(request).await.unwrap_or_else(|error| panic!("{asked}: {error:?}"));
            let (status, headers) = (response.status(), response.headers().clone());
            let bytes = response.bytes().await.unwrap();
            Answer { asked, status, headers, text: String::from_utf8_lossy(&bytes).into_owned(), bytes }
        })
    }
}

#[must_use]
pub(crate) struct Answer {
    asked: String,
    pub(crate) status: StatusCode,
    headers: HeaderMap,
    pub(crate) text: String,
    pub(crate) bytes: bytes::Bytes,
}

impl Answer {
    /// The body of an `/api/v1` answer that must have this status: a problem if it is an error, null if it is empty.
    #[track_caller]
    pub(crate) fn json(&self, status: u16) -> Value {
        let context = format!("{} answered {} {:.600}", self.asked, self.status, self.text);
        assert_eq!(self.status.as_u16(), status, "{context}");
        if self.text.is_empty() && status < 400 {
            return Value::Null;
        }
        let media_type = if status < 400 { "application/json" } else { "application/problem+json" };
        assert_eq!(self.header("content-type"), Some(media_type), "{context}");
        serde_json::from_str(&self.text).expect(&context)
    }

    /// The `data` of what must be a success.
    #[track_caller]
    pub(crate) fn data(&self) -> Value {
        self.envelope(200, 0)
    }

    /// The message of what must be an ordinary failure with this code.
    #[track_caller]
    pub(crate) fn fails(&self, code: u8) -> String {
        self.refused(200, code)
    }

    /// The message of what must be a failure with this HTTP status and code.
    #[track_caller]
    pub(crate) fn refused(&self, status: u16, code: u8) -> String {
        let data = self.envelope(status, code);
        assert!(data.as_str().is_some_and(|message| !message.is_empty()), "{}: no message", self.asked);
        data.as_str().unwrap().to_owned()
    }

    #[track_caller]
    fn envelope(&self, status: u16, code: u8) -> Value {
        let context = format!("{} answered {:.600}", self.asked, self.text);
        let mut body: Value = serde_json::from_str(&self.text).expect(&context);
        assert_eq!((self.status.as_u16(), &body["code"]), (status, &json!(code)), "{context}");
        assert_eq!(keys(&body), "code data", "{context}");
        assert!(self.header("content-type").unwrap().starts_with("application/json"), "{context}");
        body["data"].take()
    }

    pub(crate) fn header(&self, name: &str) -> Option<&str> {
        self.headers.get(name).map(|value| value.to_str().unwrap())
    }

    /// The whole `Set-Cookie` line for a cookie.
    #[track_caller]
    pub(crate) fn set_cookie(&self, name: &str) -> &str {
        let line = self.set_cookies().find(|line| line.starts_with(&format!("{name}=")));
        line.unwrap_or_else(|| panic!("{} did not set {name}", self.asked))
    }

    /// The `Cookie` header that a browser would send next.
    pub(crate) fn cookies(&self) -> String {
        self.set_cookies().filter_map(|line| line.split(';').next()).collect::<Vec<_>>().join("; ")
    }

    fn set_cookies(&self) -> impl Iterator<Item = &str> {
        self.headers.get_all(SET_COOKIE).iter().map(|line| line.to_str().unwrap())
    }
}

#[track_caller]
pub(crate) fn id(record: &Value) -> &str {
    record["_id"].as_str().unwrap()
}

#[track_caller]
pub(crate) fn ids(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(id).collect()
}

/// An object's keys, sorted, with spaces between.
#[track_caller]
pub(crate) fn keys(record: &Value) -> String {
    let mut keys: Vec<_> = record.as_object().unwrap().keys().map(String::as_str).collect();
    keys.sort_unstable();
    keys.join(" ")
}
