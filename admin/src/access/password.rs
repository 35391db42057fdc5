//! Passwords, hashed by Argon2id away from the threads that serve requests.

use std::time::Duration;

use argon2::Argon2;
use argon2::password_hash::{self, PasswordHasher, PasswordVerifier, phc};
use scriptstore_common::{Message, message};
use serde::{Deserialize, Deserializer, Serialize, de};
use tokio::sync::Semaphore;

const SHORTEST: usize = 8;
const LONGEST: usize = 256;
/// Each hash takes a core and 19 MiB.
static HASHING: Semaphore = Semaphore::const_new(2);
const LONGEST_WAIT: Duration = Duration::from_secs(10);

#[derive(Debug)]
pub(crate) enum HashError {
    Busy,
    Failed(String),
}

/// It has no `Debug`, so that it cannot reach a log.
pub(crate) struct Password(String);

/// A PHC string, which holds its own salt and parameters.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct PasswordHash(String);

impl<'de> Deserialize<'de> for Password {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // serde's own message would quote the value.
        let text = String::deserialize(deserializer).map_err(|_| de::Error::custom("it must be a string"))?;
        if text.chars().count() > LONGEST {
            return Err(de::Error::custom(format!("it is longer than the limit of {LONGEST} characters")));
        }
        Ok(Self(text))
    }
}

impl Password {
    /// Why it cannot be chosen as a new password.
    pub(crate) fn weakness(&self) -> Option<Message> {
        (self.0.chars().count() < SHORTEST)
            .then(|| message!(passwordTooShort, "it must have at least {limit} characters", limit = SHORTEST))
    }

    pub(crate) async fn hash(self) -> Result<PasswordHash, HashError> {
        compute(move || Ok(PasswordHash(Argon2::default().hash_password(self.0.as_bytes())?.to_string())))
            .await
    }

    /// With no hash it does the same work, so that the time does not show whether a user exists.
    pub(crate) async fn matches(self, hash: Option<PasswordHash>) -> Result<bool, HashError> {
        let Some(hash) = hash else { return self.hash().await.map(|_| false) };
        compute(move || {
            let hash = phc::PasswordHash::new(&hash.0)?;
            Ok(Argon2::default().verify_password(self.0.as_bytes(), &hash).is_ok())
        })
        .await
    }
}

async fn compute<T: Send + 'static>(
    work: impl FnOnce() -> password_hash::Result<T> + Send + 'static,
) -> Result<T, HashError> {
    let Ok(Ok(turn)) = tokio::time::timeout(LONGEST_WAIT, HASHING.acquire()).await else {
        return Err(HashError::Busy);
    };
    let outcome = tokio::task::spawn_blocking(move || {
        let _turn = turn;
        work().map_err(|error| error.to_string())
    });
    outcome.await.unwrap_or_else(|panic| Err(panic.to_string())).map_err(HashError::Failed)
}
