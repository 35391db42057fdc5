//! The one record that describes the store itself.

use scriptstore_common::{RecordId, json};
use serde::{Deserialize, Serialize};

use crate::store::{Collection, View};

/// It is fixed, so that admins which start together write only one record.
pub(crate) const META_ID: RecordId = RecordId::from_bytes([0; 12]);

#[derive(Serialize)]
pub(crate) struct Meta {
    #[serde(rename = "_id", with = "super::object_id")]
    id: RecordId,
    #[serde(flatten)]
    stamp: Stamp,
}

/// Only `format` is required, so that any later format can be recognised and refused.
#[derive(Serialize, Deserialize)]
pub(crate) struct Stamp {
    #[serde(deserialize_with = "json::integer")]
    pub(crate) format: i64,
    /// Tells this store and its backups from any other.
    pub(crate) store: Option<RecordId>,
    /// Set while a backup is being put in, and left if that is interrupted.
    #[serde(default, skip_serializing_if = "json::is_default")]
    pub(crate) restoring: bool,
}

impl Meta {
    pub(crate) fn new(format: i64) -> Self {
        Self { id: META_ID, stamp: Stamp { format, store: Some(RecordId::generate()), restoring: false } }
    }

    pub(crate) fn restoring(format: i64) -> Self {
        Self { id: META_ID, stamp: Stamp { format, store: None, restoring: true } }
    }
}

impl View for Stamp {
    const COLLECTION: Collection = Collection::Meta;
}
