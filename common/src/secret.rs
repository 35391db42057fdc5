//! The secret that admins and edges share.

use std::fmt;
use std::sync::Arc;

use anyhow::Context;
use hmac::{Hmac, KeyInit, Mac};
use sha2::Sha256;
use subtle::ConstantTimeEq;

const SHORTEST: usize = 16;
const ALSO: &str = "SCRIPTSTORE_SECRET_ALSO";
const EDGE_TOKEN: &str = "edge token";

/// Signs grants and authenticates an edge to the admin. It never prints.
#[derive(Clone)]
pub struct Secret {
    signing: Key,
    /// Accepted but never used to sign, so that a fleet can change secrets one process at a time.
    also: Option<Key>,
}

type Key = Arc<Hmac<Sha256>>;

impl Secret {
    pub fn new(text: &str) -> anyhow::Result<Self> {
        Ok(Self { signing: key("SCRIPTSTORE_SECRET", text)?, also: None })
    }

    /// Reads `SCRIPTSTORE_SECRET`. It is no flag, because other users can read a command line.
    pub fn from_env() -> anyhow::Result<Self> {
        let text = std::env::var("SCRIPTSTORE_SECRET").map_err(|_| {
            anyhow::anyhow!("set SCRIPTSTORE_SECRET to the same random text on every admin and edge")
        })?;
        Self::new(&text)?.with_also_from_env()
    }

    /// Accepts `SCRIPTSTORE_SECRET_ALSO` too, unless that is unset or empty.
    pub fn with_also_from_env(self) -> anyhow::Result<Self> {
        let Some(text) = std::env::var_os(ALSO).filter(|text| !text.is_empty()) else { return Ok(self) };
        let text = text.to_str().with_context(|| format!("{ALSO} must be UTF-8"))?;
        Ok(Self { also: Some(key(ALSO, text)?), ..self })
    }

    /// The bearer token that an edge shows the admin. It reveals nothing of the secret.
    pub fn edge_token(&self) -> String {
        hex::encode(self.sign(EDGE_TOKEN, b""))
    }

    pub fn accepts_edge_token(&self, token: &str) -> bool {
        hex::decode(token).is_ok_and(|signature| self.verifies(EDGE_TOKEN, b"", &signature))
    }

    /// `purpose` keeps a signature made for one use from passing in another.
    pub(crate) fn sign(&self, purpose: &str, message: &[u8]) -> [u8; 32] {
        sign(&self.signing, purpose, message)
    }

    pub(crate) fn verifies(&self, purpose: &str, message: &[u8], signature: &[u8]) -> bool {
        let mut accepted = std::iter::once(&self.signing).chain(&self.also);
        accepted.any(|key| sign(key, purpose, message).ct_eq(signature).into())
    }
}

fn key(variable: &str, text: &str) -> anyhow::Result<Key> {
    anyhow::ensure!(text.len() >= SHORTEST, "{variable} must have at least {SHORTEST} characters");
    Ok(Arc::new(Hmac::new_from_slice(text.as_bytes())?))
}

fn sign(key: &Key, purpose: &str, message: &[u8]) -> [u8; 32] {
    let mac = Hmac::clone(key).chain_update(purpose).chain_update([0]).chain_update(message);
    mac.finalize().into_bytes().into()
}

impl fmt::Debug for Secret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Secret(hidden)")
    }
}
