//! Users, their logins, and API tokens. None has `Debug`, so that no hash can reach a log.

use scriptstore_common::RecordId;
use serde::{Deserialize, Serialize};

use crate::access::{PasswordHash, Rights};
use crate::store::{Collection, View};

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct User {
    #[serde(rename = "_id", with = "super::object_id")]
    pub(crate) id: RecordId,
    pub(crate) name: String,
    /// The name in lower case.
    pub(crate) login: String,
    #[serde(flatten)]
    pub(crate) rights: Rights,
    pub(crate) password: PasswordHash,
    /// Rises with each new password, which ends the sessions that have the old number.
    pub(crate) generation: i64,
    /// Rises with each change, for compare-and-set.
    pub(crate) edits: i64,
    pub(crate) creation: i64,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Session {
    #[serde(rename = "_id", with = "super::object_id")]
    pub(crate) id: RecordId,
    pub(crate) digest: String,
    #[serde(with = "super::object_id")]
    pub(crate) user: RecordId,
    pub(crate) generation: i64,
    pub(crate) expires: i64,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Token {
    #[serde(rename = "_id", with = "super::object_id")]
    pub(crate) id: RecordId,
    pub(crate) digest: String,
    pub(crate) name: String,
    /// What the history calls it.
    pub(crate) actor: String,
    /// As granted. Its user's present rights limit them.
    #[serde(flatten)]
    pub(crate) rights: Rights,
    /// This and `parent` are stored as text.
    pub(crate) user: Option<RecordId>,
    /// The token that made it.
    pub(crate) parent: Option<RecordId>,
    pub(crate) expires: Option<i64>,
    pub(crate) creation: i64,
}

impl View for User {
    const COLLECTION: Collection = Collection::Users;
}

impl View for Session {
    const COLLECTION: Collection = Collection::Sessions;
}

impl View for Token {
    const COLLECTION: Collection = Collection::Tokens;
}
