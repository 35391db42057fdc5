//! Gives one stream to an edge twice, with the shortcut and with hyper alone. The fuzzer uses this too.

use std::cell::Cell;
use std::pin::{Pin, pin};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::task::{Context, Poll, Wake, Waker};

use bytes::Bytes;
use clap::{Args, Command, FromArgMatches};
use futures_util::FutureExt;
use http::Request;
use hyper::body::{Body, Frame, Incoming};
use hyper::service::service_fn;
use memchr::memmem;
use scriptstore_common::debug::{Grant, Target};
use scriptstore_common::feed::Message;
use scriptstore_common::serve::http1_stream;
use scriptstore_common::{Revision, Secret};
use scriptstore_edge::Options;
use scriptstore_edge::bench::Edge;
use tokio::runtime::Runtime;

use super::client::{Client, Piece};
use super::{Admin, bundle, release, unpublished};

/// `a` has a release and a draft, `b 店` has a release, and `gone` has been unpublished.
pub(crate) struct Comparison {
    runtime: Runtime,
    edge: Edge,
    release: Message,
    revision: Cell<i64>,
    /// The cookie that lets a browser see the draft.
    pub(crate) grant: String,
    /// That of `a` in gzip.
    pub(crate) etag: String,
}

pub(crate) struct Outcome {
    /// With each date blanked, and a note at the end if the connection has ended.
    pub(crate) answers: String,
    /// How many requests hyper took.
    pub(crate) by_hyper: usize,
}

impl Comparison {
    pub(crate) fn new() -> Self {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
        let _inside = runtime.enter();
        let defaults = Options::augment_args(Command::new("edge")).get_matches_from(["edge"]);
        let secret = Secret::new("the secret of this comparison").unwrap();
        let mut grant = Grant::default();
        grant.add(&"a".parse().unwrap());
        let grant = format!("scriptStoreGrant={}", grant.encode(&secret));
        let admin = Admin::with(&[]);
        admin.set_preview("a", Target::Draft, "the draft");
        let edge = Edge::new(&Options::from_arg_matches(&defaults).unwrap(), secret, admin).unwrap();
        edge.accept(&release("b 店", 1, "another release"));
        edge.accept(&unpublished("gone", 1));
        let release = release("a", 1, "the release");
        let etag = format!("\"{}-gz\"", bundle(&release).digest);
        Self { runtime, edge, release, revision: 0.into(), grant, etag }
    }

    /// Panics if the answers differ by a byte, or if a draft is among them without the grant.
    pub(crate) fn run(&self, pieces: &[Piece], room: usize) -> Outcome {
        let [expected, outcome] =
            [false, true].map(|shortcut| self.runtime.block_on(self.converse(pieces, room, shortcut)));
        assert_eq!(outcome.answers, expected.answers);
        if outcome.answers.contains("the draft") || outcome.answers.contains("x-scriptstore-debug") {
            let sent: Vec<u8> = pieces.iter().flat_map(|piece| piece.bytes.clone()).collect();
            let signed = self.grant.trim_start_matches("scriptStoreGrant=");
            assert!(memmem::find(&sent, signed.as_bytes()).is_some(), "a draft leaked");
        }
        outcome
    }

    async fn converse(&self, pieces: &[Piece], room: usize, shortcut: bool) -> Outcome {
        // A new revision has not been unpacked, so a request for its plain bytes has to wait.
        self.revision.set(self.revision.get() + 1);
        self.edge.accept(&Message { revision: Revision(self.revision.get()), ..self.release.clone() });
        self.edge.confirm();
        let (client, begun, answered) = (Client::new(pieces, room), Cell::new(0), Cell::new(0));
        let awaits_body = Arc::new(AtomicBool::new(false));
        let service = service_fn(|request: Request<Incoming>| {
            begun.set(begun.get() + 1);
            let request = request.map(|body| WatchedBody { body, is_awaited: awaits_body.clone() });
            self.edge.respond(request).inspect(|_| answered.set(answered.get() + 1))
        });
        let mut connection = pin!(http1_stream(&client, service, shortcut.then(|| self.edge.shortcut())));
        let woken = Arc::new(Woken(false.into()));
        let waker = Waker::from(woken.clone());
        let ending = loop {
            if connection.as_mut().poll(&mut Context::from_waker(&waker)).is_ready() {
                break "(closed)";
            }
            let is_working = begun.get() > answered.get() && !awaits_body.load(Relaxed);
            if !woken.0.swap(false, Relaxed) && !is_working && !client.go_on() {
                break "";
            }
            tokio::task::yield_now().await;
        };
        Outcome { answers: without_dates(client.received()) + ending, by_hyper: begun.get() }
    }
}

/// Tells whether an answer is waiting for the client, and not for work of the edge's own.
struct WatchedBody {
    body: Incoming,
    is_awaited: Arc<AtomicBool>,
}

impl Body for WatchedBody {
    type Data = Bytes;
    type Error = hyper::Error;

    fn poll_frame(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
    ) -> Poll<Option<hyper::Result<Frame<Bytes>>>> {
        let frame = Pin::new(&mut self.body).poll_frame(context);
        self.is_awaited.store(frame.is_pending(), Relaxed);
        frame
    }

    fn is_end_stream(&self) -> bool {
        self.body.is_end_stream()
    }
}

struct Woken(AtomicBool);

impl Wake for Woken {
    fn wake(self: Arc<Self>) {
        self.0.store(true, Relaxed);
    }
}

fn without_dates(mut answers: Vec<u8>) -> String {
    const DATE: &[u8] = b"\r\ndate: ";
    for at in Vec::from_iter(memmem::find_iter(&answers, DATE)) {
        answers
            .iter_mut()
            .skip(at + DATE.len())
            .take_while(|byte| **byte != b'\r')
            .for_each(|byte| *byte = b'-');
    }
    answers.escape_ascii().to_string()
}
