//! Approval by a second user, and deleting an advertiser.

use serde_json::json;

use super::{Workdir, assert_has};

/// The last word of what `diff` prints.
fn etag(diff: &str) -> &str {
    diff.trim_end().rsplit_once("--etag ").unwrap().1
}

#[tokio::test]
async fn only_what_another_user_has_reviewed_is_published() {
    let workdir = Workdir::pulled().await;
    let (ann, bob) = (workdir.user("ann").await, workdir.user("bob").await);
    let edit = |script: &str| {
        workdir.write("tags/count-visit.js", script);
        ann.run(&["push"], 0);
    };
    workdir.run(&["publish"], 0);
    assert!(!workdir.run(&["status"], 0).contains("Approval"));
    bob.run(&["approve"], 4);
    ann.run(&["advertiser", "approval", "on"], 5);
    assert_eq!(workdir.json(&["advertiser", "approval", "on"], 0)["requireApproval"], true);

    edit("reviewed()");
    assert_has(&ann.run(&["publish"], 4), &["needs approval", "other than ann", "`scriptstore approve`"]);
    assert_eq!(workdir.json(&["publish"], 4)["error"]["code"], "approvalNeeded");
    assert_has(&bob.run(&["status"], 0), &["Authors:    ann\n", "Approval:   required, and not given"]);
    ann.run(&["approve"], 5);
    let reviewed = bob.run(&["diff"], 0);
    edit("slipped_in()");
    bob.run(&["approve", "--etag", etag(&reviewed)], 4);
    bob.run(&["approve", "--etag", "*"], 2);
    bob.run(&["approve", "--etag", etag(&bob.run(&["diff"], 0))], 0);
    assert_has(&ann.run(&["status"], 0), &["Approval:   given by bob"]);
    bob.run(&["approve", "--withdraw"], 0);
    let status = workdir.json(&["status"], 0);
    assert_eq!((&status["authors"], &status["approval"]), (&json!(["ann"]), &json!(null)));
    assert_has(&bob.run(&["approve"], 0), &["+slipped_in()", "Approved the draft of 234"]);
    ann.run(&["publish"], 0);

    assert_has(&ann.run(&["publish", "--version", "1"], 4), &["`scriptstore approve --version 1`"]);
    let reviewed = bob.run(&["diff", "--to", "1"], 0);
    assert_has(&reviewed, &["--version 1 --etag"]);
    bob.run(&["approve", "--version", "2", "--etag", etag(&reviewed)], 4);
    bob.run(&["approve", "--version", "1", "--etag", etag(&reviewed)], 0);
    assert_has(&bob.run(&["approve", "--version", "1"], 0), &["+first()", "Approved version 1 of 234"]);
    ann.run(&["publish", "--version", "1"], 0);
    workdir.run(&["advertiser", "approval", "off", "234"], 0);
    ann.run(&["publish"], 0);
}

#[tokio::test]
async fn an_advertiser_is_deleted_only_by_name_and_with_a_confirmation() {
    let workdir = Workdir::pulled().await;
    assert_has(&workdir.run(&["advertiser", "delete", "--yes"], 2), &["<ADID>"]);
    assert_has(&workdir.run(&["advertiser", "delete", "234"], 2), &["for good", "--yes"]);
    workdir.run(&["publish"], 0);
    assert_has(&workdir.run(&["advertiser", "delete", "234", "--yes"], 4), &["live"]);
    workdir.run(&["unpublish", "234"], 0);
    assert_eq!(
        workdir.json(&["advertiser", "delete", "234", "--yes"], 0),
        json!({ "adid": "234", "deleted": true })
    );
    workdir.run(&["status"], 8);
    assert_eq!(workdir.read("tags/count-visit.js"), "first()");
}
