//! `/batch`.

use serde_json::{Value, json};

use super::{GET, POST, pointers, served};
use crate::support::{App, container, script};

on_both_stores!(a_batch_runs_in_order_and_has_a_result_for_each_operation);

async fn a_batch_runs_in_order_and_has_a_result_for_each_operation(app: &App) {
    let send = |operations: Value| app.api(POST, "/batch").body(json!({ "operations": operations }));
    let draft = "/advertisers/shop/draft";
    let expected = [
        (201, json!({ "method": "PUT", "path": draft, "body": container("one") })),
        (
            412,
            json!({ "method": "PUT", "path": draft, "body": container("two"), "headers": { "If-Match": "\"old\"" } }),
        ),
        (200, json!({ "method": "post", "path": "/api/v1/advertisers/shop/release" })),
        (200, json!({ "method": "HEAD", "path": "/advertisers/shop/versions?publish[gt]=0" })),
        (422, json!({ "method": "PUT", "path": draft, "body": [] })),
        (405, json!({ "method": "PATCH", "path": draft })),
        (404, json!({ "method": "POST", "path": "/batch", "body": { "operations": [] } })),
        (404, json!({ "method": "GET", "path": "/rest/draft" })),
        (400, json!({ "method": "GET", "path": "advertisers" })),
        (400, json!({ "method": "GET", "path": "/a b" })),
        (400, json!({ "method": "", "path": draft })),
        (400, json!({ "method": "GET", "path": draft, "headers": { "a b": "c" } })),
    ];
    let results =
        send(expected.iter().map(|(_, operation)| operation.clone()).collect()).await.json(200)["results"]
            .take();
    assert_eq!(results.as_array().unwrap().len(), expected.len());
    for (at, (status, operation)) in expected.iter().enumerate() {
        assert_eq!(results[at]["status"], *status, "{operation}");
        assert!(*status < 400 || results[at]["body"]["status"] == *status, "{operation}");
    }
    assert_eq!(results[0]["body"], app.api(GET, draft).await.json(200));
    assert_eq!(results[0]["headers"]["etag"], results[0]["body"]["etag"]);
    assert_eq!(results[3]["headers"]["x-total-count"], "1");
    assert!(served(&app.advertiser("shop")).await.contains(&script("one")));

    let unpublish = json!({ "method": "DELETE", "path": "/advertisers/shop/release" });
    assert_eq!(pointers(&send(vec![unpublish.clone(); 101].into()).await), ["/operations"]);
    assert_eq!(pointers(&send(json!([unpublish, { "method": "GET" }])).await), ["/operations/1/path"]);
    app.api(GET, "/advertisers/shop/release").await.json(200);
}
