//! Serving, as a client on a real socket sees it.

mod boundaries;
mod secure;
mod shortcut;
mod timeouts;

use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

use axum::extract::{Extension, RawQuery};
use axum::routing::any;
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt};
use tokio::net::TcpStream;
use tokio::sync::Semaphore;
use tokio::task::JoinHandle;
use tokio::time::timeout;
use tokio_util::sync::CancellationToken;

use super::Listener;

const DEADLINE: Duration = Duration::from_secs(10);
const SHORT: Duration = Duration::from_millis(100);
/// More than the buffers of two sockets hold.
const LARGE: usize = 64 << 20;
const AWAITING_BODY: &str = "POST / HTTP/1.1\r\nContent-Length: 9\r\nExpect: 100-continue\r\n\r\n";

struct Server {
    address: SocketAddr,
    shutdown: CancellationToken,
    task: JoinHandle<anyhow::Result<()>>,
}

fn listener() -> Listener {
    Listener::bind(([127, 0, 0, 1], 0).into()).unwrap()
}

fn start(adjust: impl FnOnce(&mut Listener)) -> Server {
    let mut listener = listener();
    adjust(&mut listener);
    let echo = |Extension(peer): Extension<SocketAddr>, RawQuery(query): RawQuery, body: String| async move {
        format!("{peer}|{}|{body}$", query.unwrap_or_default())
    };
    let (address, shutdown) = (listener.local_addr(), CancellationToken::new());
    let routes = axum::Router::new().route("/", any(echo)).route("/large", any(async || vec![0_u8; LARGE]));
    Server { address, task: tokio::spawn(super::router(listener, routes, shutdown.clone())), shutdown }
}

impl Server {
    async fn connect(&self) -> TcpStream {
        TcpStream::connect(self.address).await.unwrap()
    }
}

async fn exchange(client: &mut (impl AsyncRead + AsyncWrite + Unpin), sent: &str, until: &str) -> String {
    client.write_all(sent.as_bytes()).await.unwrap();
    let mut answer = String::new();
    while !answer.ends_with(until) {
        answer.push(timeout(DEADLINE, client.read_u8()).await.unwrap().unwrap().into());
    }
    answer
}

async fn assert_closes(client: &mut TcpStream) {
    assert!(timeout(DEADLINE, client.read_u8()).await.unwrap().is_err());
}

#[test]
fn a_port_in_use_is_refused_by_name_even_when_its_owner_has_split_it() {
    let parts = listener().split(3).unwrap();
    let address = parts[0].local_addr();
    assert!(parts.len() == 3 && parts.iter().all(|part| part.local_addr() == address));
    assert_eq!(Listener::bind(address).unwrap_err().to_string(), format!("cannot listen on {address}"));
}

#[test]
fn accepted_sockets_do_not_delay_small_writes() {
    let listener = listener();
    let _client = std::net::TcpStream::connect(listener.local_addr()).unwrap();
    listener.socket.set_nonblocking(false).unwrap();
    assert!(listener.socket.accept().unwrap().0.tcp_nodelay().unwrap());
}

#[tokio::test]
async fn raw_quotes_in_a_query_are_accepted_and_bodies_are_left_alone() {
    let mut client = start(|_| {}).connect().await;
    let peer = client.local_addr().unwrap();
    for _ in 0..2 {
        let answer = exchange(&mut client, "GET /?q={\"a\":1} HTTP/1.1\r\n\r\n", "$").await;
        assert!(answer.ends_with(&format!("{peer}|q={{%22a%22:1}}|$")), "{answer}");
    }
    exchange(&mut client, AWAITING_BODY, "Continue\r\n\r\n").await;
    assert!(exchange(&mut client, "GET /?\"a\"", "$").await.ends_with("|GET /?\"a\"$"));
    assert!(exchange(&mut client, "GET /?\"a\" HTTP/1.1\r\n\r\n", "$").await.ends_with("|%22a%22|$"));
}

#[tokio::test]
async fn a_client_that_never_finishes_its_request_gives_up_its_slot_to_the_next() {
    let server = start(|listener| {
        listener.timeouts.first_request = SHORT;
        listener.slots = Arc::new(Semaphore::new(1));
    });
    let mut slow = server.connect().await;
    slow.write_all(b"GET / HT").await.unwrap();
    exchange(&mut server.connect().await, "GET / HTTP/1.1\r\n\r\n", "$").await;
    let already_closed = std::io::Read::read(&mut slow.into_std().unwrap(), &mut [0]);
    assert_eq!(already_closed.unwrap(), 0);
}

#[tokio::test]
async fn shutdown_closes_idle_connections_and_finishes_requests_under_way() {
    let server = start(|_| {});
    let (mut idle, mut busy) = (server.connect().await, server.connect().await);
    exchange(&mut idle, "GET / HTTP/1.1\r\n\r\n", "$").await;
    exchange(&mut busy, AWAITING_BODY, "Continue\r\n\r\n").await;
    server.shutdown.cancel();
    assert_closes(&mut idle).await;
    assert!(exchange(&mut busy, "123456789", "$").await.ends_with("|123456789$"));
    timeout(DEADLINE, server.task).await.unwrap().unwrap().unwrap();
}

#[tokio::test]
async fn shutdown_does_not_wait_for_ever() {
    let server = start(|listener| listener.timeouts.drain = SHORT);
    let mut stuck = server.connect().await;
    exchange(&mut stuck, AWAITING_BODY, "Continue\r\n\r\n").await;
    server.shutdown.cancel();
    timeout(DEADLINE, server.task).await.unwrap().unwrap().unwrap();
    assert_closes(&mut stuck).await;
}

#[tokio::test]
async fn shutdown_waits_for_a_request_whose_client_has_left() {
    let (began, finished) = (CancellationToken::new(), CancellationToken::new());
    let (listener, shutdown) = (listener(), CancellationToken::new());
    let tokens = (began.clone(), shutdown.clone(), finished.clone());
    let slow = async move || {
        let (began, shutdown, finished) = tokens;
        began.cancel();
        shutdown.cancelled().await;
        tokio::time::sleep(SHORT).await;
        finished.cancel();
    };
    let mut client = TcpStream::connect(listener.local_addr()).await.unwrap();
    let task =
        tokio::spawn(super::router(listener, axum::Router::new().route("/", any(slow)), shutdown.clone()));
    client.write_all(b"GET / HTTP/1.1\r\n\r\n").await.unwrap();
    timeout(DEADLINE, began.cancelled()).await.unwrap();
    client.shutdown().await.unwrap();
    assert_closes(&mut client).await;
    shutdown.cancel();
    timeout(DEADLINE, task).await.unwrap().unwrap().unwrap();
    assert!(finished.is_cancelled());
}

#[test]
fn the_url_of_a_listener_on_all_addresses_opens_in_a_browser() {
    let listener = Listener::bind(([0, 0, 0, 0], 0).into()).unwrap();
    assert_eq!(listener.url(), format!("http://127.0.0.1:{}", listener.local_addr().port()));
}
