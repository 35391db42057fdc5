//! Escaping request lines never changes a body, a header, or where a request ends.

use std::convert::Infallible;
use std::io::Cursor;
use std::pin::pin;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex};
use std::task::{Context, Wake, Waker};

use http::{Request, Response};
use http_body_util::{BodyExt, Full};
use hyper::body::Incoming;
use hyper::service::service_fn;
use hyper_util::rt::TokioIo;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tokio::io::{AsyncRead, AsyncReadExt};

use crate::serve::http1_stream;

/// A request as a service sees it: its target, its headers, and its body and trailers.
type Seen = (String, String, Vec<u8>, String);

/// What arrives from `wire` when it is read in pieces of these sizes, through our stream or by hyper alone.
fn arrivals(wire: &[u8], sizes: &[usize], escaped: bool) -> Vec<Seen> {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let service = service_fn(|request: Request<Incoming>| {
        let seen = Arc::clone(&seen);
        async move {
            let (head, body) = request.into_parts();
            if let Ok(body) = body.collect().await {
                let (headers, trailers) = (format!("{:?}", head.headers), format!("{:?}", body.trailers()));
                seen.lock().unwrap().push((
                    head.uri.to_string(),
                    headers,
                    body.to_bytes().to_vec(),
                    trailers,
                ));
            }
            Ok::<_, Infallible>(Response::new(Full::default()))
        }
    });
    let (mut rest, mut pieces) = (wire, Vec::new());
    for size in sizes {
        let (piece, after) = rest.split_at(rest.len().min(*size));
        pieces.push(piece);
        rest = after;
    }
    // At the end of the stream, hyper would drop the request under way.
    let (silence, _open) = tokio::io::duplex(1);
    let whole: Box<dyn AsyncRead + Unpin> = Box::new(rest.chain(silence));
    let reader = pieces.into_iter().rfold(whole, |later, piece| Box::new(piece.chain(later)));
    let stream = tokio::io::join(reader, Cursor::new(Vec::new()));
    run_until_stalled(async {
        if escaped {
            http1_stream(stream, service, None).await;
        } else {
            let builder = hyper::server::conn::http1::Builder::new();
            builder.serve_connection(TokioIo::new(stream), service).await.ok();
        }
    });
    seen.lock().unwrap().clone()
}

fn run_until_stalled(future: impl Future<Output = ()>) {
    struct Woken(AtomicBool);
    impl Wake for Woken {
        fn wake(self: Arc<Self>) {
            self.0.store(true, Relaxed);
        }
    }
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    let _timers = runtime.enter();
    let woken = Arc::new(Woken(true.into()));
    let (waker, mut future) = (Waker::from(Arc::clone(&woken)), pin!(future));
    while woken.0.swap(false, Relaxed) && future.as_mut().poll(&mut Context::from_waker(&waker)).is_pending()
    {
    }
}

/// Bytes that would be taken for the framing, or for a request that needs escaping, if they were not in a body.
fn decoy() -> impl Strategy<Value = Vec<u8>> {
    let pieces = [
        "GET /?\"a\" HTTP/1.1\r\n\r\n",
        "POST /?<",
        "\"",
        "\r\n",
        "\n",
        "\r\n\r\n",
        "0\r\n\r\n",
        "5\r\n",
        "店",
    ];
    let piece = prop_oneof![
        20 => prop::sample::select(pieces.to_vec()).prop_map(|piece| piece.as_bytes().to_vec()),
        5 => vec(any::<u8>(), 1..8),
        1 => (8_000..20_000usize).prop_map(|length| vec![b'"'; length]),
    ];
    vec(piece, 1..6).prop_map(|pieces| pieces.concat())
}

/// The headers that announce a body, and that body.
fn body() -> impl Strategy<Value = (String, Vec<u8>)> {
    let chunk = (decoy(), "0{0,3}", "( |;x|;x=\" /\\?<\")?").prop_map(|(data, zeros, extension)| {
        [format!("{zeros}{:X}{extension}\r\n", data.len()).as_bytes(), &data, b"\r\n"].concat()
    });
    let chunks = (vec(chunk, 0..4), "(Trailing: GET /\\?\"a\"\r\n){0,2}").prop_map(|(chunks, trailers)| {
        [chunks.concat(), format!("0\r\n{trailers}\r\n").into_bytes()].concat()
    });
    prop_oneof![
        "(Content-Length: 0\r\n)?".prop_map(|header| (header, Vec::new())),
        ("(Expect: 100-continue\r\n)?(Content-Length|content-LENGTH): 0?", decoy())
            .prop_map(|(header, data)| (format!("{header}{}\r\n", data.len()), data)),
        ("Transfer-Encoding: (chunked|CHUNKED|gzip, chunked)\r\n", chunks),
    ]
}

/// A request as a classic client sends it, and as a correct one would.
fn request() -> impl Strategy<Value = [Vec<u8>; 2]> {
    let start = "(\r\n|\n){0,2}(GET|POST|PUT|M-SEARCH) /[a\"]{0,2}\\?";
    let rest = " HTTP/1\\.1\r?\n(X: GET /\\?\"<b>\"\r?\n){0,2}";
    (start, "[a\"<>{}:?%店]{0,12}", rest, body(), "\r?\n").prop_map(
        |(start, query, rest, (header, body), end)| {
            let escaped = query.replace('"', "%22").replace('<', "%3C").replace('>', "%3E");
            [query, escaped]
                .map(|query| [format!("{start}{query}{rest}{header}{end}").as_bytes(), &body].concat())
        },
    )
}

fn wire(requests: &[[Vec<u8>; 2]], form: usize) -> Vec<u8> {
    requests.iter().flat_map(|request| request[form].clone()).collect()
}

fn read_sizes() -> impl Strategy<Value = Vec<usize>> {
    prop_oneof![vec(1..4usize, 0..300), vec(1..200usize, 0..20)]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn raw_requests_arrive_as_escaped_ones_would(requests in vec(request(), 1..6), sizes in read_sizes()) {
        let expected = arrivals(&wire(&requests, 1), &[], false);
        prop_assert_eq!(expected.len(), requests.len());
        prop_assert_eq!(arrivals(&wire(&requests, 0), &sizes, true), expected);
    }

    #[test]
    fn whatever_hyper_makes_of_a_damaged_stream_it_still_does(
        requests in vec(request(), 1..4),
        damage in vec((any::<prop::sample::Index>(), 0..3usize, "[\r\n0-9a; ]{0,2}"), 1..4),
        sizes in read_sizes(),
    ) {
        let mut wire = wire(&requests, 1);
        for (at, removed, inserted) in damage {
            let at = at.index(wire.len());
            wire.splice(at..wire.len().min(at + removed), inserted.bytes());
        }
        // Damage may turn a decoy into a request, which only hyper on its own refuses.
        let expected = arrivals(&wire, &sizes, false);
        prop_assert!(arrivals(&wire, &sizes, true).starts_with(&expected));
    }
}
