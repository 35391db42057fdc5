//! Making, listing and revoking API tokens.

use std::collections::BTreeSet;

use scriptstore_common::{AdvertiserId, RecordId, message, now_ms};

use super::{Error, Result, Workflow};
use crate::access::{Credential, Key, Rights, Role, TokenName};
use crate::store::records::Token;
use crate::store::{Filter, Page, Query};

/// Each ancestor costs a read on every request.
const DEEPEST: usize = 3;
const MOST_PER_HOLDER: u64 = 1000;

pub(crate) struct TokenOrder {
    pub(crate) name: TokenName,
    pub(crate) role: Option<Role>,
    pub(crate) advertisers: Option<Option<BTreeSet<AdvertiserId>>>,
    pub(crate) expires: Option<i64>,
}

impl Workflow {
    pub(crate) async fn tokens(&self, query: Query) -> Result<Page<Token>> {
        Ok(self.store.page(query.narrow(|filter| self.among_managed_tokens(filter))).await?)
    }

    pub(crate) async fn token(&self, id: RecordId) -> Result<Token> {
        let token = self.store.first(self.among_managed_tokens(Filter::id(id))).await?;
        token.ok_or(Error::Missing(message!(noToken, "there is no such token")))
    }

    pub(crate) async fn create_token(&self, order: TokenOrder) -> Result<(Token, Key)> {
        let rights = self.ordered_rights(order.role, order.advertisers)?;
        let (parent, latest) = match self.actor.credential {
            Credential::Token { depth: DEEPEST.., .. } => {
                return Err(Error::Forbidden(message!(
                    tokenTooDeep,
                    "a token that descends from {limit} others cannot make one",
                    limit = DEEPEST
                )));
            }
            Credential::Token { id, expires, .. } => (Some(id), expires),
            Credential::Login { .. } | Credential::BuiltIn => (None, None),
        };
        let (creation, expires) = (now_ms(), order.expires.or(latest));
        if expires.is_some_and(|expires| expires <= creation) {
            return Err(Error::Field(
                "/expires",
                message!(expiryIsPast, "it must be a future time, in milliseconds since 1970"),
            ));
        }
        if latest.is_some() && expires > latest {
            return Err(Error::Forbidden(message!(
                tokenOutlastsMaker,
                "a token cannot make one that expires after it"
            )));
        }
        if let Some(own) = self.actor.user.map(|user| naming("user", user)).or_else(|| self.own_tokens())
            && self.store.count::<Token>(own).await? >= MOST_PER_HOLDER
        {
            return Err(Error::Forbidden(message!(
                tooManyTokens,
                "you have the limit of {limit} tokens: revoke some",
                limit = MOST_PER_HOLDER
            )));
        }
        let key = Key::generate();
        let token = Token {
            id: RecordId::generate(),
            digest: key.digest(),
            name: order.name.as_str().to_owned(),
            actor: self.actor.name_for(&order.name),
            rights,
            user: self.actor.user,
            parent,
            expires,
            creation,
        };
        if !self.store.insert(&token).await? {
            return Err(Error::Conflict(message!(tokenNameTaken, "you have a token with this name")));
        }
        tracing::info!(actor = ?token.actor, rights = ?token.rights, by = ?self.actor.name, "made a token");
        Ok((token, key))
    }

    /// Only a user who asks for nothing gets a default for the advertisers, so that a forgotten
    /// field cannot widen a token that was meant to be narrow.
    fn ordered_rights(
        &self,
        role: Option<Role>,
        advertisers: Option<Option<BTreeSet<AdvertiserId>>>,
    ) -> Result<Rights> {
        let rights = match (role, advertisers) {
            (None, None) if self.actor.user.is_some() => self.actor.rights.clone(),
            (_, None) => {
                return Err(Error::Field(
                    "/advertisers",
                    message!(advertisersMissing, "it is missing: give a list, or null for all"),
                ));
            }
            (role, Some(advertisers)) => Rights { role: role.unwrap_or(self.actor.rights.role), advertisers },
        };
        self.require_grantable(&rights)?;
        Ok(rights)
    }

    pub(crate) async fn revoke_token(&self, id: RecordId) -> Result<()> {
        let token = self.token(id).await?;
        self.delete_tokens(Filter::id(id)).await?;
        tracing::info!(actor = ?token.actor, by = ?self.actor.name, "revoked a token");
        Ok(())
    }

    /// Deletes the matches, and then their descendants.
    pub(super) async fn delete_tokens(&self, filter: Filter) -> Result<()> {
        let mut pending = vec![filter];
        while let Some(filter) = pending.pop() {
            for token in self.store.find::<Token>(Query::all(filter)).await? {
                self.store.delete::<Token>(Filter::id(token.id)).await?;
                pending.push(naming("parent", token.id));
            }
        }
        Ok(())
    }

    /// A login has all its user's tokens; a token has itself and those that it made.
    fn own_tokens(&self) -> Option<Filter> {
        match self.actor.credential {
            Credential::BuiltIn => None,
            Credential::Login { .. } => self.actor.user.map(|user| naming("user", user)),
            Credential::Token { id, .. } => {
                Some(Filter::any_record().any_of([Filter::id(id), naming("parent", id)]))
            }
        }
    }

    fn among_managed_tokens(&self, filter: Filter) -> Filter {
        let reached = self.within_scope(Filter::any_record());
        match self.own_tokens() {
            None => filter.any_of([reached]),
            Some(own) if self.actor.rights.role == Role::Owner => filter.any_of([own, reached]),
            Some(own) => filter.any_of([own]),
        }
    }
}

/// The tokens whose `user` or `parent` is this one.
pub(super) fn naming(field: &'static str, id: RecordId) -> Filter {
    Filter::any_record().eq(field, id.to_string().as_str())
}
