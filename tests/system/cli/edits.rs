//! `uses`, `copy`, `revert` and `rename`.

use reqwest::Method;
use serde_json::json;

use super::{Workdir, assert_has};

#[tokio::test]
async fn items_are_copied_traced_renamed_and_put_back() {
    let workdir = Workdir::pulled().await;
    workdir.run(&["publish"], 0);
    let source = json!({
        "triggers": [{ "name": "Paid", "ruleType": 1, "op": 2, "value": "/paid" }],
        "variables": [{ "name": "Total", "type": "global", "value": "total" }],
        "tags": [{ "name": "Sale", "script": "sale({{Total}})", "triggers": [0] }],
    });
    workdir.client.api(Method::PUT, "/advertisers/source/draft").body(source).await.json(201);
    let copy = ["copy", "--from", "source", "--tag", "Sale"];
    let added = ["added tag \"Sale\"", "added trigger \"Paid\"", "added variable \"Total\""];
    let said = workdir.run(&[&copy[..], &["--dry-run"]].concat(), 0);
    assert_has(&said, &[&added[..], &["Would change 3 items"]].concat());
    assert_eq!(workdir.json(&["status"], 0)["folder"], "same");
    assert_has(&workdir.run(&copy, 0), &[&added[..], &["Pull to bring"]].concat());
    assert_eq!(workdir.json(&["status"], 0)["folder"], "behind");
    assert_has(&workdir.run(&copy, 0), &["reused tag \"Sale\"", "needs no change"]);

    assert_has(&workdir.run(&["uses"], 0), &["variable \"Total\"\n  used by tag \"Sale\"\n"]);
    assert_has(&workdir.run(&["uses", "--unused"], 0), &["has no unused"]);
    let said = workdir.run(&["rename", "variable", "Total", "Sum"], 0);
    assert_has(&said, &["renamed variable \"Sum\", from \"Total\"", "updated tag \"Sale\""]);
    workdir.run(&["pull", "234"], 0);
    assert_eq!(workdir.read("tags/sale.js"), "sale({{Sum}})");

    let reverted = workdir.json(&["revert", "--tag", "Sale"], 0);
    assert_eq!(reverted["changes"], json!([{ "kind": "tag", "name": "Sale", "outcome": "removed" }]));
    assert_eq!(
        workdir.run(&["uses", "--unused"], 0),
        "trigger \"Paid\" (unused)\nvariable \"Sum\" (unused)\n"
    );
    assert_eq!(workdir.json(&["uses", "--unused"], 0)["items"].as_array().unwrap().len(), 2);
}

#[tokio::test]
async fn a_refused_edit_changes_nothing() {
    let workdir = Workdir::pulled().await;
    let before = workdir.get("draft").await;
    assert_has(&workdir.run(&["revert"], 2), &["--tag"]);
    workdir.run(&["rename", "folder", "Cart", "Basket"], 2);
    workdir.run(&["copy", "--from", "nobody", "--tag", "Sale"], 8);
    assert_has(&workdir.run(&["rename", "trigger", "Kart", "Basket"], 3), &["Kart"]);
    assert_has(&workdir.run(&["rename", "trigger", "Cart", "All pages"], 3), &["All pages"]);
    workdir.write("tags/count-visit.js", "unpushed()");
    assert_has(&workdir.run(&["rename", "trigger", "Cart", "Basket"], 4), &["push first"]);
    assert_eq!(workdir.get("draft").await, before);
}
