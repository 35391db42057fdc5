//! A TLS certificate that follows its files.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Weak};
use std::thread;
use std::time::Duration;

use anyhow::{Context, anyhow, ensure};
use arc_swap::ArcSwap;
use rustls::Error;
use rustls::crypto::aws_lc_rs::default_provider;
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use rustls::server::{ClientHello, ResolvesServerCert};
use rustls::sign::CertifiedKey;

const BETWEEN_READS: Duration = Duration::from_secs(1);
const FILE_BYTES: u64 = 1 << 20;

/// Starts a thread that watches the files for as long as the certificate is in use.
pub(super) fn follow(certificate: &Path, key: &Path) -> anyhow::Result<Arc<dyn ResolvesServerCert>> {
    let files = Files { certificate: certificate.to_owned(), key: key.to_owned() };
    let contents = files.read()?;
    let current = Arc::new(Current(ArcSwap::from_pointee(files.parse(&contents)?)));
    let watched = Arc::downgrade(&current);
    thread::Builder::new()
        .name("certificate".to_owned())
        .spawn(move || files.watch(contents, &watched))
        .context("cannot start watching the TLS certificate")?;
    Ok(current)
}

#[derive(Debug)]
struct Current(ArcSwap<CertifiedKey>);

impl ResolvesServerCert for Current {
    fn resolve(&self, _: ClientHello<'_>) -> Option<Arc<CertifiedKey>> {
        Some(self.0.load_full())
    }
}

struct Files {
    certificate: PathBuf,
    key: PathBuf,
}

#[derive(Clone, PartialEq)]
struct Contents {
    certificate: Vec<u8>,
    key: Vec<u8>,
}

impl Files {
    fn read(&self) -> anyhow::Result<Contents> {
        Ok(Contents { certificate: read("certificate", &self.certificate)?, key: read("key", &self.key)? })
    }

    /// The PEM parser's own errors are left out, because they can quote the key.
    fn parse(&self, contents: &Contents) -> anyhow::Result<CertifiedKey> {
        let (certificate_path, key_path) = (self.certificate.display(), self.key.display());
        let chain = CertificateDer::pem_slice_iter(&contents.certificate).collect::<Result<Vec<_>, _>>();
        let chain = (chain.ok().filter(|chain| !chain.is_empty()))
            .with_context(|| format!("{certificate_path} is not a whole PEM certificate chain"))?;
        let key = PrivateKeyDer::from_pem_slice(&contents.key)
            .map_err(|_| anyhow!("{key_path} is not a whole, unencrypted PEM private key"))?;
        CertifiedKey::from_der(chain, key, &default_provider()).map_err(|error| match error {
            Error::InconsistentKeys(_) => {
                anyhow!("the key in {key_path} does not match the first certificate in {certificate_path}")
            }
            _ => anyhow!("cannot use the certificate {certificate_path} with the key {key_path}: {error}"),
        })
    }

    /// Compares contents, which notices every way of replacing a file. A change must last for two
    /// reads, so that a renewal caught between its two files is neither used nor reported.
    fn watch(&self, first: Contents, current: &Weak<Current>) {
        let mut previous = Ok(first);
        let mut handled = previous.clone();
        loop {
            thread::sleep(BETWEEN_READS);
            let Some(current) = current.upgrade() else { return };
            let latest = self.read().map_err(|error| format!("{error:#}"));
            if latest == previous && latest != handled {
                handled = latest.clone();
                match latest.clone().map_err(anyhow::Error::msg).and_then(|contents| self.parse(&contents)) {
                    Ok(renewed) => {
                        current.0.store(renewed.into());
                        tracing::info!("reloaded the TLS certificate");
                    }
                    Err(error) => tracing::warn!(%error, "keeping the old TLS certificate"),
                }
            }
            previous = latest;
        }
    }
}

fn read(what: &str, path: &Path) -> anyhow::Result<Vec<u8>> {
    // The error below would print it.
    ensure!(!path.to_string_lossy().contains("-----BEGIN"), "the TLS {what} must be a path, not PEM text");
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(FILE_BYTES + 1).read_to_end(&mut bytes))
        .with_context(|| format!("cannot read the TLS {what} {}", path.display()))?;
    ensure!(bytes.len() as u64 <= FILE_BYTES, "the TLS {what} {} is larger than 1 MiB", path.display());
    Ok(bytes)
}
