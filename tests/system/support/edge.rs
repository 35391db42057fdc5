//! An edge as a web page sees it.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::json;

use super::client::Request;

pub(crate) struct Edge {
    http: reqwest::Client,
    pub(super) url: String,
}

impl Edge {
    pub(super) fn new(http: reqwest::Client, url: String) -> Self {
        Self { http, url }
    }

    pub(crate) fn get(&self, path: &str) -> Request {
        Request::new(self.http.get(format!("{}{path}", self.url)))
    }

    pub(crate) fn post(&self, path: &str) -> Request {
        Request::new(self.http.post(format!("{}{path}", self.url)))
    }

    pub(crate) fn bundle(&self, adid: &str) -> Request {
        self.get(&format!("/s/{}.js", utf8_percent_encode(adid, NON_ALPHANUMERIC)))
    }

    pub(crate) fn release(&self, adid: &str) -> Request {
        self.get("/manage/release").query(json!({ "adid": adid }))
    }
}
