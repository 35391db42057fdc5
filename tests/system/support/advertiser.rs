//! One advertiser's steps through the workflow. Those that return a record must succeed.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use reqwest::Method;
use serde_json::{Value, json};

use super::client::Request;
use super::{Client, container, eventually};

pub(crate) struct Advertiser<'a> {
    client: &'a Client,
    pub(crate) adid: String,
}

impl<'a> Advertiser<'a> {
    pub(super) fn new(client: &'a Client, adid: &str) -> Self {
        Self { client, adid: adid.to_owned() }
    }

    /// A request for a path under this advertiser in `/api/v1`.
    pub(crate) fn api(&self, method: Method, path: &str) -> Request {
        let adid = utf8_percent_encode(&self.adid, NON_ALPHANUMERIC);
        self.client.api(method, &format!("/advertisers/{adid}{path}"))
    }

    /// A request whose `query` names this advertiser.
    pub(crate) fn get(&self, path: &str) -> Request {
        self.client.get(path).query(self.with(json!({})))
    }

    pub(crate) fn delete(&self, path: &str) -> Request {
        self.client.delete(path).query(self.with(json!({})))
    }

    /// The `query` and the body both name this advertiser.
    pub(crate) fn put(&self, path: &str, body: Value) -> Request {
        self.client.put(path).query(self.with(json!({}))).body(self.with(body))
    }

    /// The body names this advertiser.
    pub(crate) fn post(&self, path: &str, body: Value) -> Request {
        self.client.post(path).body(self.with(body))
    }

    fn with(&self, mut object: Value) -> Value {
        object["adid"] = self.adid.as_str().into();
        object
    }

    /// The draft, or null.
    pub(crate) async fn draft(&self) -> Value {
        self.get("/rest/draft").await.data()[0].clone()
    }

    pub(crate) async fn versions(&self) -> Value {
        self.get("/rest/version").await.data()
    }

    /// The release according to the admin, or null.
    pub(crate) async fn release(&self) -> Value {
        self.get("/manage/release").await.data()
    }

    /// Makes the draft the sample container for `mark`.
    pub(crate) async fn save_draft(&self, mark: &str) -> Value {
        self.put("/rest/draft", container(mark)).await.data();
        self.draft().await
    }

    pub(crate) async fn save_version(&self, mark: &str) -> Value {
        self.save_draft(mark).await;
        self.get("/manage/toversion").await.data()
    }

    pub(crate) async fn publish(&self, mark: &str) -> Value {
        self.save_draft(mark).await;
        self.get("/manage/publish/draft").await.data()
    }

    /// Waits until every edge serves this release (null for none), as a bundle and as JSON.
    pub(crate) async fn edges_serve(&self, release: &Value) {
        let vid = release["vid"].as_str().unwrap_or("none");
        for edge in &self.client.edges {
            eventually(&format!("an edge serves {vid} for {:?}", self.adid), async || {
                edge.bundle(&self.adid).await.header("x-scriptstore-release") == Some(vid)
            })
            .await;
            assert!(
                edge.release(&self.adid).await.data() == *release,
                "the edge's JSON is not {release:.600}"
            );
        }
    }

    /// The script that the first edge serves now.
    pub(crate) async fn bundle(&self) -> String {
        self.client.edges[0].bundle(&self.adid).await.text
    }
}
