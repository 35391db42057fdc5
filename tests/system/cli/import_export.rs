//! `export` and `import`.

use std::fs::File;

use serde_json::{Value, json};

use super::{Workdir, printed, sample};

#[tokio::test]
async fn an_export_is_the_same_in_a_file_and_on_a_terminal_and_imports_again() {
    let workdir = Workdir::new().await;
    workdir.run(&["publish", "234"], 0);
    let script = "say('\u{9b}\u{202e}\u{1b}é')";
    workdir.save(sample(script)).await;
    let said = workdir.run(&["export", "234", "-o", "draft.json"], 0);
    assert_eq!(said, "Exported 2 tags, 2 triggers and 0 variables to draft.json.\n");
    let file = workdir.get("export").await;
    for text in [
        workdir.read("draft.json"),
        workdir.run(&["export", "234"], 0),
        workdir.run(&["export", "234", "--json"], 0),
    ] {
        assert_eq!(serde_json::from_str::<Value>(&text).unwrap(), file);
    }

    assert_eq!(workdir.json(&["export", "234", "--from", "release", "-o", "live.json"], 0)["tags"], 2);
    assert!(workdir.run(&["import", "234", "live.json", "--dry-run"], 0).contains("Nothing was changed"));
    assert_eq!(workdir.get("draft").await["tags"][0]["script"], script);
    let result = workdir.json(&["import", "234", "live.json"], 0);
    assert_eq!(json!([result["format"], result["dryRun"], result["tags"]]), json!(["scriptstore", false, 2]));
    assert_eq!(workdir.get("draft").await["tags"][0]["script"], "first()");
    let kept = workdir.json(&["export", "234", "--from", result["savedVersion"].as_str().unwrap()], 0);
    assert_eq!(kept["tags"], file["tags"]);

    let piped = File::open(workdir.path("draft.json")).unwrap();
    let said = printed(workdir.command(&["import", "234", "-"]).stdin(piped), 0);
    assert!(said.contains("The previous draft is saved as version"), "{said}");
    assert_eq!(workdir.get("export").await, file);
}

#[tokio::test]
async fn a_failure_has_its_exit_code_and_overwrites_nothing() {
    let workdir = Workdir::new().await;
    let before = workdir.client.everything().await;
    workdir.write("old.json", b"{triggers: [], tags: [{name: 'caf\xe9', script: ''}]}");
    workdir.write("bad.json", "{triggers: [], tags: [{name: 'a'}]}");
    for (arguments, code, cause) in [
        (&["export", "nobody", "-o", "bad.json"][..], 8, "no draft"),
        (&["export", "234", "--from", "latest"], 2, "draft, release"),
        (&["export", "234", "-o", "no/such/folder"], 1, "cannot write no/such/folder"),
        (&["import", "234", "absent.json"], 3, "absent.json: cannot read it"),
        (&["import", "234", "bad.json"], 3, "bad.json: error: /tags/0/script: it is missing"),
        (&["import", "234", "old.json"], 3, "--encoding windows-1252"),
        (&["import", "234", "old.json", "--encoding", "klingon"], 2, "must name an encoding"),
    ] {
        let said = workdir.run(arguments, code);
        assert!(said.contains(cause), "{said}");
        assert!(workdir.json(arguments, code)["error"]["message"].is_string());
    }
    assert_eq!(workdir.client.everything().await, before);
    workdir.run(&["import", "234", "old.json", "--encoding", "windows-1252"], 0);
    assert_eq!(workdir.get("draft").await["tags"][0]["name"], "café");
}

#[tokio::test]
async fn the_report_lists_each_thing_that_was_not_carried_over() {
    let workdir = Workdir::new().await;
    let tag =
        json!({ "tagId": "1", "name": "Chat\u{1b}", "type": "cvt_1_2", "firingTriggerId": ["2147479553"] });
    workdir.write(
        "gtm.json",
        json!({ "exportFormatVersion": 2, "containerVersion": { "tag": [tag] } }).to_string(),
    );
    let arguments = ["import", "234", "gtm.json", "--dry-run"];
    let result = workdir.json(&arguments, 0);
    let note = &result["report"][0];
    assert_eq!(
        json!([result["format"], note["name"], note["outcome"]]),
        json!(["gtm", tag["name"], "leftOut"])
    );
    let said = workdir.run(&arguments, 0);
    assert!(said.starts_with("Left out:\n  tag \"Chat\\u001b\": "), "{said}");
    assert!(said.contains(note["reason"].as_str().unwrap()), "{said}");
}

#[tokio::test]
async fn the_report_leads_with_held_tags_and_lists_retired_ones() {
    let workdir = Workdir::new().await;
    let tags = [("Visits", "ua"), ("Consent", "cvt_1_2"), ("Pixel", "html")].into_iter().zip(1..).map(|((name, kind), id)| {
        // The trigger that GTM has for consent, or else All Pages.
        let trigger = if name == "Consent" { "2147479572" } else { "2147479553" };
        let html = json!({ "type": "TEMPLATE", "key": "html", "value": "<p>" });
        json!({ "tagId": id.to_string(), "name": name, "type": kind, "parameter": [html], "firingTriggerId": [trigger] })
    });
    let file = json!({ "exportFormatVersion": 2, "containerVersion": { "tag": Value::from_iter(tags) } });
    workdir.write("gtm.json", file.to_string());
    let said = workdir.run(&["import", "234", "gtm.json"], 0);
    assert!(said.starts_with("Attention: \"Consent\": "), "{said}");
    assert!(said.contains("Retired:\n  tag \"Visits\": "), "{said}");
}

#[tokio::test]
async fn an_import_and_then_a_check_name_the_fields_that_were_ignored() {
    let workdir = Workdir::new().await;
    workdir.write("old.json", "{triggers: [], tags: [{name: 'a', script: '', Paused: true}]}");
    for arguments in [&["import", "234", "old.json"][..], &["check", "234"]] {
        let said = workdir.run(arguments, 0);
        assert!(said.contains("/tags/0/Paused is ignored") && said.contains("did you mean"), "{said}");
    }
}
