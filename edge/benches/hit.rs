//! The hit path, from a parsed request to a response, over 1,000 advertisers.

#![allow(clippy::unwrap_used, reason = "a panic is how a benchmark fails")]

use std::sync::Arc;

use async_trait::async_trait;
use bytes::Bytes;
use clap::{Args, Command, FromArgMatches};
use criterion::{BatchSize, Criterion, criterion_group, criterion_main};
use http::Request;
use http::header::{ETAG, IF_NONE_MATCH};
use http_body_util::Empty;
use scriptstore_common::debug::Target;
use scriptstore_common::feed::{
    Bundle, Changes, ChangesRequest, Effort, Message, Origin, OriginError, Payload,
};
use scriptstore_common::{AdvertiserId, RecordId, Revision, Secret};
use scriptstore_edge::Options;
use scriptstore_edge::bench::Edge;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const ADVERTISERS: usize = 1000;
const VID: RecordId = RecordId::from_bytes([1; 12]);

struct NeverAsked;

#[async_trait]
impl Origin for NeverAsked {
    async fn changes(&self, _: ChangesRequest) -> Result<Changes, OriginError> {
        panic!("a hit asked the admin for changes")
    }

    async fn release(&self, _: &AdvertiserId) -> Result<Option<Message>, OriginError> {
        panic!("a hit asked the admin for a release")
    }

    async fn preview(&self, _: &AdvertiserId, _: Target) -> Result<Option<Message>, OriginError> {
        panic!("a hit asked the admin for a preview")
    }
}

fn warm_edge() -> Edge {
    let defaults = Options::augment_args(Command::new("edge")).get_matches_from(["edge"]);
    let options = Options::from_arg_matches(&defaults).unwrap();
    let secret = Secret::new("the-secret-of-the-benchmark").unwrap();
    let edge = Edge::new(&options, secret, Arc::new(NeverAsked)).unwrap();
    for n in 0..ADVERTISERS {
        // A hit never reads the body, so its size is of no account.
        let bundle = Bundle::compress(VID, format!("fire({n})").as_bytes(), b"{}", Effort::Quick).unwrap();
        let (adid, revision) = (format!("shop{n}").parse().unwrap(), Revision::default().next());
        edge.accept(&Message { adid, revision, payload: Payload::Release(bundle) });
    }
    edge
}

fn from_browser(target: String) -> Request<Empty<Bytes>> {
    Request::get(target)
        .header("host", "tags.example")
        .header("user-agent", "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 Chrome/140.0 Safari/537.36")
        .header("accept", "*/*")
        .header("accept-encoding", "gzip, deflate, br, zstd")
        .header("accept-language", "en-US,en;q=0.9")
        .header("referer", "https://shop.example/")
        .header("cookie", "visitor=5f0c1e7a9b3d4c62; consent=ads%2Cstats; seen=1766296004")
        .body(Empty::new())
        .unwrap()
}

fn hit(criterion: &mut Criterion) {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    let _inside = runtime.enter();
    let edge = warm_edge();

    let script = |n| from_browser(format!("/s/shop{n}.js"));
    let revalidation = |n| {
        let mut request = script(n);
        let etag = edge.answer(script(n)).unwrap().headers()[ETAG].clone();
        request.headers_mut().insert(IF_NONE_MATCH, etag);
        request
    };
    let unknown = |n| from_browser(format!("/s/nobody{n}.js"));
    let classic = |n| from_browser(format!("/manage/release?query=%7B%22adid%22%3A%22shop{n}%22%7D"));

    let mut group = criterion.benchmark_group("hit");
    let mut measure = |name: &str, request: &dyn Fn(usize) -> _, status: u16, release: &str| {
        edge.confirm();
        let requests: Vec<Request<_>> = (0..ADVERTISERS).map(request).collect();
        for request in &requests {
            let answer = edge.answer(request.clone()).unwrap();
            assert_eq!(answer.status(), status, "{name}");
            assert_eq!(answer.headers()["x-scriptstore-release"], release, "{name}");
        }
        let mut requests = requests.iter().cycle();
        group.bench_function(name, |bencher| {
            edge.confirm();
            bencher.iter_batched(
                || requests.next().unwrap().clone(),
                |request| edge.answer(request).unwrap(),
                // Few enough to stay in the processor's cache, as a request that was just parsed does.
                BatchSize::NumIterations(64),
            );
        });
    };
    let live = VID.to_string();
    measure("200", &script, 200, &live);
    measure("304", &revalidation, 304, &live);
    measure("unknown-id", &unknown, 200, "none");
    measure("manage-release", &classic, 200, &live);
}

criterion_group!(benches, hit);
criterion_main!(benches);
