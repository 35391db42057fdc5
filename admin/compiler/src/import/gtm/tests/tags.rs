//! Tags' scripts and options.

use super::*;

fn on_all_pages(more: Value) -> Imported {
    import(&[with(html("Tag", "<p>", &[ALL_PAGES]), more)], &[], &[])
}

#[test]
fn a_cache_buster_joins_the_query() {
    for (url, expected) in [
        ("https://v.example/p", "https://v.example/p?cb={{Cache Buster}}"),
        ("//v.example/p?a={{Page Path}}#top", "//v.example/p?a={{Page Path}}&cb={{Cache Buster}}"),
        ("https://v.example/p?", "https://v.example/p?cb={{Cache Buster}}"),
        ("{{Referrer}}", "{{Pixel (URL)}}"),
    ] {
        let tag = item(
            "Pixel",
            "img",
            &[("url", url), ("useCacheBuster", "true"), ("cacheBusterQueryParam", "cb")],
        );
        assert_eq!(import(&[tag], &[], &[]).tag("Pixel").body.script, expected);
    }
}

#[test]
fn a_vendors_template_is_left_out() {
    let imported = import(&[item("Ads", "awct", &[]), item("Empty", "html", &[])], &[], &[]);
    assert_eq!(imported.container.tags, []);
    imported.assert_noted("Ads", Outcome::LeftOut, "\"awct\"");
    imported.assert_noted("Empty", Outcome::LeftOut, "no html");
}

#[test]
fn consent_is_kept_only_where_it_is_needed() {
    let consent = |status| {
        let list = json!([{"type": "TEMPLATE", "value": "ad_storage"}, "ad_user_data"]);
        on_all_pages(json!({"consentSettings": {"consentStatus": status, "consentType": {"list": list}}}))
    };
    assert_eq!(consent("NEEDED").tag("Tag").body.options.consent, ["ad_storage", "ad_user_data"]);
    assert!(consent("notNeeded").tag("Tag").body.options.consent.is_empty());
    consent("SOMETIMES").assert_held("Tag", "consent status");
}

#[test]
fn an_option_that_cannot_be_kept_holds_the_tag() {
    for (more, words) in [
        (json!({"setupTag": [{"tagName": "Library"}]}), "setup tag \"Library\""),
        (json!({"teardownTag": [{"tagName": "After"}]}), "cleanup tag"),
        (json!({"tagFiringOption": "TWICE"}), "firing option"),
        (json!({"scheduleEndMs": "soon"}), "not a time"),
        (json!({"scheduleStartMs": "20", "scheduleEndMs": "10"}), "ends before"),
        (json!({"consentSettings": {"consentStatus": "NEEDED"}}), "consent of a type"),
        (json!({"blockingTriggerId": ["404"]}), "no trigger with the id \"404\""),
    ] {
        on_all_pages(more).assert_held("Tag", words);
    }
}

#[test]
fn code_that_would_stop_a_publish_holds_only_its_own_tag() {
    let tags = [
        html("Broken", "<script>if (</script>", &[ALL_PAGES]),
        html("Host", "<script src=\"https://{{Page Hostname}}/a.js\"></script>", &[ALL_PAGES]),
        html("Fine", "<script>go({{Page Path}})</script>", &[ALL_PAGES]),
    ];
    let imported = import(&tags, &[], &[]);
    imported.assert_held("Broken", "line 1");
    imported.assert_held("Host", "origin of a script");
    assert!(imported.tag("Fine").is_live());
}

#[test]
fn initialisation_outranks_any_priority_of_a_page_view() {
    let tags = [("View", ALL_PAGES, 90), ("Init", "2147479573", -5), ("Consent", "2147479572", -5)];
    let imported = import(
        &tags.map(|(name, id, rank)| with(html(name, "<p>", &[id]), json!({"priority": rank}))),
        &[],
        &[],
    );
    let priorities: Vec<_> =
        imported.container.tags.iter().map(|tag| tag.body.options.priority.unwrap()).collect();
    assert_eq!(priorities, [90, 91, 187]);
}

#[test]
fn a_tag_is_split_only_if_its_script_differs_by_event() {
    let both = [ALL_PAGES, "Sale"];
    let once = with(html("Once", "<p>{{Event}}", &both), json!({"tagFiringOption": "ONCE_PER_LOAD"}));
    let tags = [html("Same", "<p>", &both), html("Named", "<p>{{Event}}", &both), once];
    let imported = import(&tags, &[custom("Sale", "EQUALS", "sale")], &[]);
    assert_eq!(imported.tag("Same").body.triggers.len(), 2);
    assert_eq!(imported.tag("Named (custom event)").body.script, "<p>{{Event}}");
    assert_eq!(imported.tag("Named (gtm.js)").body.script, "<p>{{Event (gtm.js)}}");
    assert_eq!(imported.variable("Event (gtm.js)").value, "gtm.js");
    assert!(
        imported.is_held(imported.tag("Once (gtm.js)"))
            && imported.is_held(imported.tag("Once (custom event)"))
    );
}

#[test]
fn an_older_event_takes_its_id_from_the_tag_that_it_names() {
    let event = |name, of| item(name, "gaawe", &[("eventName", "lead"), ("measurementId", of)]);
    let tags = [
        item("Config", "gaawc", &[("measurementId", "G-1")]),
        event("Lead", "Config"),
        event("Lost", "Gone"),
    ];
    let imported = import(&tags, &[], &[]);
    assert!(imported.tag("Lead").body.script.contains("id: \"G-1\""));
    imported.assert_held("Lost", "not in the export");
}
