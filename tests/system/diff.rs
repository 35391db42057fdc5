//! Comparing the draft, the release and versions.

use reqwest::Method;
use serde_json::json;

use crate::support::{App, MISSING_ID};

on_both_stores!(any_two_of_the_draft_the_release_and_a_version_can_be_compared);

async fn any_two_of_the_draft_the_release_and_a_version_can_be_compared(app: &mut App) {
    let save = async |content| app.api(Method::PUT, "/advertisers/shop/draft").body(content).await;
    let diff = |query: &str| app.api(Method::GET, &format!("/advertisers/shop/diff?{query}"));
    let all = json!({ "name": "All", "ruleType": 0, "op": 0, "value": "" });
    let first = json!({
        "triggers": [all],
        "tags": [{ "name": "Pixel", "script": "a();\nb();\n", "triggers": [0] }, { "name": "Old", "script": "", "triggers": [] }],
    });
    save(first).await.json(201);
    assert_eq!(diff("").await.json(200)["tags"][0]["change"], "added", "no release counts as an empty one");
    let version = app.api(Method::POST, "/advertisers/shop/release").await.json(200)["version"].take();

    let second = json!({
        "triggers": [{ "name": "Cart", "ruleType": 1, "op": 2, "value": "/cart" }, all],
        "tags": [{ "name": "Pixel", "script": "a();\nc();\n", "triggers": [0] }],
        "variables": [{ "name": "Id", "type": "constant", "value": "7" }],
    });
    let draft = save(second).await.json(200);
    let changes = diff("").await.json(200);
    let pixel = json!({
        "name": "Pixel",
        "change": "changed",
        "fields": [{ "field": "triggers", "from": ["All"], "to": ["Cart"] }],
        "lines": "@@ -1,2 +1,2 @@\n a();\n-b();\n+c();\n",
    });
    assert_eq!((&changes["tags"][0], &changes["toEtag"]), (&pixel, &draft["etag"]));
    let kinds =
        ["/tags/1", "/triggers/0", "/variables/0"].map(|at| changes.pointer(at).unwrap()["change"].clone());
    assert_eq!(kinds, ["removed", "added", "added"]);

    let version = version.as_str().unwrap();
    assert_eq!(
        diff(&format!("from=draft&to={version}")).await.json(200)["variables"][0]["change"],
        "removed"
    );
    assert_eq!(diff(&format!("from={version}&to=release")).await.json(200)["tags"], json!([]));
    diff(&format!("from={MISSING_ID}")).await.json(404);
    assert_eq!(diff("to=live").await.json(400)["errors"][0]["parameter"], "to");
}
