//! Logging in and out, and finding the actor behind a cookie or a token.

use std::net::IpAddr;
use std::time::Duration;

use scriptstore_common::{RecordId, message, now_ms};

use super::{Error, Result, Workflow};
use crate::access::{Actor, Credential, GuessLimiter, Key, Password, UserName};
use crate::store::records::{Session, Token, User};
use crate::store::{Filter, Query, Store, Test};

const LONGEST_SWEEP_INTERVAL: Duration = Duration::from_secs(600);

/// The part of the workflow that has no actor yet. It caches nothing, so that a revocation or a
/// change of role holds at once on every admin.
pub(crate) struct Authenticator<'a> {
    pub(crate) store: &'a Store,
    pub(crate) guesses: &'a GuessLimiter,
    pub(crate) login_lifetime: Duration,
    /// `None` under `--no-auth`.
    pub(crate) owner_token: Option<&'a str>,
}

impl Authenticator<'_> {
    pub(crate) async fn log_in(
        &self,
        name: &str,
        password: Password,
        address: IpAddr,
    ) -> Result<(Actor, Key)> {
        let login = UserName::fold(name);
        let user = self.verified(&login, password, address).await?;
        let user = user.ok_or(Error::Unknown(message!(wrongLogin, "the name or the password is wrong")))?;
        self.admit(user, address).await
    }

    pub(super) async fn admit(&self, user: User, address: IpAddr) -> Result<(Actor, Key)> {
        let key = Key::generate();
        let session = Session {
            id: RecordId::generate(),
            digest: key.digest(),
            user: user.id,
            generation: user.generation,
            expires: now_ms() + self.login_lifetime.as_millis() as i64,
        };
        if !self.store.insert(&session).await? {
            return Err(Error::CONTENDED);
        }
        tracing::info!(user = user.name, %address, "logged in");
        Ok((logged_in(user, &session, address), key))
    }

    /// The user with this login, if this is their password.
    pub(super) async fn verified(
        &self,
        login: &str,
        password: Password,
        address: IpAddr,
    ) -> Result<Option<User>> {
        let guess = self.guesses.count(login, address).map_err(Error::Throttled)?;
        let checking = async {
            let user: Option<User> = match UserName::try_from(login.to_owned()) {
                Ok(_) => self.store.first(Filter::any_record().eq("login", login)).await?,
                Err(_) => None,
            };
            let is_right = password.matches(user.as_ref().map(|user| user.password.clone())).await?;
            Ok(user.filter(|_| is_right))
        };
        let outcome = checking.await;
        if matches!(outcome, Ok(None)) {
            // Without the name, which is often a password in the wrong field.
            tracing::warn!(%address, "a wrong name or password");
        } else {
            self.guesses.refund(guess);
        }
        outcome
    }

    pub(crate) async fn by_login(&self, key: &Key, address: IpAddr) -> Result<Option<Actor>> {
        let session: Option<Session> = self.store.first(with_digest(key)).await?;
        let Some(session) = session.filter(|session| session.expires > now_ms()) else { return Ok(None) };
        let user = self.store.first(Filter::id(session.user).eq("generation", session.generation)).await?;
        Ok(user.map(|user| logged_in(user, &session, address)))
    }

    pub(crate) async fn by_token(&self, key: &Key) -> Result<Option<Actor>> {
        let token: Option<Token> = self.store.first(with_digest(key)).await?;
        let token = token.filter(|token| token.expires.is_none_or(|expires| expires > now_ms()));
        let Some(Token { id, actor, mut rights, user, mut parent, expires, .. }) = token else {
            return Ok(None);
        };
        // Revoking deletes the descendants too, but a crash or a race could leave one behind.
        let mut depth = 0;
        while let Some(id) = parent {
            let Some(ancestor) = self.store.first::<Token>(Filter::id(id)).await? else { return Ok(None) };
            (parent, depth) = (ancestor.parent, depth + 1);
        }
        if let Some(id) = user {
            let Some(user) = self.store.first::<User>(Filter::id(id)).await? else { return Ok(None) };
            rights = rights.limited_to(&user.rights);
        }
        Ok(Some(Actor { name: actor, rights, user, credential: Credential::Token { id, expires, depth } }))
    }

    /// Deletes expired sessions.
    pub(crate) async fn sweep_forever(&self) {
        loop {
            let expired = Filter::any_record().and("expires", Test::Lte(now_ms().into()));
            if let Err(error) = end_sessions(self.store, expired).await {
                tracing::debug!(%error, "expired logins are left for the next sweep");
            }
            tokio::time::sleep(self.login_lifetime.min(LONGEST_SWEEP_INTERVAL)).await;
        }
    }
}

impl Workflow {
    pub(crate) async fn log_out(&self) -> Result<()> {
        if let Credential::Login { session, .. } = self.actor.credential {
            self.store.delete::<Session>(Filter::id(session)).await?;
        }
        Ok(())
    }
}

pub(super) async fn end_sessions(store: &Store, filter: Filter) -> Result<()> {
    for session in store.find::<Session>(Query::all(filter)).await? {
        store.delete::<Session>(Filter::id(session.id)).await?;
    }
    Ok(())
}

fn with_digest(key: &Key) -> Filter {
    Filter::any_record().eq("digest", key.digest().as_str())
}

fn logged_in(user: User, session: &Session, address: IpAddr) -> Actor {
    let credential = Credential::Login { session: session.id, expires: session.expires, address };
    Actor { name: user.name, rights: user.rights, user: Some(user.id), credential }
}
