//! Versions by their numbers, and rollbacks by two operators.

use std::sync::{Arc, Mutex};

use axum::http::HeaderMap;
use axum::http::header::{IF_MATCH, IF_NONE_MATCH};
use axum::routing::{get, post};
use axum::{Json, Router};
use scriptstore_common::serve::{self, Listener};
use serde_json::json;

use super::{Workdir, assert_has, sample};

/// Versions 1 to 3, of which the last is live.
async fn with_three_versions() -> Workdir {
    let workdir = Workdir::new().await;
    for number in 1..=3 {
        workdir.save(sample(&format!("run({number})"))).await;
        let said = workdir.run(&["publish", "234", "--name", &format!("Take {number}")], 0);
        assert_eq!(said, format!("Published: version {number} of 234 is live.\n"));
    }
    workdir
}

#[tokio::test]
async fn versions_are_shown_and_taken_by_number() {
    let workdir = with_three_versions().await;
    assert_has(&workdir.run(&["status", "234"], 0), &["version 3 \"Take 3\""]);
    assert_has(&workdir.run(&["diff", "234", "--from", "1", "--to", "2"], 0), &["-run(1)", "+run(2)"]);
    let id = workdir.get("versions/3").await["id"].as_str().unwrap().to_owned();
    assert_eq!(
        workdir.run(&["diff", "234", "--to", &id], 0),
        "No differences between release and version 3.\n"
    );
    let diff = workdir.json(&["diff", "234", "--to", &id], 0);
    assert_eq!((&diff["to"], &diff["toNumber"]), (&json!(id), &json!(3)));
    workdir.run(&["preview", "https://shop.example/", "234", "--version", "2"], 0);
    workdir.run(&["export", "234", "--from", "1", "-o", "first.json"], 0);
    assert_has(&workdir.read("first.json"), &["run(1)"]);
    workdir.save(sample("unsaved()")).await;
    assert_has(&workdir.run(&["import", "234", "first.json"], 0), &["is saved as version 4."]);
    assert_eq!(workdir.json(&["publish", "234", "--version", "2"], 0)["previousNumber"], 3);
    workdir.run(&["publish", "234", "--version", "99"], 8);
    assert_has(&workdir.run(&["publish", "234", "--version", "v2"], 2), &["a version's number"]);

    workdir.run(&["edit-version", "2", "234", "--description", "One\nTwo \u{1b}[2J"], 0);
    let said = workdir.run(&["edit-version", "2", "234", "--name", "Good"], 0);
    assert_eq!(said, "Changed version 2 \"Good\" of 234.\n");
    workdir.run(&["edit-version", "2", "234"], 2);
    let listed = workdir.run(&["versions", "234", "--limit", "3"], 0);
    assert_has(
        &listed,
        &["4  saved", "3  was live", "2  live", "Good\n", " One\n", r"Two \u{1b}", "older ones"],
    );
    let all = workdir.json(&["versions", "234"], 0);
    assert_eq!((&all["versions"][3]["name"], &all["more"]), (&json!("Take 1"), &json!(false)));
}

#[tokio::test]
async fn a_second_operator_does_not_undo_a_rollback_by_mistake() {
    let workdir = with_three_versions().await;
    let (ann, bob) = (workdir.user("ann").await, workdir.user("bob").await);
    assert_has(
        &ann.run(&["rollback", "234", "--from", "2"], 4),
        &["version 2 is not live", "published version 3"],
    );
    assert_has(&ann.run(&["rollback", "234", "--from", "3"], 0), &["version 2 of 234 is live"]);
    assert_has(&bob.run(&["rollback", "234"], 4), &["ann", "rolled back to version 2", " ago", "--from 2"]);
    bob.run(&["rollback", "234", "--from", "3"], 4);
    assert_has(&ann.run(&["rollback", "234"], 0), &["version 3 of 234 is live"]);
    let live = workdir.get("release").await["version"].as_str().unwrap().to_owned();
    assert_has(&bob.run(&["rollback", "234", "--from", &live], 0), &["version 2 of 234 is live"]);

    workdir.run(&["unpublish", "234"], 0);
    assert_has(&ann.run(&["rollback", "234", "--from", "2"], 4), &["nothing is"]);
    assert_has(&ann.run(&["rollback", "234"], 0), &["version 2 of 234 is live"]);
}

/// No real admin can be made to publish between a command's two requests, or to be an older one.
#[tokio::test(flavor = "multi_thread")]
async fn a_rollback_is_conditional_on_the_release_that_it_read() {
    let workdir = Workdir::new().await;
    let id = "0123456789abcdef01234567";
    let cases = [
        (json!({ "version": id, "etag": "\"seen\"" }), [Some("\"seen\""), None]),
        (json!(null), [None, Some("*")]),
        (json!({ "version": id }), [None, None]),
    ];
    for (release, expected) in cases {
        let sent = Arc::new(Mutex::new(HeaderMap::new()));
        let kept = sent.clone();
        let roll_back = async move |headers: HeaderMap| {
            *kept.lock().unwrap() = headers;
            Json(json!({ "version": id }))
        };
        let router = Router::new()
            .route("/api/v1/advertisers/234", get(async move || Json(json!({ "release": release }))))
            .route("/api/v1/advertisers/234/rollback", post(roll_back));
        let listener = Listener::bind(([127, 0, 0, 1], 0).into()).unwrap();
        let url = listener.url();
        tokio::spawn(serve::router(listener, router, Default::default()));
        assert_has(&workdir.run(&["rollback", "234", "--admin-url", &url], 0), &[id]);
        let sent = sent.lock().unwrap();
        assert_eq!([IF_MATCH, IF_NONE_MATCH].map(|name| sent.get(name)?.to_str().ok()), expected);
    }
}
