//! A client that opens connections as a browser does, and checks the handshake that it gets.

use std::net::SocketAddr;
use std::sync::Arc;

use anyhow::ensure;
use bytes::Bytes;
use http_body_util::{BodyExt, Empty};
use hyper::client::conn::{http1, http2};
use hyper::{Request, StatusCode};
use hyper_util::rt::{TokioExecutor, TokioIo};
use rustls::client::Resumption;
use rustls::crypto::aws_lc_rs::{cipher_suite, default_provider};
use rustls::crypto::{CryptoProvider, SupportedKxGroup};
use rustls::{ClientConfig, HandshakeKind, RootCertStore};
use tokio::io::{AsyncRead, AsyncWrite};
use tokio::net::TcpStream;
use tokio_rustls::TlsConnector;

use super::BROWSER;
use crate::contestants::tls::{Certificate, HOST};

/// What a browser offers. It is one group and one cipher, so every server does the same work.
#[derive(Clone, Copy)]
pub(crate) struct Offer<'a> {
    pub(crate) certificate: &'a Certificate,
    pub(crate) group: &'static dyn SupportedKxGroup,
    /// `h2` or `http/1.1`.
    pub(crate) protocol: &'static str,
}

pub(crate) struct Browser(Option<Arc<ClientConfig>>);

/// It closes when it is dropped.
pub(crate) struct Connection {
    sender: Sender,
    pub(super) handshake: Option<HandshakeKind>,
}

enum Sender {
    Http1(http1::SendRequest<Empty<Bytes>>),
    Http2(http2::SendRequest<Empty<Bytes>>),
}

impl Browser {
    /// With no offer it speaks plain HTTP/1.1.
    pub(crate) fn new(offer: Option<Offer<'_>>) -> anyhow::Result<Self> {
        let Some(offer) = offer else { return Ok(Self(None)) };
        let provider = CryptoProvider {
            kx_groups: vec![offer.group],
            cipher_suites: vec![cipher_suite::TLS13_AES_128_GCM_SHA256],
            ..default_provider()
        };
        let mut roots = RootCertStore::empty();
        roots.add(offer.certificate.trusted.clone())?;
        let mut settings = ClientConfig::builder_with_provider(provider.into())
            .with_protocol_versions(&[&rustls::version::TLS13])?
            .with_root_certificates(roots)
            .with_no_client_auth();
        settings.alpn_protocols = vec![offer.protocol.into()];
        settings.resumption = Resumption::disabled();
        Ok(Self(Some(settings.into())))
    }

    /// A browser like this one that has visited nobody, and will keep the tickets that it gets.
    pub(super) fn new_visitor(&self) -> Self {
        Self(self.0.as_deref().cloned().map(|mut settings| {
            settings.resumption = Resumption::in_memory_sessions(32);
            settings.into()
        }))
    }

    pub(crate) async fn connect(&self, address: SocketAddr) -> anyhow::Result<Connection> {
        let stream = TcpStream::connect(address).await?;
        stream.set_nodelay(true)?;
        let Some(settings) = &self.0 else {
            return Ok(Connection { sender: Sender::http1(stream).await?, handshake: None });
        };
        let stream = TlsConnector::from(settings.clone()).connect(HOST.try_into()?, stream).await?;
        let session = stream.get_ref().1;
        let (handshake, protocol) = (session.handshake_kind(), &*settings.alpn_protocols[0]);
        ensure!(session.alpn_protocol() == Some(protocol), "the server did not take the offered protocol");
        let sender =
            if protocol == b"h2" { Sender::http2(stream).await } else { Sender::http1(stream).await }?;
        Ok(Connection { sender, handshake })
    }
}

impl Sender {
    async fn http1(stream: impl AsyncRead + AsyncWrite + Unpin + Send + 'static) -> hyper::Result<Self> {
        let (sender, connection) = http1::handshake(TokioIo::new(stream)).await?;
        tokio::spawn(connection);
        Ok(Self::Http1(sender))
    }

    async fn http2(stream: impl AsyncRead + AsyncWrite + Unpin + Send + 'static) -> hyper::Result<Self> {
        let (sender, connection) = http2::handshake(TokioExecutor::new(), TokioIo::new(stream)).await?;
        tokio::spawn(connection);
        Ok(Self::Http2(sender))
    }
}

impl Connection {
    /// Gives the size of the body. With an ETag, the answer must be a 304.
    pub(crate) async fn get(&mut self, path: &str, etag: Option<&str>) -> anyhow::Result<usize> {
        let mut request = match self.sender {
            Sender::Http1(_) => Request::get(path).header("host", HOST),
            Sender::Http2(_) => Request::get(format!("https://{HOST}{path}")),
        };
        let headers = BROWSER.iter().filter_map(|header| header.split_once(": "));
        for (name, value) in headers.chain(etag.map(|etag| ("if-none-match", etag))) {
            request = request.header(name, value);
        }
        let request = request.body(Empty::new())?;
        let response = match &mut self.sender {
            Sender::Http1(sender) => sender.send_request(request).await,
            Sender::Http2(sender) => sender.send_request(request).await,
        }?;
        let expected = if etag.is_some() { StatusCode::NOT_MODIFIED } else { StatusCode::OK };
        ensure!(response.status() == expected, "{path} answered {}", response.status());
        Ok(response.into_body().collect().await?.to_bytes().len())
    }

    pub(crate) fn is_open(&self) -> bool {
        match &self.sender {
            Sender::Http1(sender) => !sender.is_closed(),
            Sender::Http2(sender) => !sender.is_closed(),
        }
    }
}
