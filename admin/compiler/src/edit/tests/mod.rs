//! Uses and renames, and what the tests of every edit share.

mod copying;
mod properties;
mod reverting;

use scriptstore_common::model::{Container, Invalid};
use serde_json::{Value, json};

use super::*;
use crate::template::tests::tag_tpl;

fn container(mut value: Value) -> Container {
    for list in ["tags", "triggers"] {
        value[list] = value[list].as_array().cloned().unwrap_or_default().into();
    }
    serde_json::from_value(value).unwrap()
}

fn selection(value: Value) -> Selection {
    serde_json::from_value(value).unwrap()
}

/// Such as `renamed variable Sum<Total`.
fn outcomes(edited: &Edited) -> Vec<String> {
    let line = |ItemChange { kind, name, outcome, from }: &ItemChange| {
        let from = from.as_ref().map(|from| format!("<{from}")).unwrap_or_default();
        format!("{} {name}{from}", format!("{outcome:?} {kind:?}").to_lowercase())
    };
    edited.changes.iter().map(line).collect()
}

fn warnings(edited: &Edited) -> Vec<&str> {
    edited.warnings.iter().map(|warning| warning.code()).collect()
}

#[track_caller]
fn is_refused(outcome: Result<Edited, Invalid>, words: &str) {
    let refusal = outcome.unwrap_err().to_string();
    assert!(refusal.contains(words), "{refusal}");
}

/// It has every kind of reference, and `{{Total}}` in each place where that is none.
fn shop() -> Value {
    let condition = json!({ "variable": "Total", "op": 1, "value": "{{Currency}}" });
    json!({
        "tags": [
            {
                "name": "Sale", "type": "template", "template": "Pixel", "triggers": [2], "blockTriggers": [3],
                "parameters": { "rows": [{ "{{Total}}": ["{{{Total}}}"] }] }, "conversion": "{{Total}}",
                "setup": { "tag": "Library" }, "cleanup": { "tag": "Tidy" },
            },
            { "name": "Library", "script": "load({{Account}})", "notes": "{{Total}}" },
            { "name": "Tidy", "script": "tidy()", "paused": true },
        ],
        "triggers": [
            { "name": "Ordered", "ruleType": 8, "op": 1, "value": "{{Total}}", "conditions": [condition] },
            { "name": "Seen", "ruleType": 11, "op": 5, "value": "#{{Total}}" },
            { "name": "Both", "ruleType": 15, "members": ["Ordered", "Seen"] },
            { "name": "Staff", "ruleType": 4, "op": 1, "value": "staff" },
            { "name": "Idle", "ruleType": 0, "conditions": [{ "variable": "Old", "op": 1 }] },
        ],
        "variables": [
            { "name": "Total", "type": "function", "value": "function () { return {{Net}} }" },
            { "name": "Net", "type": "template", "template": "lookup-table", "parameters": { "input": "{{Currency}}" } },
            { "name": "Currency", "type": "dataLayer", "value": "currency" },
            { "name": "Account", "type": "constant", "value": "{{Total}}", "default": "{{Total}}" },
            { "name": "Old", "type": "function", "value": "function () { return {{Old}} }" },
        ],
        "templates": [{ "name": "Pixel", "source": tag_tpl("") }, { "name": "Spare", "source": tag_tpl("") }],
        "settings": { "gtm": { "containerId": "GTM-A" } },
    })
}

fn shop_with(change: impl FnOnce(&mut Value)) -> Container {
    let mut shop = shop();
    change(&mut shop);
    container(shop)
}

fn uses_in(container: Container) -> Vec<String> {
    let line = |item: &Value| {
        let users: Vec<_> =
            item["usedBy"].as_array().unwrap().iter().map(|user| user["name"].as_str().unwrap()).collect();
        let unused = if item["unused"] == true { " unused" } else { "" };
        format!("{}{unused}: {}", item["name"].as_str().unwrap(), users.join(" "))
    };
    json!(uses(container).unwrap())["items"].as_array().unwrap().iter().map(line).collect()
}

#[test]
fn every_kind_of_reference_is_a_use_and_only_a_tag_makes_an_item_used() {
    let expected = [
        "Ordered: Both",
        "Seen: Both",
        "Both: Sale",
        "Staff: Sale",
        "Idle unused: ",
        "Total: Sale Ordered Seen",
        "Net: Total",
        "Currency: Ordered Net",
        "Account: Library",
        "Old unused: Idle",
        "Pixel: Sale",
        "Spare unused: ",
    ];
    assert_eq!(uses_in(container(shop())), expected);
    let without_gtm = uses_in(shop_with(|shop| shop["settings"] = json!({})));
    assert_eq!(without_gtm[5..8], ["Total: Sale Ordered", "Net: Total", "Currency: Net"]);
}

#[test]
fn a_rename_updates_every_reference_and_no_other_text() {
    let edited = rename(&container(shop()), ItemKind::Variable, "Total", "Sum").unwrap();
    let expected = shop_with(|shop| {
        shop["variables"][0]["name"] = json!("Sum");
        shop["tags"][0]["parameters"] = json!({ "rows": [{ "{{Total}}": ["{{{Sum}}}"] }] });
        shop["triggers"][0]["conditions"][0]["variable"] = json!("Sum");
        shop["triggers"][1]["value"] = json!("#{{Sum}}");
    });
    assert_eq!(*edited.container, expected);
    assert_eq!(
        outcomes(&edited),
        ["renamed variable Sum<Total", "updated tag Sale", "updated trigger Ordered", "updated trigger Seen"]
    );
}

#[test]
fn a_rename_warns_if_the_new_name_takes_on_references() {
    let draft = shop_with(|shop| {
        shop["tags"][1]["script"] = json!("load({{Sum}})");
        shop["tags"][2] = json!({ "name": "Tidy", "type": "template", "template": "hotjar" });
    });
    let edited = rename(&draft, ItemKind::Variable, "Total", "Sum").unwrap();
    let expected = r#"{{Sum}} was plain text in tag "Library", and now gives a variable's value"#;
    assert_eq!(Vec::from_iter(edited.warnings.iter().map(|it| it.to_string())), [expected]);
    assert_eq!(
        warnings(&rename(&draft, ItemKind::Template, "Spare", "hotjar").unwrap()),
        ["editHidesBuiltIn"]
    );
}

#[test]
fn a_rename_needs_an_item_and_a_name_that_it_can_have() {
    let draft = container(shop());
    is_refused(rename(&draft, ItemKind::Tag, "Total", "Sum"), r#"no tag "Total""#);
    let too_long = "x".repeat(201);
    for (to, words) in [
        ("Net", "already"),
        ("", "1 to 200"),
        (&too_long, "1 to 200"),
        ("a}}", "braces"),
        ("Event", "built-in"),
    ] {
        is_refused(rename(&draft, ItemKind::Variable, "Total", to), words);
    }
    let broken = shop_with(|shop| shop["tags"][0]["blockTriggers"] = json!([9]));
    is_refused(rename(&broken, ItemKind::Tag, "Sale", "Order"), "the draft is not valid");
}

#[test]
fn a_small_container_cannot_stand_for_gigabytes_of_names() {
    let trigger = json!({ "name": "x".repeat(1 << 20), "ruleType": 0 });
    let tag = json!({ "name": "Many", "script": "", "triggers": vec![0; 10_000] });
    let refusal = uses(container(json!({ "triggers": [trigger], "tags": [tag] }))).unwrap_err();
    assert!(refusal.to_string().contains("limit of 64 MiB"), "{refusal}");
}
