//! The computing steps of a publish: checking scripts, compiling the bundle and compressing it.

#![allow(clippy::unwrap_used, reason = "a panic is how a benchmark fails")]

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use scriptstore_admin::bench;
use scriptstore_common::feed::{Bundle, Effort};
use scriptstore_common::model::Container;
use scriptstore_common::{RecordId, classic};
use serde_json::json;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Tags like vendors' loaders, each with its own account and its own URL trigger.
fn container(tags: usize) -> Container {
    let mut random = StdRng::seed_from_u64(1);
    let (triggers, tags): (Vec<_>, Vec<_>) = (0..tags)
        .map(|n| {
            let account: u128 = random.random();
            let script = format!(
                "(function (w, d) {{
                    (w.queue{n} = w.queue{n} || []).push(['view', '{account:x}', d.referrer, Date.now()]);
                    var s = d.createElement('script');
                    s.async = true;
                    s.src = 'https://vendor{n}.example/pixel.js?page=' + encodeURIComponent(w.location.href);
                    d.head.appendChild(s);
                }})(window, document);"
            );
            (
                json!({ "name": format!("page {n}"), "ruleType": 1, "op": 2, "value": format!("/shop/{n}") }),
                json!({ "name": format!("vendor {n}"), "script": script, "triggers": [n] }),
            )
        })
        .unzip();
    serde_json::from_value(json!({ "triggers": triggers, "tags": tags })).unwrap()
}

fn publish(criterion: &mut Criterion) {
    let (adid, vid) = ("shop".parse().unwrap(), RecordId::from_bytes([1; 12]));
    for tags in [20, 200] {
        let container = container(tags).validate().unwrap();
        // This also builds the page runtime, which an admin does once for each set of trigger types.
        let script = bench::compile(&adid, vid, &container).unwrap();
        assert_eq!(script.matches("/pixel.js").count(), tags);
        let json = classic::success(&container.convert().unwrap()).unwrap();

        let mut group = criterion.benchmark_group("publish");
        group.bench_function(BenchmarkId::new("check", tags), |bencher| {
            bencher.iter(|| bench::check(black_box(&container)).unwrap());
        });
        group.bench_function(BenchmarkId::new("compile", tags), |bencher| {
            bencher.iter(|| bench::compile(&adid, vid, black_box(&container)).unwrap());
        });
        group.sample_size(20).bench_function(BenchmarkId::new("compress", tags), |bencher| {
            bencher.iter(|| Bundle::compress(vid, script.as_bytes(), &json, Effort::Thorough).unwrap());
        });
    }
}

criterion_group!(benches, publish);
criterion_main!(benches);
