//! The random text of a token or a login cookie. Only its digest is stored.

use sha2::{Digest, Sha256};

/// Lets secret scanners recognise one.
const PREFIX: &str = "sst_";
const BYTES: usize = 32;

/// It has no `Debug`, so that it cannot reach a log.
pub(crate) struct Key(String);

impl Key {
    pub(crate) fn generate() -> Self {
        Self(format!("{PREFIX}{}", hex::encode(rand::random::<[u8; BYTES]>())))
    }

    /// `None` for what cannot be a key, which spares the store a read.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        (text.strip_prefix(PREFIX)?.len() == 2 * BYTES).then(|| Self(text.to_owned()))
    }

    /// A fast hash will do, because 256 random bits cannot be guessed.
    pub(crate) fn digest(&self) -> String {
        hex::encode(Sha256::digest(&self.0))
    }

    pub(crate) fn reveal(self) -> String {
        self.0
    }
}
