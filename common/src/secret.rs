//! The secret that admins and edges share.

use std::fmt;
use std::sync::Arc;

use hmac::{Hmac, KeyInit, Mac};
use sha2::Sha256;
use subtle::ConstantTimeEq;

const SHORTEST: usize = 16;
const EDGE_TOKEN: &str = "edge token";

/// Signs grants and authenticates an edge to the admin. It never prints.
#[derive(Clone)]
pub struct Secret(Arc<Hmac<Sha256>>);

impl Secret {
    pub fn new(text: &str) -> anyhow::Result<Self> {
        anyhow::ensure!(
            text.len() >= SHORTEST,
            "SCRIPTSTORE_SECRET must have at least {SHORTEST} characters"
        );
        Ok(Self(Arc::new(Hmac::new_from_slice(text.as_bytes())?)))
    }

    /// Reads `SCRIPTSTORE_SECRET`. It is no flag, because other users can read a command line.
    pub fn from_env() -> anyhow::Result<Self> {
        let text = std::env::var("SCRIPTSTORE_SECRET").map_err(|_| {
            anyhow::anyhow!("set SCRIPTSTORE_SECRET to the same random text on every admin and edge")
        })?;
        Self::new(&text)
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
        let mac = Hmac::clone(&self.0).chain_update(purpose).chain_update([0]).chain_update(message);
        mac.finalize().into_bytes().into()
    }

    pub(crate) fn verifies(&self, purpose: &str, message: &[u8], signature: &[u8]) -> bool {
        self.sign(purpose, message).ct_eq(signature).into()
    }
}

impl fmt::Debug for Secret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Secret(hidden)")
    }
}
