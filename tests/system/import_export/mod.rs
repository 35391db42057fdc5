//! Import and export in `/api/v1`.

mod files;
mod identity;
mod workflow;

use reqwest::Method;
use serde_json::{Value, json};

use crate::support::{Advertiser, Request};

fn import(shop: &Advertiser<'_>) -> Request {
    shop.api(Method::POST, "/import")
}

fn export(shop: &Advertiser<'_>) -> Request {
    shop.api(Method::GET, "/export")
}

/// The lists of any record, in the form of the samples.
fn content(record: &Value) -> Value {
    let mut content = json!({ "triggers": record["triggers"], "tags": record["tags"] });
    if record["variables"].get(0).is_some() {
        content["variables"] = record["variables"].clone();
    }
    content
}
