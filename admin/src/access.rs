//! Who is asking, and what they may do.

use std::collections::BTreeSet;

use scriptstore_common::{AdvertiserId, RecordId};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

/// Each role may do all that the ones before it may.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Role {
    Viewer,
    Editor,
    Publisher,
    Owner,
}

impl Role {
    pub(crate) fn name(self) -> &'static str {
        ["viewer", "editor", "publisher", "owner"][self as usize]
    }
}

/// A role, for every advertiser or for named ones.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub(crate) struct Rights {
    pub(crate) role: Role,
    /// Null means all.
    #[schema(value_type = Option<Vec<String>>)]
    pub(crate) advertisers: Option<BTreeSet<AdvertiserId>>,
}

impl Rights {
    pub(crate) fn reaches(&self, adid: &AdvertiserId) -> bool {
        self.advertisers.as_ref().is_none_or(|named| named.contains(adid))
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Actor {
    /// What the history calls them.
    pub(crate) name: String,
    pub(crate) rights: Rights,
    /// The account behind a login, or behind a token.
    pub(crate) user: Option<RecordId>,
}

impl Actor {
    /// Whoever holds `SCRIPTSTORE_ADMIN_TOKEN`.
    pub(crate) fn owner() -> Self {
        Self { name: "owner".to_owned(), rights: Rights { role: Role::Owner, advertisers: None }, user: None }
    }
}
