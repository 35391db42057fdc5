//! A listener's TLS settings, and the choice of a key exchange that needs no second ClientHello.

use std::io;
use std::path::Path;
use std::sync::Arc;

use rustls::crypto::aws_lc_rs::kx_group::{SECP256R1, SECP384R1, X25519, X25519MLKEM768};
use rustls::crypto::aws_lc_rs::{Ticketer, default_provider};
use rustls::crypto::{CryptoProvider, SupportedKxGroup};
use rustls::server::Acceptor;
use rustls::{NamedGroup, ServerConfig};
use tokio_rustls::LazyConfigAcceptor;
use tokio_rustls::server::TlsStream;

use super::certificate;
use super::socket::Socket;

pub(super) const HTTP2: &[u8] = b"h2";

/// Of the groups that both sides have, rustls takes ML-KEM, then P-384, then the client's first, whatever our order.
/// Most clients list P-384 but send no key share for it, so it is kept for those that put it before the other curves.
#[derive(Debug)]
pub(super) struct Settings {
    usual: Arc<ServerConfig>,
    with_p384: Arc<ServerConfig>,
}

impl Settings {
    pub(super) fn new(certificate: &Path, key: &Path) -> anyhow::Result<Self> {
        let (certificate, ticketer) = (certificate::follow(certificate, key)?, Ticketer::new()?);
        let with = |kx_groups: Vec<&'static dyn SupportedKxGroup>| {
            let provider = CryptoProvider { kx_groups, ..default_provider() };
            let mut settings = ServerConfig::builder_with_provider(provider.into())
                .with_safe_default_protocol_versions()?
                .with_no_client_auth()
                .with_cert_resolver(certificate.clone());
            settings.alpn_protocols = vec![HTTP2.to_vec(), b"http/1.1".to_vec(), b"http/1.0".to_vec()];
            settings.ticketer = ticketer.clone();
            anyhow::Ok(Arc::new(settings))
        };
        Ok(Self {
            usual: with(vec![X25519MLKEM768, X25519, SECP256R1])?,
            with_p384: with(vec![X25519MLKEM768, SECP384R1])?,
        })
    }

    pub(super) async fn shake_hands(&self, socket: Socket) -> io::Result<Box<TlsStream<Socket>>> {
        use NamedGroup::{X25519, secp256r1, secp384r1};
        let start = LazyConfigAcceptor::new(Acceptor::default(), socket).await?;
        let offered = start.client_hello().named_groups().unwrap_or_default();
        let first_curve = offered.iter().find(|group| matches!(group, X25519 | secp256r1 | secp384r1));
        let settings = if first_curve == Some(&secp384r1) { &self.with_p384 } else { &self.usual };
        start.into_stream(settings.clone()).await.map(Box::new)
    }
}
