//! The certificate that every server presents.

use std::fs;
use std::path::{Path, PathBuf};

use rcgen::{CertificateParams, KeyPair, SignatureAlgorithm};
use rustls::pki_types::CertificateDer;

/// The name that browsers ask for.
pub(crate) const HOST: &str = "tags.example";

pub(crate) struct Certificate {
    pub(super) chain: PathBuf,
    pub(super) key: PathBuf,
    pub(crate) trusted: CertificateDer<'static>,
}

impl Certificate {
    pub(crate) fn generate(folder: &Path, algorithm: &'static SignatureAlgorithm) -> anyhow::Result<Self> {
        let pair = KeyPair::generate_for(algorithm)?;
        let made = CertificateParams::new(["127.0.0.1".to_owned(), HOST.to_owned()])?.self_signed(&pair)?;
        let (chain, key) = (folder.join("chain.pem"), folder.join("key.pem"));
        fs::write(&chain, made.pem())?;
        fs::write(&key, pair.serialize_pem())?;
        Ok(Self { chain, key, trusted: made.der().clone() })
    }
}
