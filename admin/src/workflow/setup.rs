//! The first run: a link that makes the first owner's account, once.

use std::net::IpAddr;

use scriptstore_common::{message, now_ms};

use super::users::new_user;
use super::{Authenticator, Error, Result};
use crate::access::{Actor, Key, Password, SetupGrants, UserName};
use crate::store::Filter;
use crate::store::records::User;

impl Authenticator<'_> {
    /// `None` once the store has had a user, and under `--no-auth`.
    pub(crate) async fn setup_grant(&self) -> Result<Option<String>> {
        if !self.awaits_setup().await? {
            return Ok(None);
        }
        Ok(self.setup_grants().await?.map(|grants| grants.issue(now_ms())))
    }

    /// Makes an owner of all advertisers, and logs them in.
    pub(crate) async fn set_up(
        &self,
        grant: &str,
        name: &UserName,
        password: Password,
        address: IpAddr,
    ) -> Result<(Actor, Key)> {
        const USED: Error =
            Error::Conflict(message!(setupIsDone, "the first account has been made already: log in"));
        if !self.setup_grants().await?.is_some_and(|grants| grants.accepts(grant, now_ms())) {
            return Err(Error::Forbidden(message!(
                wrongSetupLink,
                "the set-up link is wrong or has expired: restart the admin for a new one"
            )));
        }
        if !self.awaits_setup().await? {
            return Err(USED);
        }
        // A weak password is refused before the link is spent.
        let user = new_user(name, password, Actor::owner().rights).await?;
        if !self.store.close_setup().await? || !self.store.insert(&user).await? {
            return Err(USED);
        }
        tracing::info!(user = user.name, %address, "created the first owner");
        self.admit(user, address).await
    }

    async fn awaits_setup(&self) -> Result<bool> {
        Ok(self.store.is_setup_open().await? && self.store.count::<User>(Filter::any_record()).await? == 0)
    }

    async fn setup_grants(&self) -> Result<Option<SetupGrants>> {
        let Some(token) = self.owner_token else { return Ok(None) };
        Ok(SetupGrants::new(token, self.store.identity().await?))
    }
}
