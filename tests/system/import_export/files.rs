//! Which files an import takes, and what it says of the others.

use reqwest::header::CONTENT_TYPE;
use serde_json::{Value, json};

use super::{content, export, import};
use crate::support::{Advertiser, App, container, id, saved_forms, with_scripts};

const MIB: usize = 1 << 20;

/// The format that a file was taken for, and the draft that it gave.
async fn outcome(shop: &Advertiser<'_>, file: &[u8]) -> (Value, Value) {
    import(shop).body(container("overwritten")).await.json(200);
    let result = import(shop).bytes(file).await.json(200);
    (result["format"].clone(), content(&shop.draft().await))
}

#[tokio::test]
async fn classic_records_are_taken_as_the_api_gives_them_or_bare() {
    let app = App::embedded().await;
    let (old, new) = (app.advertiser("old"), app.advertiser("new"));
    let mut version = old.save_version("classic").await;
    let answers = [old.get("/rest/draft").await, app.get(&format!("/rest/version/{}", id(&version))).await];
    let mut files: Vec<_> = answers.iter().flat_map(|it| [it.text.clone(), it.data().to_string()]).collect();
    (version["tags"][0]["_id"], version["triggers"][1]["op"]) = (version["_id"].clone(), json!(2.0));
    files.push(version.to_string());
    for file in files {
        assert_eq!(outcome(&new, file.as_bytes()).await, (json!("classic"), container("classic")), "{file}");
    }
}

#[tokio::test]
async fn a_file_as_people_save_it_gives_the_same_draft_as_a_clean_one() {
    let app = App::embedded().await;
    let shop = app.advertiser("shop");
    let clean = json!({
        "triggers": [{ "name": "一半", "ruleType": 12, "op": 0, "value": "50", "negate": true,
            "conditions": [{ "variable": "Total", "op": 9, "value": "100" }] }],
        "tags": [{ "name": "Café", "script": "say('😀'); // 1,]\r\n", "triggers": [0], "blockTriggers": [0],
            "paused": true, "priority": -5, "startsAt": 1_700_000_000_000_i64, "endsAt": 1_800_000_000_000_i64 }],
        "variables": [{ "name": "Total", "type": "dataLayer", "value": "total", "default": "0" }],
    });
    let loose = r#"// Edited by hand
        { scriptstoreContainer: "1",
          triggers: [{ name: '一半', ruleType: "12", value: 50, negate: "TRUE", /* over 100 */
            conditions: [{ variable: "Total", op: " 9", value: 100 },] }],
          tags: [{ name: "Café", script: "say('😀'); // 1,]\r\n", triggers: ["0"], blockTriggers: ["0.0"],
            paused: "true", priority: "-5", startsAt: "1700000000000", endsAt: 1.8e12, }],
          variables: [{ name: "Total", type: "dataLayer", value: "total", default: "0" }],
        }"#;
    for file in saved_forms(loose) {
        assert_eq!(outcome(&shop, &file).await, (json!("scriptstore"), clean.clone()), "{:x?}", &file[..8]);
    }
    let file = export(&shop).await.text;
    import(&shop).without(CONTENT_TYPE).body(&file).await.json(200);
    import(&shop).header(CONTENT_TYPE, "application/x-www-form-urlencoded").body(&file).await.json(200);
}

#[tokio::test]
async fn a_code_page_is_refused_until_it_is_named() {
    let app = App::embedded().await;
    let shop = app.advertiser("shop");
    // The second byte of 誠 in GBK is a backslash.
    for (label, bytes, script) in
        [("gbk", &b"\xc4\xe3\xd5\x5c"[..], "你誠"), ("windows-1252", b"\x80 \xe9", "€ é")]
    {
        let file = [b"{triggers: [],\ntags: [{name: 'a', script: '", bytes, b"'}]}"].concat();
        let error = &import(&shop).bytes(&file).await.json(400)["errors"][0];
        let detail = error["detail"].as_str().unwrap();
        assert!(
            detail.contains("line 2 is not valid UTF-8") && detail.contains(&format!("encoding={label}"))
        );
        assert_eq!(error["parameter"], "encoding");
        for wrong in ["utf-8", "klingon"] {
            let problem = import(&shop).param("encoding", wrong).bytes(&file).await.json(400);
            assert_eq!(problem["errors"][0]["parameter"], "encoding");
        }
        import(&shop).param("encoding", label).bytes(&file).await.json(200);
        assert_eq!(shop.draft().await["tags"][0]["script"], script);
    }
}

#[tokio::test]
async fn any_other_file_is_refused_with_its_cause() {
    let app = App::embedded().await;
    let shop = app.advertiser("shop");
    shop.publish("kept").await;
    let before = app.everything().await;
    let ours = |tag: &str| format!("{{scriptstoreContainer: 1, triggers: [], tags: [{{name: 'a', {tag}}}]}}");
    for (file, cause) in [
        (" \n".to_owned(), "is empty"),
        ("<!doctype html>".to_owned(), "a web page"),
        ("```json\n{}\n```".to_owned(), "Markdown fence"),
        ("{\"tags\": [\n}".to_owned(), "at line 2"),
        ("[".repeat(10_000), "nested deeper"),
        ("{\"name\": \"package\"}".to_owned(), "is not a ScriptStore export"),
        ("7".to_owned(), "is not a ScriptStore export"),
        ("{scriptstoreContainer: 2, tags: {}}".to_owned(), "has format 2, but this admin reads only up to 1"),
        ("{scriptstoreContainer: true}".to_owned(), "must be the number of a format"),
        ("{scriptstoreContainer: 1, triggers: []}".to_owned(), "/tags: missing field"),
        (ours("script: '', pasued: true"), "/tags/0/pasued: unknown field"),
        (ours("script: '', paused: 'maybe'"), "/tags/0/paused: invalid type"),
        (ours("script: '', priority: '1.5'"), "/tags/0/priority: invalid type"),
        (ours("file: 'tags/a.js'"), "/tags/0/script: it is missing"),
        (app.get("/no/such/path").await.text, "an error from the classic API, with code 5"),
        (app.advertiser("nobody").get("/rest/draft").await.text, "holds no draft or version"),
        (shop.get("/manage").await.text, "holds 2 records"),
        (shop.get("/manage/release").await.text, "release form"),
    ] {
        let problem = import(&shop).body(&file).await.json(422);
        assert!(problem["detail"].as_str().unwrap().contains(cause), "{file:.80}: {problem}");
    }
    assert_eq!(app.everything().await, before);
}

#[tokio::test]
async fn a_file_may_be_larger_than_other_bodies_but_its_draft_may_not() {
    let app = App::embedded().await;
    let shop = app.advertiser("shop");
    let padded = |length| format!("{}{}", container("big"), " ".repeat(length));
    import(&shop).body(padded(9 * MIB)).await.json(200);
    let refusal = import(&shop).body(padded(16 * MIB)).await.json(413);
    assert!(refusal["detail"].to_string().contains("16 MiB"), "{refusal}");
    let refusal = import(&shop).body(with_scripts(vec!["a".repeat(MIB / 2); 16])).await.json(422);
    assert!(refusal["detail"].to_string().contains("8 MiB"), "{refusal}");
    assert_eq!(content(&shop.draft().await), container("big"));
}
