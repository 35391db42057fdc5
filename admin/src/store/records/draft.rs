//! An advertiser's one draft.

use scriptstore_common::model::Container;
use scriptstore_common::{AdvertiserId, RecordId, json};
use serde::{Deserialize, Serialize};

use crate::store::{Collection, View};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Draft {
    #[serde(rename = "_id", with = "super::object_id")]
    pub(crate) id: RecordId,
    /// When it was last saved. It rises with every save, so a write can be conditional on it.
    #[serde(deserialize_with = "json::integer")]
    pub(crate) creation: i64,
    pub(crate) adid: AdvertiserId,
    /// The old service's version key, which its clients expect to see.
    #[serde(rename = "__v", default, deserialize_with = "json::integer")]
    pub(crate) version_key: i64,
    #[serde(flatten)]
    pub(crate) container: Container,
}

impl View for Draft {
    const COLLECTION: Collection = Collection::Drafts;
}
