//! What all answers have in common.

use std::collections::HashSet;
use std::io::read_to_string;

use flate2::read::GzDecoder;
use reqwest::header::{ACCEPT_ENCODING, AUTHORIZATION, CONTENT_TYPE, HeaderName, IF_NONE_MATCH};
use serde_json::json;

use super::{DELETE, GET, HEAD, POST, PUT, pointers, text};
use crate::support::{App, container};

on_both_stores!(every_answer_keeps_the_conventions);

async fn every_answer_keeps_the_conventions(app: &App) {
    each_status_has_the_headers_and_each_failure_a_problem(app).await;
    a_problem_points_at_each_bad_field(app).await;
    gzip_is_used_when_it_is_accepted(app).await;
}

async fn each_status_has_the_headers_and_each_failure_a_problem(app: &App) {
    let shop = app.advertiser("shop");
    let save = || shop.api(PUT, "/draft").body(container("one"));
    let mut ids = HashSet::new();
    for (status, request) in [
        (201, save()),
        (200, shop.api(POST, "/release")),
        (200, app.api(HEAD, "/advertisers")),
        (200, app.api(GET, "/openapi.json")),
        (204, shop.api(DELETE, "/release")),
        (304, shop.api(GET, "").header(IF_NONE_MATCH, "*")),
        (400, save().body("{")),
        (400, save().bytes(b"{\"a\":\"\xff\"}")),
        (400, save().body("[".repeat(100_000))),
        (401, save().without(AUTHORIZATION)),
        (401, save().header(AUTHORIZATION, "Bearer wrong")),
        (404, app.api(GET, "")),
        (404, app.api(GET, "/")),
        (404, app.api(POST, "/nothing")),
        (404, shop.api(GET, "/draft/nothing")),
        (405, shop.api(GET, "/rollback")),
        (405, app.api(GET, "/batch")),
        (405, app.api(POST, "/openapi.json")),
        (409, app.api(POST, "/advertisers").body(json!({ "adid": "shop" }))),
        (412, save().header(IF_NONE_MATCH, "*")),
        (413, save().body(" ".repeat((8 << 20) + 1))),
        (415, save().header(CONTENT_TYPE, "text/plain")),
        (415, save().without(CONTENT_TYPE)),
        (422, save().body("[]")),
        (422, save().body("")),
    ] {
        let answer = request.await;
        let body = answer.json(status);
        assert_eq!(answer.header("x-scriptstore-version"), Some(env!("CARGO_PKG_VERSION")), "{status}");
        assert_eq!(answer.header("cache-control"), Some("no-store"), "{status}");
        assert!(ids.insert(answer.header("x-request-id").unwrap().to_owned()), "{status}");
        assert_eq!(answer.header("allow").is_some(), status == 405, "{status}");
        assert_eq!(answer.header("www-authenticate").is_some(), status == 401, "{status}");
        if status >= 400 {
            assert_eq!(
                (&body["status"], body["title"].as_str()),
                (&json!(status), answer.status.canonical_reason())
            );
            assert!(!text(&body["detail"]).is_empty());
        }
    }
    for (given, is_kept) in [("trace-1.a_b", true), ("two words", false), (&"a".repeat(65), false)] {
        let answer = shop.api(GET, "").header(HeaderName::from_static("x-request-id"), given).await;
        assert_eq!(answer.header("x-request-id").unwrap() == given, is_kept);
    }
}

async fn a_problem_points_at_each_bad_field(app: &App) {
    let shop = app.advertiser("pointed");
    let mistyped = json!({
        "triggers": [{ "name": 5, "ruleType": 0 }],
        "tags": [{ "name": "a", "script": "", "triggers": [0, "x"], "paused": "yes" }, { "script": "" }, 7],
    });
    assert_eq!(
        pointers(&shop.api(PUT, "/draft").body(mistyped).await),
        ["/triggers/0/name", "/tags/0/triggers", "/tags/0/paused", "/tags/1/name", "/tags/2"]
    );
    let mut invalid = container("one");
    invalid["tags"][0]["triggers"] = json!([9]);
    invalid["tags"][1]["name"] = "visit".into();
    let mut found = pointers(&shop.api(PUT, "/draft").body(invalid).await);
    found.sort();
    assert_eq!(found, ["/tags/0/triggers/0", "/tags/1/name"]);
    assert_eq!(pointers(&shop.api(PUT, "/draft").body(json!({ "triggers": [] })).await), ["/tags"]);
    shop.api(GET, "").await.json(404);
}

async fn gzip_is_used_when_it_is_accepted(app: &App) {
    let shop = app.advertiser("shop");
    let (plain, packed) =
        (shop.api(GET, "/draft").await, shop.api(GET, "/draft").header(ACCEPT_ENCODING, "gzip").await);
    assert_eq!((plain.header("content-encoding"), packed.header("content-encoding")), (None, Some("gzip")));
    assert_eq!(read_to_string(GzDecoder::new(&*packed.bytes)).unwrap(), plain.text);
    assert_eq!(packed.header("etag"), plain.header("etag"));
}
