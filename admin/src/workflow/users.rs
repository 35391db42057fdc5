//! Managing users, within the actor's own advertisers.

use std::collections::BTreeSet;

use scriptstore_common::{AdvertiserId, RecordId, message, now_ms};

use super::sessions::end_sessions;
use super::tokens::naming;
use super::{Authenticator, Error, Result, Workflow};
use crate::access::{Credential, Password, PasswordHash, Rights, Role, UserName};
use crate::store::records::{Session, User};
use crate::store::{Filter, Page, Query, Test};

const NO_USER: Error = Error::Missing(message!(noUser, "there is no such user"));
const MOST_ADVERTISERS: usize = 1000;

/// What is `None` stays as it is.
pub(crate) struct UserChange {
    pub(crate) role: Option<Role>,
    pub(crate) advertisers: Option<Option<BTreeSet<AdvertiserId>>>,
    pub(crate) password: Option<Password>,
    pub(crate) current_password: Option<Password>,
}

impl Workflow {
    pub(crate) async fn users(&self, query: Query) -> Result<Page<User>> {
        self.require_role(Role::Owner)?;
        Ok(self.store.page(query.narrow(|filter| self.within_scope(filter))).await?)
    }

    pub(crate) async fn user(&self, id: RecordId) -> Result<User> {
        let mut which = Filter::id(id);
        if !self.is_logged_in_as(id) {
            self.require_role(Role::Owner)?;
            which = self.within_scope(which);
        }
        self.store.first(which).await?.ok_or(NO_USER)
    }

    pub(crate) async fn create_user(
        &self,
        name: &UserName,
        password: Password,
        rights: Rights,
    ) -> Result<User> {
        self.require_role(Role::Owner)?;
        self.require_grantable(&rights)?;
        let user = new_user(name, password, rights).await?;
        self.store.close_setup().await?;
        if !self.store.insert(&user).await? {
            return Err(Error::Conflict(message!(userNameTaken, "this name is taken")));
        }
        tracing::info!(user = user.name, rights = ?user.rights, by = ?self.actor.name, "created a user");
        Ok(user)
    }

    /// The write holds only if the user is still the one whom the checks saw.
    pub(crate) async fn change_user(
        &self,
        id: RecordId,
        change: UserChange,
        authenticator: &Authenticator<'_>,
    ) -> Result<User> {
        let mut user = self.user(id).await?;
        let unchanged = Filter::id(id).eq("edits", user.edits);
        user.edits += 1;
        if change.role.is_some() || change.advertisers.is_some() {
            self.require_role(Role::Owner)?;
            user.rights = Rights {
                role: change.role.unwrap_or(user.rights.role),
                advertisers: change.advertisers.unwrap_or(user.rights.advertisers),
            };
            self.require_grantable(&user.rights)?;
        }
        let new_password = change.password.is_some();
        if let Some(password) = change.password {
            self.permit_new_password(&user, change.current_password, authenticator).await?;
            user.password = chosen(password).await?;
            user.generation += 1;
        }
        if !self.store.replace(unchanged, &user).await? {
            return Err(Error::CONTENDED);
        }
        tracing::info!(user = user.name, rights = ?user.rights, new_password, by = ?self.actor.name, "changed a user");
        if new_password && let Credential::Login { session, .. } = self.actor.credential {
            let own = Filter::id(session).eq("user", id);
            self.store.update::<Session>(own, [("generation", user.generation.into())]).await?;
        }
        Ok(user)
    }

    async fn permit_new_password(
        &self,
        user: &User,
        current: Option<Password>,
        authenticator: &Authenticator<'_>,
    ) -> Result<()> {
        match self.actor.credential {
            Credential::Token { .. } => Err(Error::Forbidden(message!(
                tokenCannotChangePassword,
                "a token cannot change a password: log in"
            ))),
            Credential::Login { address, .. } if self.actor.user == Some(user.id) => {
                let missing = || {
                    Error::Field(
                        "/currentPassword",
                        message!(currentPasswordNeeded, "it is needed to change your own password"),
                    )
                };
                let verified =
                    authenticator.verified(&user.login, current.ok_or_else(missing)?, address).await?;
                verified.map(drop).ok_or_else(|| {
                    Error::Forbidden(message!(wrongCurrentPassword, "the current password is wrong"))
                })
            }
            Credential::Login { .. } | Credential::BuiltIn => self.require_role(Role::Owner),
        }
    }

    /// The first write ends their logins and tokens, which need the user's record; the rest tidies up.
    pub(crate) async fn delete_user(&self, id: RecordId) -> Result<()> {
        self.require_role(Role::Owner)?;
        let user = self.user(id).await?;
        if !self.store.delete::<User>(self.within_scope(Filter::id(id))).await? {
            return Err(NO_USER);
        }
        tracing::info!(user = user.name, by = ?self.actor.name, "deleted a user");
        self.delete_tokens(naming("user", id)).await?;
        end_sessions(&self.store, Filter::any_record().eq("user", id)).await
    }

    /// A user's token is not the user: it may have fewer advertisers, and must not learn of the others.
    fn is_logged_in_as(&self, id: RecordId) -> bool {
        self.actor.user == Some(id) && matches!(self.actor.credential, Credential::Login { .. })
    }

    /// Narrows a filter to the users or tokens that have no advertiser beyond the actor's.
    pub(super) fn within_scope(&self, filter: Filter) -> Filter {
        match &self.actor.rights.advertisers {
            Some(named) => {
                filter.and("advertisers", Test::Within(named.iter().map(ToString::to_string).collect()))
            }
            None => filter,
        }
    }

    pub(super) fn require_grantable(&self, rights: &Rights) -> Result<()> {
        // Only deleting advertisers leaves an empty list, which no owner of named advertisers can manage.
        if rights.advertisers.as_ref().is_some_and(|named| !(1..=MOST_ADVERTISERS).contains(&named.len())) {
            let fault = message!(
                advertiserCount,
                "it must name from 1 to {limit} advertisers, or be null for all",
                limit = MOST_ADVERTISERS
            );
            return Err(Error::Field("/advertisers", fault));
        }
        if rights.limited_to(&self.actor.rights) != *rights {
            return Err(Error::Forbidden(message!(
                cannotGrant,
                "you cannot grant a role or an advertiser that you lack"
            )));
        }
        Ok(())
    }
}

pub(super) async fn new_user(name: &UserName, password: Password, rights: Rights) -> Result<User> {
    Ok(User {
        id: RecordId::generate(),
        name: name.as_str().to_owned(),
        login: UserName::fold(name.as_str()),
        rights,
        password: chosen(password).await?,
        generation: 0,
        edits: 0,
        creation: now_ms(),
    })
}

async fn chosen(password: Password) -> Result<PasswordHash> {
    match password.weakness() {
        Some(weakness) => Err(Error::Field("/password", weakness)),
        None => Ok(password.hash().await?),
    }
}
