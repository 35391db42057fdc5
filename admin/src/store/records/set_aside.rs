//! A record of the old service that could not stay where it was.

use mongodb::bson::RawDocumentBuf;
use scriptstore_common::RecordId;
use serde::{Deserialize, Serialize};

use crate::store::{Collection, View};

#[derive(Serialize, Deserialize)]
pub(crate) struct SetAside {
    #[serde(rename = "_id", with = "super::object_id")]
    pub(crate) id: RecordId,
    /// The collection that it was in.
    pub(crate) from: String,
    pub(crate) reason: String,
    pub(crate) at: i64,
    /// Byte for byte.
    pub(crate) record: RawDocumentBuf,
}

impl View for SetAside {
    const COLLECTION: Collection = Collection::SetAside;
}
