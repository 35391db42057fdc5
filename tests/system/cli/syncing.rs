//! Pull and push lose nobody's changes.

use std::fs;

use serde_json::json;

use super::{Desk, MANIFEST, sample};

const SCRIPT: &str = "tags/count-visit.js";

#[tokio::test]
async fn pull_then_push_changes_nothing() {
    let desk = Desk::new().await;
    let names = ["../../up", "a", "A", "CON", "日本語", "", &"long".repeat(100)];
    let scripts = ["a()\r\nb()\r\n", "\u{feff}a()", "a\0b\0", "", "<b>\n", "\u{feff}\u{feff}", "'é😀'\r"];
    let mut tags: Vec<_> =
        names.iter().zip(scripts).map(|(name, script)| json!({ "name": name, "script": script })).collect();
    tags.push(json!({
        "name": "Full", "script": "https://shop.example/p.gif", "triggers": [1, 0], "blockTriggers": [0], "conversion": "",
        "type": "image", "paused": true, "priority": -3, "fire": "oncePerSession", "consent": ["ads"], "startsAt": 1, "endsAt": 2,
    }));
    let mut content = sample("");
    content["tags"] = json!(tags);
    content["triggers"][0]["conditions"] =
        json!([{ "variable": "Total", "op": 9, "value": "1", "negate": true }]);
    content["variables"] =
        json!([{ "name": "Total", "type": "function", "value": "() => 1\r\n", "default": 0.1 }]);
    desk.save(content).await;
    let (draft, history) = (desk.get("draft").await, desk.get("history").await);

    desk.run(&["pull", "234", "shop"], 0);
    assert_eq!(desk.read("shop/variables/total.js"), "() => 1\r\n");
    assert_eq!(
        desk.json(&["push", "shop"], 0),
        json!({ "adid": "234", "etag": draft["etag"], "changed": false })
    );
    assert_eq!((&desk.get("draft").await, desk.get("history").await), (&draft, history));

    desk.save(sample("other()")).await;
    desk.run(&["push", "shop", "--force"], 0);
    let restored = desk.get("draft").await;
    for list in ["tags", "triggers", "variables"] {
        assert_eq!(restored[list], draft[list]);
    }
}

#[tokio::test]
async fn a_push_does_not_overwrite_a_change_that_it_has_not_seen() {
    let desk = Desk::pulled().await;
    for script in ["mine()", "mineAgain()"] {
        desk.write(SCRIPT, script);
        assert_eq!(desk.json(&["push"], 0)["changed"], true);
    }
    desk.save(sample("theirs()")).await;
    assert!(desk.run(&["push"], 4).contains("--force"));
    assert_eq!(desk.get("draft").await["tags"][0]["script"], "theirs()");
    desk.run(&["push", "--force"], 0);
    assert_eq!(desk.get("draft").await["tags"][0]["script"], "mineAgain()");
}

#[tokio::test]
async fn a_fresh_clone_pushes_only_the_same_draft_or_a_first_one() {
    let desk = Desk::pulled().await;
    assert_eq!(desk.read(".scriptstore/.gitignore"), "*\n");
    let forget = || fs::remove_dir_all(desk.path(".scriptstore")).unwrap();
    forget();
    desk.run(&["push"], 0);
    forget();
    desk.write(SCRIPT, "mine()");
    desk.run(&["push"], 4);
    desk.run(&["pull", "234"], 4);
    desk.write(MANIFEST, desk.read(MANIFEST).replace("234", "new shop/1"));
    desk.run(&["push"], 0);
    assert_eq!(desk.json(&["status"], 0)["folder"], "same");
    assert_eq!(desk.get("draft").await["tags"][0]["script"], "first()");
}

#[tokio::test]
async fn a_pull_keeps_local_edits_unless_it_is_forced() {
    let desk = Desk::pulled().await;
    desk.save(sample("second()")).await;
    assert_eq!(desk.json(&["pull", "234"], 0)["written"], json!([SCRIPT]));
    for (file, edit) in [(SCRIPT, "mine()"), (MANIFEST, "{ half written")] {
        let pulled = desk.read(file);
        desk.write(file, edit);
        desk.run(&["pull", "234"], 4);
        assert_eq!(desk.read(file), edit);
        desk.run(&["pull", "234", "--force"], 0);
        assert_eq!(desk.read(file), pulled);
    }
}

#[tokio::test]
async fn a_pull_removes_and_replaces_only_its_own_files() {
    let desk = Desk::pulled().await;
    desk.write("tags/notes.js", "mine");
    desk.save(json!({ "triggers": [], "tags": [{ "name": "Notes", "script": "theirs()" }] })).await;
    assert!(desk.run(&["pull", "234"], 4).contains("tags/notes.js is in the way"));
    desk.save(json!({ "triggers": [], "tags": [] })).await;
    assert_eq!(desk.json(&["pull", "234"], 0)["removed"], json!(["tags/banner-top.html", SCRIPT]));
    assert_eq!(desk.read("tags/notes.js"), "mine");
}
