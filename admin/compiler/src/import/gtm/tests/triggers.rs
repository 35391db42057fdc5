//! Triggers, their conditions, and blocking.

use super::*;

fn fired_by(trigger: Value) -> Imported {
    let variables = [item("Plan", "v", &[("name", "plan")]), item("Vendor", "cvt_1_2", &[])];
    import(&[html("Tag", "<p>", &["T"])], &[trigger], &variables)
}

fn set(kind: &str, pairs: &[(&str, &str)]) -> Value {
    with(trigger("T", kind, &[]), json!({"parameter": parameters(pairs)}))
}

fn conditions(filter: &[Value]) -> Value {
    fired_by(trigger("T", "PAGEVIEW", filter)).firing("Tag")[0]["conditions"].clone()
}

#[test]
fn each_type_of_trigger_becomes_its_rule() {
    let timer =
        with(trigger("T", "TIMER", &[]), json!({"interval": {"value": "500"}, "limit": {"value": "2"}}));
    let seen =
        set("ELEMENT_VISIBILITY", &[("selectorType", "ID"), ("elementId", "1a"), ("onScreenRatio", "1")]);
    for (trigger, expected) in [
        (set("PAGEVIEW", &[]), vec![(0, "")]),
        (set("DOM_READY", &[]), vec![(6, "")]),
        (set("WINDOW_LOADED", &[]), vec![(7, "")]),
        (set("CLICK", &[]), vec![(5, "*")]),
        (set("LINK_CLICK", &[]), vec![(5, "a[href], area[href]")]),
        (set("FORM_SUBMISSION", &[]), vec![(10, "form")]),
        (set("HISTORY_CHANGE", &[]), vec![(9, "")]),
        (set("JS_ERROR", &[]), vec![(14, "")]),
        (set("SCROLL_DEPTH", &[("verticalThresholdsPercent", " 75")]), vec![(12, "75")]),
        (timer, vec![(13, "500"), (13, "1000")]),
        (seen, vec![(11, "#\\000031a")]),
        (custom("T", "MATCH_REGEX", "^(add|drop)_item$"), vec![(8, "^(add|drop)_item$")]),
        (custom("T", "EQUALS", "gtm.dom"), vec![(6, "")]),
        (custom("T", "MATCH_REGEX", ".*"), vec![(8, ""), (0, ""), (6, ""), (7, "")]),
    ] {
        let imported = fired_by(trigger);
        let rules =
            imported.container.triggers.iter().map(|it| (it.rule.rule_type.number(), it.rule.value.as_str()));
        assert_eq!(rules.collect::<Vec<_>>(), expected);
        assert!(imported.tag("Tag").is_live());
    }
}

#[test]
fn a_trigger_that_would_fire_more_widely_is_left_out_whole() {
    let view = |test| trigger("T", "PAGEVIEW", &[super::test("{{Page Path}}", "EQUALS", "/"), test]);
    let timer = set("TIMER", &[("interval", "5"), ("limit", "1")]);
    for (trigger, words) in [
        (set("TRIGGER_GROUP", &[]), "TRIGGER_GROUP"),
        (set("CUSTOM_EVENT", &[]), "names no event"),
        (custom("T", "EQUALS", "gtm.click"), "own listeners"),
        (with(set("LINK_CLICK", &[]), json!({"checkValidation": {"value": "true"}})), "Check validation"),
        (set("ELEMENT_VISIBILITY", &[("elementSelector", "p"), ("onScreenRatio", "50")]), "share"),
        (set("TIMER", &[("interval", "5")]), "limit"),
        (with(timer, json!({"autoEventFilter": [test("{{Plan}}", "EQUALS", "a")]})), "read later"),
        (set("SCROLL_DEPTH", &[("verticalThresholdUnits", "PIXELS")]), "percent"),
        (view(test("{{Vendor}}", "EQUALS", "a")), "cvt_1_2"),
        (view(test("{{Plan}}", "EQUALS", "{{Gone (old)}}")), "Gone (old)"),
        (view(test("{{Plan}}", "URL_MATCHES", "a")), "URL_MATCHES"),
        (view(test("{{Plan}}", "MATCH_REGEX", "(")), "regular expression"),
        (view(flagged("{{Plan}}", "EQUALS", "null", "negate")), "null"),
        (trigger("T", "PAGEVIEW", &vec![test("{{Plan}}", "EQUALS", "a"); 101]), "limit"),
    ] {
        let imported = fired_by(trigger);
        assert_eq!(imported.container.triggers, []);
        assert!(imported.tag("Tag").body.options.paused);
        imported.assert_noted("T", Outcome::LeftOut, words);
        imported.assert_noted("Tag", Outcome::Paused, words);
    }
}

#[test]
fn every_op_is_kept_and_only_a_regular_expression_ignores_case() {
    let kinds = ["EQUALS", "CONTAINS", "STARTS_WITH", "ENDS_WITH", "MATCH_REGEX", "LESS", "LESS_OR_EQUALS"];
    let kinds = kinds.into_iter().chain(["GREATER", "GREATER_OR_EQUALS"]);
    for (kind, op) in kinds.zip([1, 2, 3, 4, 6, 7, 8, 9, 10]) {
        let found = conditions(&["ignore_case", "negate"].map(|flag| flagged("{{Plan}}", kind, "5", flag)));
        assert_eq!((&found[0]["op"], found[0]["ignoreCase"] == true), (&json!(op), op == 6));
        assert_eq!((&found[0]["negate"], &found[1]["negate"]), (&Value::Null, &json!(true)));
    }
}

#[test]
fn a_value_is_read_as_gtm_reads_it_only_where_that_matters() {
    for (kind, value, variable) in [
        ("EQUALS", "gold", "Plan"),
        ("EQUALS", "undefined", "Plan (as text)"),
        ("EQUALS", "", "Plan (as text)"),
        ("CONTAINS", "fine", "Plan (as text)"),
        ("MATCH_REGEX", "^(gold|silver)$", "Plan"),
        ("MATCH_REGEX", "^(gold|)$", "Plan (as text)"),
        ("MATCH_REGEX", "^x?$", "Plan (as text)"),
        ("GREATER", "5", "Plan"),
        ("LESS", "5", "Plan (as number)"),
    ] {
        assert_eq!(conditions(&[test("{{Plan}}", kind, value)])[0]["variable"], variable, "{kind} {value}");
    }
    let neither = ["undefined", "null"].map(|word| flagged("{{Plan}}", "EQUALS", word, "negate"));
    assert_eq!(conditions(&neither)[1]["value"], "null");
}

#[test]
fn an_empty_event_name_does_not_match_every_event() {
    let rule = &fired_by(custom("T", "EQUALS", "")).firing("Tag")[0];
    assert_eq!(rule["conditions"], json!([{"variable": "Event", "op": 1, "value": ""}]));
}

#[test]
fn an_exception_blocks_only_its_own_event() {
    let staff = [test("{{Page Path}}", "EQUALS", "/staff")];
    let triggers = [
        trigger("View", "PAGEVIEW", &staff),
        with(custom("Any", "MATCH_REGEX", ".*"), json!({"filter": staff})),
        trigger("Click", "CLICK", &[]),
        trigger("Video", "YOU_TUBE_VIDEO", &[]),
    ];
    let tag =
        |name, firing, blocking| with(html(name, "<p>", firing), json!({"blockingTriggerId": [blocking]}));
    let tags = [
        tag("Both", &[ALL_PAGES, "Click"][..], "View"),
        tag("Other", &["Click"], "View"),
        tag("Always", &[ALL_PAGES, "Click"], "Any"),
        tag("Unknown", &[ALL_PAGES], "Video"),
    ];
    let imported = import(&tags, &triggers, &[]);
    let on_staff = json!({"variable": "Page Path", "op": 1, "value": "/staff"});
    let rule = |conditions| json!([{"ruleType": 0, "op": 0, "value": "", "conditions": conditions}]);
    assert_eq!(
        imported.blocking("Both"),
        rule(json!([{"variable": "Event", "op": 1, "value": "load"}, on_staff]))
    );
    assert_eq!(imported.blocking("Always"), rule(json!([on_staff])));
    assert_eq!(imported.blocking("Other"), json!([]));
    imported.assert_noted("Other", Outcome::Changed, "exception \"View\" is dropped");
    imported.assert_held("Unknown", "YOU_TUBE_VIDEO");
}
