//! The shortcut has the same timeouts, limits and drain as hyper. The edge's tests compare their answers.

use bytes::Bytes;

use super::*;
use crate::serve::{Found, RawHeaders, Shortcut};

pub(super) const GET: &str = "GET /quick HTTP/1.1\r\n\r\n";
const GET_LARGE: &str = "GET /quick/large HTTP/1.1\r\n\r\n";

/// The routes know neither path, so an answer shows which way it came.
pub(super) struct Quick;

impl Shortcut for Quick {
    fn answer(&self, path: &str, _: RawHeaders<'_>, _: &mut Vec<u8>) -> Option<Found> {
        match path {
            "/quick" => Some(Found::Content(Bytes::from_static(b"quick$"))),
            "/quick/large" => Some(Found::Content(vec![0; LARGE].into())),
            _ => None,
        }
    }
}

fn start_quick(adjust: impl FnOnce(&mut Listener)) -> Server {
    start(|listener| {
        listener.use_shortcut(Arc::new(Quick));
        adjust(listener);
    })
}

/// How many bytes come before the server closes.
async fn rest(client: &mut TcpStream) -> usize {
    timeout(DEADLINE, tokio::io::copy(client, &mut tokio::io::sink())).await.unwrap().unwrap() as usize
}

#[tokio::test]
async fn a_silent_client_and_then_an_idle_one_each_give_up_the_slot() {
    let server = start_quick(|listener| {
        (listener.timeouts.first_request, listener.timeouts.idle) = (5 * SHORT, SHORT);
        listener.limit_connections(1);
    });
    let (silent, mut idle) = (server.connect().await, server.connect().await);
    exchange(&mut idle, GET, "quick$").await;
    assert_eq!(std::io::Read::read(&mut silent.into_std().unwrap(), &mut [0]).unwrap(), 0);
    assert_closes(&mut idle).await;
}

#[tokio::test]
async fn half_a_request_and_an_unread_answer_get_only_the_stall_timeout() {
    let server = start_quick(|listener| {
        (listener.timeouts.idle, listener.timeouts.stall) = (60 * DEADLINE, SHORT);
        listener.limit_connections(2);
    });
    let mut unused = server.connect().await;
    exchange(&mut unused, "GET / HTTP/1.1\r\n\r\n", "$").await;
    let mut reader = server.connect().await;
    exchange(&mut reader, GET_LARGE, "\r\n\r\n").await;
    // It gets a slot only when the reader has been cut off.
    let mut halting = server.connect().await;
    exchange(&mut halting, &format!("{GET}GET /qu"), "quick$").await;
    assert_closes(&mut halting).await;
    assert!(rest(&mut reader).await < LARGE);
    exchange(&mut unused, GET, "quick$").await;
}

#[tokio::test]
async fn a_short_idle_timeout_does_not_cut_off_a_slow_reader() {
    let server = start_quick(|listener| listener.timeouts.idle = SHORT);
    let mut reader = server.connect().await;
    exchange(&mut reader, GET_LARGE, "\r\n\r\n").await;
    for _ in 0..2 {
        let mut unused = server.connect().await;
        exchange(&mut unused, GET, "quick$").await;
        assert_closes(&mut unused).await;
    }
    assert_eq!(rest(&mut reader).await, LARGE);
}

#[tokio::test]
async fn the_last_answer_arrives_whole_before_the_connection_closes() {
    let server = start_quick(|_| {});
    for (path, length) in [("/quick", 6), ("/quick/large", LARGE)] {
        let mut client = server.connect().await;
        exchange(&mut client, &format!("GET {path} HTTP/1.1\r\nConnection: close\r\n\r\n"), "\r\n\r\n").await;
        assert_eq!(rest(&mut client).await, length);
    }
}

#[tokio::test]
async fn shutdown_closes_idle_connections_and_finishes_answers_on_either_path() {
    let server = start_quick(|listener| listener.timeouts.drain = 2 * DEADLINE);
    let (mut idle, mut reader, mut sender) =
        (server.connect().await, server.connect().await, server.connect().await);
    exchange(&mut idle, GET, "quick$").await;
    exchange(&mut reader, GET_LARGE, "\r\n\r\n").await;
    exchange(&mut sender, &format!("{GET}{AWAITING_BODY}"), "Continue\r\n\r\n").await;
    server.shutdown.cancel();
    assert_closes(&mut idle).await;
    assert_eq!(rest(&mut reader).await, LARGE);
    assert!(exchange(&mut sender, "123456789", "$").await.contains("connection: close"));
    assert_closes(&mut sender).await;
    timeout(DEADLINE, server.task).await.unwrap().unwrap().unwrap();
}
