//! An advertiser. Its record is written before any other of its records.

use scriptstore_common::{AdvertiserId, RecordId, now_ms};
use serde::{Deserialize, Serialize};

use super::Authors;
use crate::store::{Collection, View};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Advertiser {
    #[serde(rename = "_id", with = "super::object_id")]
    pub(crate) id: RecordId,
    pub(crate) adid: AdvertiserId,
    pub(crate) name: String,
    pub(crate) creation: i64,
    /// The highest number that a version has been given. It is absent until one needs a number.
    #[serde(rename = "lastVersionNumber", default, skip_serializing_if = "Option::is_none")]
    pub(crate) last_number: Option<i64>,
    /// The numbers up to this one are kept for the versions that were there when counting began.
    #[serde(rename = "keptVersionNumbers", default, skip_serializing_if = "Option::is_none")]
    pub(crate) kept_numbers: Option<i64>,
    #[serde(rename = "requireApproval", default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) require_approval: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) approval: Option<Approval>,
}

/// The last approval that was given. It holds only for its content, and only while `release` is current.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Approval {
    /// The whole SHA-256 of the container, so that no author can make two that match.
    pub(crate) content: String,
    /// The etag of the release record that the content was to replace, if there was one.
    pub(crate) release: Option<String>,
    pub(crate) authors: Authors,
    pub(crate) by: String,
    pub(crate) at: i64,
}

/// Replacing it leaves the advertiser's other fields alone.
#[derive(Serialize, Deserialize)]
pub(crate) struct ApprovalField {
    pub(crate) approval: Option<Approval>,
}

impl View for ApprovalField {
    const COLLECTION: Collection = Collection::Advertisers;
}

impl Advertiser {
    pub(crate) const LAST_NUMBER: &str = "lastVersionNumber";
    pub(crate) const KEPT_NUMBERS: &str = "keptVersionNumbers";

    pub(crate) fn new(adid: &AdvertiserId, name: String) -> Self {
        Self {
            id: RecordId::generate(),
            adid: adid.clone(),
            name,
            creation: now_ms(),
            last_number: None,
            kept_numbers: None,
            require_approval: false,
            approval: None,
        }
    }
}

impl View for Advertiser {
    const COLLECTION: Collection = Collection::Advertisers;
}
