//! The certificate that every server presents.

use std::fs;
use std::path::{Path, PathBuf};

pub(crate) struct Certificate {
    pub(super) chain: PathBuf,
    pub(super) key: PathBuf,
    pub(super) trusted: reqwest::Certificate,
}

impl Certificate {
    pub(crate) fn generate(folder: &Path) -> anyhow::Result<Self> {
        let made = rcgen::generate_simple_self_signed(["127.0.0.1".to_owned()])?;
        let (chain, key) = (folder.join("chain.pem"), folder.join("key.pem"));
        fs::write(&chain, made.cert.pem())?;
        fs::write(&key, made.signing_key.serialize_pem())?;
        Ok(Self { chain, key, trusted: reqwest::Certificate::from_der(made.cert.der())? })
    }
}
