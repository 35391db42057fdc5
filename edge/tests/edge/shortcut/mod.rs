//! HTTP/1.1's shortcut answers as hyper does, whatever a client sends.

mod client;
mod compare;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::rig::{Admin, bundle, release, unpublished};
use client::Piece;
use compare::Comparison;

const HIT: &str =
    "GET /s/a.js HTTP/1.1\r\nHost: tags.example\r\nAccept-Encoding: gzip, br\r\nCookie: a=1\r\n\r\n";
const WANTS_DRAFT: &str = "scriptStore=%7B%22a%22%3A%22%22%7D";

/// Each request in a piece of its own, either all at once or each after the last one's answer.
fn pieces(requests: &[&str], waits: bool) -> Vec<Piece> {
    requests.iter().map(|request| Piece { bytes: request.as_bytes().to_vec(), waits }).collect()
}

#[test]
fn what_browsers_and_proxies_send_needs_no_hyper() {
    let comparison = Comparison::new();
    let revalidation = format!(
        "GET /s/a.js?v=2 HTTP/1.1\r\naccept-encoding: gzip\r\nIf-None-Match: W/{}\r\n\r\n",
        comparison.etag
    );
    let requests = [
        HIT,
        &revalidation,
        "HEAD /s/b%20%E5%BA%97.js HTTP/1.1\r\nAccept-Encoding: gzip\r\nConnection: Keep-Alive\r\n\r\n",
        "GET /s/nobody.js HTTP/1.1\r\nConnection: close\r\n\r\n",
    ];
    for room in [usize::MAX, 7] {
        let outcome = comparison.run(&pieces(&requests, true), room);
        assert_eq!(outcome.by_hyper, 0);
        let count = |text| outcome.answers.matches(text).count();
        assert_eq!([count("200 OK"), count("304 Not Modified"), count("(closed)")], [3, 1, 1]);
    }
}

#[test]
fn a_connection_that_has_needed_hyper_comes_back_to_the_shortcut() {
    let comparison = Comparison::new();
    let draft = format!("GET /s/a.js HTTP/1.1\r\nCookie: {WANTS_DRAFT}; {}\r\n\r\n", comparison.grant);
    for other in [
        &["GET /healthz HTTP/1.1\r\n\r\n"][..],
        &[&draft],
        &["GET /s/a.js HTTP/1.1\r\n\r\n"],
        &[&HIT[..20], &HIT[20..]],
        &["\r\n", HIT],
        &["POST /manage/release?query={\"adid\":\"a\"} HTTP/1.1\r\nContent-Length: 2\r\n\r\n", "{}"],
        &["POST /manage/release HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n2\r\n{}\r\n0\r\n\r\n"],
    ] {
        let outcome = comparison.run(&pieces(&[&[HIT], other, &[HIT, HIT]].concat(), true), usize::MAX);
        assert_eq!((outcome.by_hyper, outcome.answers.matches("200 OK").count()), (1, 4), "{other:?}");
        assert_eq!(outcome.answers.contains("the draft"), other == [&draft]);
    }
}

#[test]
fn so_does_one_that_has_needed_it_for_a_long_time() {
    let requests = [["GET /healthz HTTP/1.1\r\n\r\n"; 100], [HIT; 100]].concat();
    let outcome = Comparison::new().run(&pieces(&requests, true), usize::MAX);
    assert!((100..132).contains(&outcome.by_hyper), "{}", outcome.by_hyper);
}

#[test]
fn hyper_keeps_an_http_1_0_connection_until_it_speaks_1_1() {
    let (comparison, old) = (Comparison::new(), "GET /s/a.js HTTP/1.0\r\nConnection: keep-alive\r\n\r\n");
    assert_eq!(comparison.run(&pieces(&[old, old, HIT, HIT], true), usize::MAX).by_hyper, 3);
    assert!(comparison.run(&pieces(&[old, "\0\r\n\r\n"], true), usize::MAX).answers.contains("HTTP/1.0 400"));
}

fn request_line() -> impl Strategy<Value = String> {
    let method = prop_oneof![12 => Just("GET"), 3 => Just("HEAD"), 1 => select(&["POST", "OPTIONS", "get", "GET ", "\r\nGET", "\rGET"][..])];
    let target = prop_oneof![
        10 => "/s/a\\.js(\\?v=[0-9])?",
        3 => "/s/(gone|nobody|%61|b%20%E5%BA%97|b 店|%FF|%0A|%|a/b|)\\.js",
        2 => "/s/a[ -~]{0,2}\\.js(\\?[ -~é]{0,3})?",
        2 => "/healthz|/s/a\\.json|/manage/release\\?query=\\{\"adid\":\"a\"\\}|http://b/s/a\\.js|/p/a\\.js|\\*",
    ];
    let version =
        prop_oneof![20 => Just("1.1\r\n"), 1 => select(&["1.1\n", "1.0\r\n", "2.0\r\n", "1.1 \r\n"][..])];
    (method, target, version)
        .prop_map(|(method, target, version)| format!("{method} {target} HTTP/{version}"))
}

fn header(comparison: &Comparison) -> impl Strategy<Value = String> + use<> {
    let Comparison { grant, etag, .. } = comparison;
    let cookies =
        [WANTS_DRAFT, "scriptStore={\"a\":\"\"}", grant, &grant[..grant.len() - 1], "a=é", "xscriptStore=1"];
    let cookies =
        vec(select(cookies.map(str::to_owned).to_vec()), 1..4).prop_map(|cookies| cookies.join("; "));
    let etags =
        select(vec![etag.clone(), format!("\"a\", W/{etag}"), "*".into(), "\"a\"".into(), String::new()]);
    let line = prop_oneof![
        20 => "(Accept-Encoding|accept-ENCODING):[ \t]?(gzip|br|gzip, deflate, br, zstd|br;q=0|\\*|identity|) ?",
        8 => ("(If-None-Match|if-none-match): ", etags).prop_map(|(name, value)| name + &value),
        8 => ("(Cookie|cOOKIE): ", cookies).prop_map(|(name, value)| name + &value),
        10 => "(Host|Range|TE|X-[!#-'*+.^-`|~]|Content-Lengths): [ -~é\t]{0,8}",
        4 => "(Connection|CONNECTION): (keep-alive|Keep-Alive|close|CLOSE|close, te|te|upgrade|)",
        1 => "Expect: 100-continue|Upgrade: h2c|Content-Length: 0|Content-Length : 4| folded|a\x00: b|a: \x7f|a",
        1 => (60..105_usize).prop_map(|lines| vec!["a: b"; lines].join("\r\n")),
        1 => select(&[7_900, 8_200, 66_000][..]).prop_map(|length| format!("a: {}", "b".repeat(length))),
    ];
    (line, prop_oneof![20 => Just("\r\n"), 1 => Just("\n")]).prop_map(|(line, end)| line + end)
}

/// The end of a head, and a body that looks like a request.
fn body() -> impl Strategy<Value = String> {
    let length = HIT.len();
    prop_oneof![
        20 => Just("\r\n".to_owned()),
        1 => "(Content-Length|content-LENGTH): 0?".prop_map(move |name| format!("{name}{length}\r\n\r\n{HIT}")),
        1 => "(Content-Length: 1\r\n)?(Transfer-Encoding|transfer-encoding): (chunked|gzip, chunked|gzip)"
            .prop_map(move |header| format!("{header}\r\n\r\n{length:x}\r\n{HIT}\r\n0\r\n\r\n")),
    ]
}

/// Pipelined requests, sometimes damaged, and cut between requests and anywhere else.
fn stream(comparison: &Comparison) -> impl Strategy<Value = Vec<Piece>> + use<> {
    let request = (request_line(), vec(header(comparison), 0..5), body())
        .prop_map(|(line, headers, body)| (line + &headers.concat() + &body).into_bytes());
    let damage = prop::option::weighted(0.1, (any::<Index>(), 0..3_usize, "[\r\n :a0]{0,2}"));
    let cuts = prop_oneof![3 => Just(Vec::new()), 1 => vec((any::<Index>(), any::<bool>()), 1..4)];
    vec((request, damage, cuts, prop::option::of(any::<bool>())), 1..8).prop_map(|requests| {
        let mut pieces = vec![Piece { bytes: Vec::new(), waits: false }];
        for (mut request, damage, cuts, cut_before) in requests {
            if let Some((at, removed, inserted)) = damage {
                let at = at.index(request.len());
                request.splice(at..request.len().min(at + removed), inserted.bytes());
            }
            pieces.extend(cut_before.map(|waits| Piece { bytes: Vec::new(), waits }));
            for (at, waits) in cuts {
                let at = at.index(request.len());
                pieces.last_mut().unwrap().bytes.extend(request.drain(..at));
                pieces.push(Piece { bytes: Vec::new(), waits });
            }
            pieces.last_mut().unwrap().bytes.extend(request);
        }
        pieces
    })
}

#[test]
fn any_stream_gets_the_same_bytes_with_the_shortcut_as_from_hyper_alone() {
    let comparison = Comparison::new();
    let room = prop_oneof![3 => Just(usize::MAX), 1 => 20..600_usize];
    let config =
        Config { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let [answers, by_hyper, drafts] = [0; 3].map(std::cell::Cell::new);
    let outcome = TestRunner::new(config).run(&(stream(&comparison), room), |(pieces, room)| {
        let outcome = comparison.run(&pieces, room);
        answers.update(|count| count + outcome.answers.matches("\\r\\ndate: ").count());
        by_hyper.update(|count| count + outcome.by_hyper);
        drafts.update(|count| count + outcome.answers.matches("x-scriptstore-debug").count());
        Ok(())
    });
    outcome.unwrap();
    // Otherwise the streams would say little about one of the paths, or about drafts.
    let [answers, by_hyper, drafts] = [answers, by_hyper, drafts].map(std::cell::Cell::into_inner);
    assert!(by_hyper > 1000 && answers - by_hyper > 1000 && drafts > 50, "{answers} {by_hyper} {drafts}");
}
