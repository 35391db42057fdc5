//! Who is asking, and what they may do.

mod guesses;
mod key;
mod names;
mod password;
mod setup_grant;

use std::collections::BTreeSet;
use std::net::IpAddr;

pub(crate) use guesses::GuessLimiter;
pub(crate) use key::Key;
pub(crate) use names::{TokenName, UserName};
pub(crate) use password::{HashError, Password, PasswordHash};
use scriptstore_common::{AdvertiserId, Message, RecordId, message};
use serde::{Deserialize, Serialize};
pub(crate) use setup_grant::SetupGrants;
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
    pub(crate) fn name(self) -> Message {
        match self {
            Self::Viewer => message!(viewerRole, "viewer"),
            Self::Editor => message!(editorRole, "editor"),
            Self::Publisher => message!(publisherRole, "publisher"),
            Self::Owner => message!(ownerRole, "owner"),
        }
    }
}

/// A role, for every advertiser or for named ones.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub(crate) struct Rights {
    pub(crate) role: Role,
    /// Null means all.
    // With `deserialize_with`, a missing field is an error and not `None`.
    #[serde(deserialize_with = "Option::deserialize")]
    #[schema(value_type = Option<Vec<String>>, required)]
    pub(crate) advertisers: Option<BTreeSet<AdvertiserId>>,
}

impl Rights {
    pub(crate) fn reaches(&self, adid: &AdvertiserId) -> bool {
        self.advertisers.as_ref().is_none_or(|named| named.contains(adid))
    }

    /// What both allow.
    pub(crate) fn limited_to(&self, limit: &Self) -> Self {
        let advertisers = match (&self.advertisers, &limit.advertisers) {
            (Some(own), Some(allowed)) => Some(own & allowed),
            (own, allowed) => own.as_ref().or(allowed.as_ref()).cloned(),
        };
        Self { role: self.role.min(limit.role), advertisers }
    }
}

/// How an actor proved who they are.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Credential {
    /// `SCRIPTSTORE_ADMIN_TOKEN`, or `--no-auth`.
    BuiltIn,
    Login {
        session: RecordId,
        expires: i64,
        address: IpAddr,
    },
    /// `depth` counts the tokens that it descends from.
    Token {
        id: RecordId,
        expires: Option<i64>,
        depth: usize,
    },
}

#[derive(Debug, Clone)]
pub(crate) struct Actor {
    /// What the history calls them.
    pub(crate) name: String,
    pub(crate) rights: Rights,
    /// The account behind a login, or behind a token.
    pub(crate) user: Option<RecordId>,
    pub(crate) credential: Credential,
}

impl Actor {
    /// Whoever holds `SCRIPTSTORE_ADMIN_TOKEN`.
    pub(crate) fn owner() -> Self {
        let rights = Rights { role: Role::Owner, advertisers: None };
        Self { name: names::BUILT_IN.to_owned(), rights, user: None, credential: Credential::BuiltIn }
    }

    /// What the history calls this actor's token of that name: `HOLDER/NAME`. No user's name has a slash.
    pub(crate) fn name_for(&self, token: &TokenName) -> String {
        format!("{}/{}", self.holder(), token.as_str())
    }

    /// The user's name, for their tokens too.
    pub(crate) fn holder(&self) -> &str {
        holder_in(&self.name)
    }
}

/// The user behind a name in the history.
pub(crate) fn holder_in(name: &str) -> &str {
    name.split_once('/').map_or(name, |(holder, _)| holder)
}
