//! `/manage/release` as a classic client sees it.

use http::Method;
use scriptstore_common::feed::gunzip;
use serde_json::json;

use crate::rig::{Admin, Edge, options, release};

const PATH: &str = "/manage/release?query={adid:234}";

async fn edge() -> Edge {
    Edge::embedded(&Admin::with(&[release("234", 1, "live")]), options()).await
}

#[tokio::test]
async fn every_spelling_of_the_request_gets_the_release() {
    let edge = edge().await;
    for path in ["/manage/release", "/Manage/RELEASE/"] {
        for query in ["%7B%22adid%22%3A%22234%22%7D", r#"{"adid":"234"}"#, "{adid : '234'}", "{'adid':234}"] {
            for method in [Method::GET, Method::POST] {
                let answer = edge.send(method, &format!("{path}?query={query}"), &[], "").await;
                assert_eq!((answer.status, answer.json()), (200, json!({ "code": 0, "data": "live" })));
                assert_eq!(answer.header("content-type"), "application/json; charset=utf-8");
            }
        }
    }
    let quoted = edge.raw(b"GET /manage/release?query={\"adid\":\"234\"} HTTP/1.0\r\n\r\n").await;
    assert!(quoted.ends_with(r#"{"code":0,"data":"live"}"#), "{quoted}");
    assert_eq!(edge.get("/manage/release?query={adid:5}").await.json(), json!({ "code": 0, "data": null }));
}

#[tokio::test]
async fn a_browser_gets_gzip_and_can_revalidate_a_get() {
    let edge = edge().await;
    let accept = ("accept-encoding", "gzip, br");
    let answer = edge.get_with(PATH, &[accept]).await;
    assert_eq!(answer.header("content-encoding"), "gzip");
    assert_eq!(gunzip(&answer.body).unwrap(), edge.get(PATH).await.body);
    let conditional = [accept, ("if-none-match", answer.header("etag"))];
    assert_eq!(edge.get_with(PATH, &conditional).await.status, 304);
    assert_eq!(edge.send(Method::POST, PATH, &conditional, "").await.status, 200);
    let preflight = edge.send(Method::OPTIONS, PATH, &[], "").await;
    assert_eq!((preflight.status, preflight.header("access-control-allow-headers")), (204, "*"));
}

#[tokio::test]
async fn mistakes_are_answered_in_the_envelope() {
    let edge = edge().await;
    let deep = format!("/manage/release?query={{adid:{}", "[".repeat(20_000));
    for (path, code, cause) in [
        ("/manage/release", 1, "adid is missing"),
        ("/manage/release?query={", 1, "cannot be parsed"),
        ("/manage/release?query={adid:{$ne:1}}", 1, "adid must be"),
        (&deep, 1, "32"),
        ("/manage/publish/draft?query={adid:234}", 5, "no such path"),
        ("/rest/draft", 5, "no such path"),
    ] {
        let answer = edge.get(path).await;
        assert_eq!((answer.status, &answer.json()["code"]), (200, &json!(code)));
        assert!(answer.json()["data"].as_str().unwrap().contains(cause), "{}", answer.json());
    }
}

#[tokio::test]
async fn a_large_body_is_refused_whether_announced_or_chunked() {
    let edge = edge().await;
    let chunked = format!("Transfer-Encoding: chunked\r\n\r\n4001\r\n{}\r\n", "a".repeat(0x4001));
    for rest in ["Content-Length: 99999999\r\n\r\n", &chunked] {
        let answer = edge.raw(format!("POST {PATH} HTTP/1.1\r\n{rest}").as_bytes()).await;
        assert!(answer.starts_with("HTTP/1.1 413") && answer.ends_with("limit of 16 KiB\"}"), "{answer}");
    }
}
