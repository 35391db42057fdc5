//! From a diff to the pages, and back.

use serde_json::json;

use super::{Desk, MANIFEST, printed, sample};
use crate::support::{Database, Fleet};

#[tokio::test]
async fn a_change_is_published_paused_and_rolled_back() {
    let desk = Desk::pulled().await;
    let first = desk.json(&["publish", "--name", "One", "--wait"], 0);
    assert_eq!(first["edges"]["complete"], true);
    desk.write("tags/count-visit.js", "second()");
    desk.run(&["push"], 0);
    assert_eq!(desk.json(&["status"], 0)["draftDiffers"], true);
    desk.run(&["publish", "--wait=20"], 0);
    assert!(desk.bundle().await.contains("second()"));
    assert!(desk.run(&["status"], 0).contains("1 of 1 edge up to date"));

    desk.run(&["rollback", "--wait"], 0);
    assert!(desk.bundle().await.contains("first()"));
    desk.write(MANIFEST, "broken");
    desk.run(&["pause", "Banner/top", "234", "--wait"], 0);
    assert!(!desk.bundle().await.contains("sale"));
    desk.run(&["pause", "No such tag", "234"], 8);
    desk.run(&["publish", "234", "--version", first["version"].as_str().unwrap(), "--wait"], 0);
    assert!(desk.bundle().await.contains("sale"));
    assert!(
        desk.run(&["preview", "https://shop.example/", "234"], 0)
            .starts_with("https://shop.example/#scriptstore_preview=")
    );
}

#[tokio::test]
async fn a_folder_publishes_only_what_it_holds() {
    let desk = Desk::pulled().await;
    desk.write("tags/count-visit.js", "mine()");
    assert!(desk.run(&["publish"], 4).contains("not pushed"));
    desk.run(&["push"], 0);
    desk.save(sample("theirs()")).await;
    assert!(desk.run(&["publish", "234"], 4).contains("not pulled"));
    assert_eq!(desk.json(&["status"], 0)["live"], json!(null));
}

#[tokio::test]
async fn a_diff_shows_lines_safely_and_says_when_the_folder_differs() {
    let desk = Desk::pulled().await;
    desk.run(&["publish"], 0);
    assert_eq!(desk.run(&["diff", "--exit-code"], 0), "No differences between release and draft.\n");
    desk.save(sample("say('\u{1b}[2J\u{9b}')")).await;
    let said = desk.run(&["diff", "--exit-code"], 9);
    for part in ["changed tag \"Count visit\"", "-first()", r"+say('\u{1b}[2J\u{9b}')", "local files differ"]
    {
        assert!(said.contains(part), "{said}");
    }
    let diff = desk.json(&["diff", "--from", "draft", "--to", "release"], 0);
    assert!(diff["tags"][0]["lines"].as_str().unwrap().contains("-say('\u{1b}[2J\u{9b}')"));
    assert_eq!(diff["folder"], "behind");
}

#[tokio::test]
async fn a_wait_that_no_edge_confirms_has_its_own_exit_code() {
    let (desk, fleet) = (Desk::pulled().await, Fleet::start(Database::new().await, 0, &[]).await);
    let url = fleet.admin.url();
    desk.run(&["push", "--force", "--admin-url", &url], 0);
    let said = printed(&mut desk.command(&["publish", "--wait=0.1", "--admin-url", &url]), 7);
    assert!(said.contains("is live") && said.contains("No edge confirmed"), "{said}");
}
