//! An advertiser. Its record is written before any other of its records.

use scriptstore_common::{AdvertiserId, RecordId, now_ms};
use serde::{Deserialize, Serialize};

use crate::store::{Collection, View};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Advertiser {
    #[serde(rename = "_id", with = "super::object_id")]
    pub(crate) id: RecordId,
    pub(crate) adid: AdvertiserId,
    pub(crate) name: String,
    pub(crate) creation: i64,
}

impl Advertiser {
    pub(crate) fn new(adid: &AdvertiserId, name: String) -> Self {
        Self { id: RecordId::generate(), adid: adid.clone(), name, creation: now_ms() }
    }
}

impl View for Advertiser {
    const COLLECTION: Collection = Collection::Advertisers;
}
