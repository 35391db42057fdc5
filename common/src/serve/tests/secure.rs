//! TLS and HTTP/2, frame by frame.

use rustls::crypto::aws_lc_rs::default_provider;
use rustls::crypto::aws_lc_rs::kx_group::{SECP256R1, SECP384R1, X25519, X25519MLKEM768};
use rustls::crypto::{CryptoProvider, SupportedKxGroup};
use rustls::{ClientConfig, HandshakeKind, RootCertStore};
use tokio_rustls::TlsConnector;

use super::*;

type Client = tokio_rustls::client::TlsStream<TcpStream>;

const DATA: u8 = 0;
const HEADERS: u8 = 1;
const SETTINGS: u8 = 4;
const PING: u8 = 6;
const GOAWAY: u8 = 7;
const WINDOW_UPDATE: u8 = 8;
/// END_STREAM on DATA and HEADERS, and ACK on PING.
const LAST: u8 = 1;
const END_HEADERS: u8 = 4;
/// `GET https://a/` in HPACK.
const GET: &[u8] = b"\x82\x87\x84\x01\x01a";
/// Lets the server send no DATA until a WINDOW_UPDATE.
const NO_WINDOW: &[u8] = &[0, 4, 0, 0, 0, 0];

struct Secure {
    server: Server,
    connector: TlsConnector,
    _folder: tempfile::TempDir,
}

impl Secure {
    fn start(protocol: &str, adjust: impl FnOnce(&mut Listener)) -> Self {
        Self::offering(default_provider().kx_groups, protocol, adjust)
    }

    /// The client sends a key share for its first group.
    fn offering(
        kx_groups: Vec<&'static dyn SupportedKxGroup>,
        protocol: &str,
        adjust: impl FnOnce(&mut Listener),
    ) -> Self {
        let pair = rcgen::generate_simple_self_signed(["localhost".to_owned()]).unwrap();
        let folder = tempfile::tempdir().unwrap();
        let both = folder.path().join("both.pem");
        std::fs::write(&both, pair.cert.pem() + &pair.signing_key.serialize_pem()).unwrap();
        let server = start(|listener| {
            listener.use_tls(&both, &both).unwrap();
            adjust(listener);
        });
        let mut roots = RootCertStore::empty();
        roots.add(pair.cert.der().clone()).unwrap();
        let builder =
            ClientConfig::builder_with_provider(CryptoProvider { kx_groups, ..default_provider() }.into());
        let mut settings = builder
            .with_safe_default_protocol_versions()
            .unwrap()
            .with_root_certificates(roots)
            .with_no_client_auth();
        settings.alpn_protocols = vec![protocol.into()];
        Self { server, connector: Arc::new(settings).into(), _folder: folder }
    }

    async fn connect(&self) -> Client {
        self.connector.connect("localhost".try_into().unwrap(), self.server.connect().await).await.unwrap()
    }

    async fn http2(&self, settings: &[u8]) -> Client {
        let mut client = self.connect().await;
        client.write_all(b"PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n").await.unwrap();
        send(&mut client, SETTINGS, 0, 0, settings).await.unwrap();
        client
    }
}

async fn send(client: &mut Client, kind: u8, flags: u8, stream: u8, payload: &[u8]) -> std::io::Result<()> {
    client.write_all(&[&[0, 0, payload.len() as u8, kind, flags, 0, 0, 0, stream], payload].concat()).await
}

/// The payload of the next frame of this kind, or `None` if the connection closes first.
async fn receive(client: &mut Client, kind: u8) -> Option<Vec<u8>> {
    loop {
        let mut head = [0; 9];
        timeout(DEADLINE, client.read_exact(&mut head)).await.unwrap().ok()?;
        let mut payload = vec![0; u16::from_be_bytes([head[1], head[2]]).into()];
        client.read_exact(&mut payload).await.ok()?;
        if head[3] == kind {
            return Some(payload);
        }
    }
}

async fn assert_closes_despite_pings(mut client: Client) {
    let pinging = async {
        while send(&mut client, PING, 0, 0, &[0; 8]).await.is_ok()
            && receive(&mut client, PING).await.is_some()
        {}
    };
    timeout(DEADLINE, pinging).await.unwrap();
}

fn short_timeouts(listener: &mut Listener) {
    (listener.timeouts.first_request, listener.timeouts.idle) = (10 * SHORT, 10 * SHORT);
    listener.timeouts.stall = 10 * SHORT;
}

#[tokio::test]
async fn raw_quotes_are_accepted_over_tls_and_a_second_connection_resumes() {
    let secure = Secure::start("http/1.1", |_| {});
    for kind in [HandshakeKind::Full, HandshakeKind::Resumed] {
        let mut client = secure.connect().await;
        assert!(exchange(&mut client, "GET /?\"a\" HTTP/1.1\r\n\r\n", "$").await.ends_with("|%22a%22|$"));
        assert_eq!(client.get_ref().1.handshake_kind(), Some(kind));
    }
}

#[tokio::test]
async fn a_client_gets_its_first_group_with_no_second_hello_and_resumes() {
    for groups in [
        vec![X25519MLKEM768, X25519, SECP256R1, SECP384R1],
        vec![X25519MLKEM768, SECP384R1, X25519],
        vec![X25519, SECP256R1, SECP384R1],
        vec![SECP256R1, SECP384R1, X25519],
        vec![SECP384R1, X25519],
        vec![SECP384R1],
    ] {
        let secure = Secure::offering(groups.clone(), "http/1.1", |_| {});
        for kind in [HandshakeKind::Full, HandshakeKind::Resumed] {
            let mut client = secure.connect().await;
            exchange(&mut client, "GET / HTTP/1.1\r\n\r\n", "$").await;
            let session = client.get_ref().1;
            let group = session.negotiated_key_exchange_group().unwrap().name();
            assert_eq!((session.handshake_kind(), group), (Some(kind), groups[0].name()), "{groups:?}");
        }
    }
}

#[tokio::test]
async fn post_quantum_exchange_is_worth_a_second_hello() {
    let client = Secure::offering(vec![X25519, X25519MLKEM768], "h2", |_| {}).connect().await;
    assert_eq!(client.get_ref().1.negotiated_key_exchange_group().unwrap().name(), X25519MLKEM768.name());
}

#[tokio::test]
async fn the_shortcut_and_hyper_take_turns_over_tls() {
    let secure = Secure::start("http/1.1", |listener| listener.use_shortcut(Arc::new(shortcut::Quick)));
    let mut client = secure.connect().await;
    for _ in 0..2 {
        exchange(&mut client, shortcut::GET, "quick$").await;
        exchange(&mut client, "GET /?a HTTP/1.1\r\n\r\n", "|a|$").await;
    }
    exchange(&mut client, "GET /quick/large HTTP/1.1\r\nConnection: close\r\n\r\n", "\r\n\r\n").await;
    let rest = timeout(DEADLINE, tokio::io::copy(&mut client, &mut tokio::io::sink())).await;
    assert_eq!(rest.unwrap().unwrap(), LARGE as u64);
}

#[tokio::test]
async fn an_answer_larger_than_every_buffer_arrives_whole() {
    let secure = Secure::start("h2", |_| {});
    let mut client = secure.http2(&[0, 4, 0x10, 0, 0, 0]).await;
    send(&mut client, WINDOW_UPDATE, 0, 0, &[0x10, 0, 0, 0]).await.unwrap();
    send(&mut client, HEADERS, END_HEADERS | LAST, 1, b"\x82\x87\x04\x06/large\x01\x01a").await.unwrap();
    let mut length = 0;
    while length < LARGE {
        length += receive(&mut client, DATA).await.unwrap().len();
    }
    assert_eq!(length, LARGE);
}

#[tokio::test]
async fn pings_keep_neither_an_unused_connection_nor_a_stalled_stream() {
    let secure = Secure::start("h2", short_timeouts);
    let (unused, mut stalled) = (secure.http2(&[]).await, secure.http2(NO_WINDOW).await);
    send(&mut stalled, HEADERS, END_HEADERS | LAST, 1, GET).await.unwrap();
    receive(&mut stalled, HEADERS).await.unwrap();
    tokio::join!(assert_closes_despite_pings(unused), assert_closes_despite_pings(stalled));
}

#[tokio::test]
async fn the_idle_timeout_closes_only_a_connection_with_no_stream_open() {
    let secure = Secure::start("h2", |listener| listener.timeouts.idle = SHORT);
    let mut busy = secure.http2(&[]).await;
    send(&mut busy, HEADERS, END_HEADERS, 1, GET).await.unwrap();
    for _ in 0..2 {
        let mut unused = secure.http2(&[]).await;
        send(&mut unused, HEADERS, END_HEADERS | LAST, 1, GET).await.unwrap();
        receive(&mut unused, DATA).await.unwrap();
        assert_closes_despite_pings(unused).await;
    }
    send(&mut busy, DATA, LAST, 1, b"late").await.unwrap();
    assert!(receive(&mut busy, DATA).await.unwrap().ends_with(b"|late$"));
}

#[tokio::test]
async fn a_long_idle_timeout_keeps_an_unused_connection_but_not_a_stalled_stream() {
    let secure = Secure::start("h2", |listener| {
        (listener.timeouts.idle, listener.timeouts.stall) = (60 * DEADLINE, SHORT)
    });
    let mut unused = secure.http2(&[]).await;
    for stream in [1, 3, 5] {
        send(&mut unused, HEADERS, END_HEADERS | LAST, stream, GET).await.unwrap();
        receive(&mut unused, DATA).await.unwrap();
        let mut stalled = secure.http2(NO_WINDOW).await;
        send(&mut stalled, HEADERS, END_HEADERS | LAST, 1, GET).await.unwrap();
        assert_closes_despite_pings(stalled).await;
    }
}

#[tokio::test]
async fn a_slow_download_outlasts_the_timeouts() {
    let secure = Secure::start("h2", short_timeouts);
    let mut client = secure.http2(NO_WINDOW).await;
    send(&mut client, HEADERS, END_HEADERS | LAST, 1, GET).await.unwrap();
    let mut body = Vec::new();
    while !body.ends_with(b"$") {
        tokio::time::sleep(2 * SHORT).await;
        send(&mut client, WINDOW_UPDATE, 0, 1, &[0, 0, 0, 1]).await.unwrap();
        body.extend(receive(&mut client, DATA).await.unwrap());
    }
    assert_eq!(body, format!("{}||$", client.get_ref().0.local_addr().unwrap()).as_bytes());
}

#[tokio::test]
async fn shutdown_sends_goaway_and_finishes_streams_under_way() {
    let secure = Secure::start("h2", |listener| listener.timeouts.drain = 2 * DEADLINE);
    let _before_its_handshake = secure.server.connect().await;
    let mut client = secure.http2(&[]).await;
    send(&mut client, HEADERS, END_HEADERS, 1, GET).await.unwrap();
    receive(&mut client, SETTINGS).await.unwrap();
    secure.server.shutdown.cancel();
    receive(&mut client, GOAWAY).await.unwrap();
    let ping = receive(&mut client, PING).await.unwrap();
    send(&mut client, PING, LAST, 0, &ping).await.unwrap();
    send(&mut client, DATA, LAST, 1, b"late").await.unwrap();
    assert!(receive(&mut client, DATA).await.unwrap().ends_with(b"|late$"));
    timeout(DEADLINE, secure.server.task).await.unwrap().unwrap().unwrap();
}
