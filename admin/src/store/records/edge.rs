//! An edge's last report.

use scriptstore_common::RecordId;
use scriptstore_common::feed::Listing;
use serde::{Deserialize, Serialize};

use crate::store::{Collection, View};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct EdgeRecord {
    #[serde(rename = "_id", with = "super::object_id")]
    pub(crate) id: RecordId,
    pub(crate) name: String,
    pub(crate) version: String,
    pub(crate) started: i64,
    /// When it reported, by the admin's clock.
    #[serde(rename = "lastContact")]
    pub(crate) contact: i64,
    pub(crate) synced: Option<i64>,
    pub(crate) recent: Vec<Listing>,
}

impl View for EdgeRecord {
    const COLLECTION: Collection = Collection::Edges;
}
