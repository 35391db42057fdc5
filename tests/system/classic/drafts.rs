//! `/rest/draft`, and what a container must be to be saved.

use serde_json::{Value, json};

use crate::support::{App, container, id, now_ms};

on_both_stores!(
    a_new_draft_has_exactly_the_classic_keys,
    a_second_draft_is_code_6,
    put_creates_a_missing_draft_then_replaces_it_whole_under_the_same_id,
    put_cannot_move_a_record_to_another_advertiser,
    a_draft_is_deleted_by_adid_or_by_id,
    a_missing_key_or_a_wrong_type_is_code_1_and_is_named,
    a_container_that_breaks_a_rule_is_code_7_and_changes_nothing,
    the_oddities_of_stored_data_save_and_publish,
);

async fn a_new_draft_has_exactly_the_classic_keys(app: &App) {
    let mut body = container("a");
    for (key, value) in [("_id", json!("x")), ("__v", json!(9)), ("draft", json!(true)), ("name", json!("n"))]
    {
        body[key] = value;
    }
    body["adid"] = 234.into();
    body["createBy"] = "someone".into();
    body["creation"] = 1.into();
    let start = now_ms();
    let draft = app.post("/rest/draft").body(body).await.data();

    assert!(id(&draft).len() == 24 && id(&draft).bytes().all(|digit| digit.is_ascii_hexdigit()));
    assert!((start..=now_ms()).contains(&draft["creation"].as_i64().unwrap()));
    let expected = json!({
        "_id": draft["_id"], "creation": draft["creation"], "adid": "234", "__v": 0,
        "triggers": container("a")["triggers"], "tags": container("a")["tags"],
    });
    assert_eq!(draft, expected);
    assert_eq!(app.get(&format!("/rest/draft/{}", id(&draft))).await.data(), expected);
}

async fn a_second_draft_is_code_6(app: &App) {
    let shop = app.advertiser("234");
    let first = shop.post("/rest/draft", container("a")).await.data();
    shop.post("/rest/draft", container("b")).await.fails(6);
    assert_eq!(shop.get("/rest/draft").await.data(), json!([first]));
}

async fn put_creates_a_missing_draft_then_replaces_it_whole_under_the_same_id(app: &App) {
    let shop = app.advertiser("234");
    assert_eq!(shop.put("/rest/draft", container("a")).await.data(), json!({ "ok": 1, "n": 1 }));
    let first = shop.draft().await;

    let empty = json!({ "adid": "234", "triggers": [], "tags": [] });
    let by_id = app.put(&format!("/rest/draft/{}", id(&first))).body(empty).await;
    assert_eq!(by_id.data(), json!({ "ok": 1, "n": 1 }));
    let emptied = shop.draft().await;
    assert_eq!((id(&emptied), &emptied["tags"], &emptied["triggers"]), (id(&first), &json!([]), &json!([])));
    assert_eq!(id(&shop.save_draft("b").await), id(&first));
}

async fn put_cannot_move_a_record_to_another_advertiser(app: &App) {
    let shop = app.advertiser("234");
    let version = shop.save_version("a").await;
    let draft = shop.draft().await;
    let before = app.everything().await;
    let mut body = container("b");
    body["adid"] = "567".into();
    for (path, record) in [("/rest/draft", draft), ("/rest/version", version)] {
        app.put(path).query("{adid:'234'}").body(&body).await.fails(6);
        app.put(&format!("{path}/{}", id(&record))).body(&body).await.fails(6);
    }
    assert_eq!(app.everything().await, before);
}

async fn a_draft_is_deleted_by_adid_or_by_id(app: &App) {
    let (shop, other) = (app.advertiser("234"), app.advertiser("567"));
    shop.save_draft("a").await;
    let kept = other.save_draft("b").await;
    assert_eq!(shop.delete("/rest/draft").await.data(), json!({ "ok": 1, "n": 1 }));
    assert_eq!(shop.delete("/rest/draft").await.data(), json!({ "ok": 1, "n": 0 }));
    assert_eq!(app.get("/rest/draft").await.data(), json!([kept]));
    assert_eq!(app.delete(&format!("/rest/draft/{}", id(&kept))).await.data(), json!({ "ok": 1, "n": 1 }));
    assert_eq!(other.draft().await, Value::Null);
}

async fn a_missing_key_or_a_wrong_type_is_code_1_and_is_named(app: &App) {
    let cases = [
        (json!({ "triggers": [], "tags": [] }), "adid"),
        (json!({ "adid": "1", "tags": [] }), "triggers"),
        (json!({ "adid": "1", "triggers": [] }), "tags"),
        (json!({ "adid": {}, "triggers": [], "tags": [] }), "adid"),
        (json!({ "adid": "1", "triggers": {}, "tags": [] }), "triggers"),
        (json!({ "adid": "1", "triggers": [{ "name": "t", "ruleType": [] }], "tags": [] }), "triggers"),
        (
            json!({ "adid": "1", "triggers": [], "tags": [{ "name": "t", "script": 5, "triggers": [] }] }),
            "tags",
        ),
    ];
    for (body, cause) in cases {
        for path in ["/rest/draft", "/rest/version"] {
            let message = app.post(path).body(&body).await.fails(1);
            assert!(message.contains(cause), "{body}: {message}");
        }
    }
}

async fn a_container_that_breaks_a_rule_is_code_7_and_changes_nothing(app: &App) {
    let shop = app.advertiser("234");
    shop.save_draft("a").await;
    let before = app.everything().await;
    let cases = [
        ("/triggers/1/name", json!("always"), "duplicate"),
        ("/tags/1/name", json!("visit"), "duplicate"),
        ("/tags/0/triggers", json!([2]), "range"),
        ("/tags/0/triggers", json!([-1]), "range"),
        ("/triggers/1/ruleType", json!(99), "ruleType"),
    ];
    for (pointer, value, cause) in cases {
        let mut body = container("b");
        *body.pointer_mut(pointer).unwrap() = value;
        assert!(shop.put("/rest/draft", body.clone()).await.fails(7).contains(cause));
        assert!(shop.post("/rest/version", body).await.fails(7).contains(cause));
    }
    assert_eq!(app.everything().await, before);
}

async fn the_oddities_of_stored_data_save_and_publish(app: &App) {
    let shop = app.advertiser("234");
    let odd = json!({
        "triggers": [
            { "name": "always", "ruleType": 0, "op": 0, "value": "" },
            { "name": "unused", "ruleType": 5, "op": 5, "value": "a[[ not a selector" },
        ],
        "tags": [{ "name": "idle", "script": "", "triggers": [] }],
    });
    shop.post("/rest/draft", odd).await.data();
    let release = shop.get("/manage/publish/draft").await.data();
    assert_eq!(release["tags"], json!([{ "script": "", "triggers": [] }]));
    shop.edges_serve(&release).await;
}
