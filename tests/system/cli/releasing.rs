//! From a diff to the pages, and back.

use serde_json::json;

use super::{MANIFEST, Workdir, printed, sample};
use crate::support::{Database, Fleet};

#[tokio::test]
async fn a_change_is_published_paused_and_rolled_back() {
    let workdir = Workdir::pulled().await;
    let first = workdir.json(&["publish", "--name", "One", "--wait"], 0);
    assert_eq!(first["edges"]["complete"], true);
    workdir.write("tags/count-visit.js", "second()");
    workdir.run(&["push"], 0);
    assert_eq!(workdir.json(&["status"], 0)["draftDiffers"], true);
    workdir.run(&["publish", "--wait=20"], 0);
    assert!(workdir.bundle().await.contains("second()"));
    assert!(workdir.run(&["status"], 0).contains("1 of 1 edge up to date"));

    workdir.run(&["rollback", "--wait"], 0);
    assert!(workdir.bundle().await.contains("first()"));
    workdir.write(MANIFEST, "broken");
    workdir.run(&["pause", "Banner/top", "234", "--wait"], 0);
    assert!(!workdir.bundle().await.contains("sale"));
    workdir.run(&["pause", "No such tag", "234"], 8);
    workdir.run(&["publish", "234", "--version", first["version"].as_str().unwrap(), "--wait"], 0);
    assert!(workdir.bundle().await.contains("sale"));
    assert!(
        workdir
            .run(&["preview", "https://shop.example/", "234"], 0)
            .starts_with("https://shop.example/#scriptstore_preview=")
    );
}

#[tokio::test]
async fn a_folder_publishes_only_what_it_holds() {
    let workdir = Workdir::pulled().await;
    workdir.write("tags/count-visit.js", "mine()");
    assert!(workdir.run(&["publish"], 4).contains("not pushed"));
    workdir.run(&["push"], 0);
    workdir.save(sample("theirs()")).await;
    assert!(workdir.run(&["publish", "234"], 4).contains("not pulled"));
    assert_eq!(workdir.json(&["status"], 0)["live"], json!(null));
}

#[tokio::test]
async fn a_diff_shows_lines_safely_and_says_when_the_folder_differs() {
    let workdir = Workdir::pulled().await;
    workdir.run(&["publish"], 0);
    assert_eq!(workdir.run(&["diff", "--exit-code"], 0), "No differences between release and draft.\n");
    workdir.save(sample("say('\u{1b}[2J\u{9b}')")).await;
    let said = workdir.run(&["diff", "--exit-code"], 9);
    for part in ["changed tag \"Count visit\"", "-first()", r"+say('\u{1b}[2J\u{9b}')", "local files differ"]
    {
        assert!(said.contains(part), "{said}");
    }
    let diff = workdir.json(&["diff", "--from", "draft", "--to", "release"], 0);
    assert!(diff["tags"][0]["lines"].as_str().unwrap().contains("-say('\u{1b}[2J\u{9b}')"));
    assert_eq!(diff["folder"], "behind");
}

#[tokio::test]
async fn a_wait_that_no_edge_confirms_has_its_own_exit_code() {
    let (workdir, fleet) = (Workdir::pulled().await, Fleet::start(Database::new().await, 0, &[]).await);
    let url = fleet.admin.url();
    workdir.run(&["push", "--force", "--admin-url", &url], 0);
    let said = printed(&mut workdir.command(&["publish", "--wait=0.1", "--admin-url", &url]), 7);
    assert!(said.contains("is live") && said.contains("No edge confirmed"), "{said}");
}
