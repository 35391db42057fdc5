//! What goes into a bundle, and what it weighs. tests/browser covers what it does.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use scriptstore_common::model::{Op, Rule, RuleType, Tag, TagBody, Trigger, TriggerIndex};
use serde_json::json;

use super::parts::{Part, with_foundations};
use super::*;

pub(crate) fn tag(name: &str, script: &str, triggers: &[i64]) -> Tag {
    let triggers = triggers.iter().copied().map(TriggerIndex).collect();
    Tag::new(name, TagBody::new(script, triggers))
}

pub(crate) fn container(rules: &[(i64, i64, &str)], tags: Vec<Tag>) -> Container {
    let triggers = rules.iter().map(|&(rule_type, op, value)| {
        Trigger::new(
            format!("name of {value}"),
            Rule {
                rule_type: RuleType::from_number(rule_type),
                op: Op::from_number(op),
                value: value.into(),
                ..Rule::default()
            },
        )
    });
    Container { triggers: triggers.collect(), tags, ..Container::default() }
}

fn compiled(container: &Container, mode: Mode) -> String {
    compile(&"商店".parse().unwrap(), RecordId::from_bytes([1; 12]), container, mode).unwrap()
}

fn runtime(parts: &[Part]) -> String {
    link::runtime(with_foundations(parts.iter().copied().collect()), Default::default())
        .unwrap()
        .around("", "")
}

fn gzipped_length(text: &str) -> usize {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap().len()
}

#[test]
fn a_live_bundle_holds_no_names_and_nothing_that_cannot_fire() {
    let rules = [(1, 2, "spare"), (1, 2, "/cart"), (99, 1, "odd-type"), (1, 99, "odd-op"), (0, 7, "ignored")];
    let tags = vec![
        tag("Cart pixel", "cart(", &[1, 1, 4]),
        tag("Idle", "idle()", &[]),
        tag("Lost", "lost()", &[2, 3, 5, -1]),
    ];
    let container = container(&rules, tags);
    let live = compiled(&container, Mode::Live);
    assert!(live.contains(r#"[{"t":"cart(","e":[0,1]}]"#), "{live}");
    for hidden in [
        "name of",
        "Cart pixel",
        "spare",
        "odd-",
        "ignored",
        "idle()",
        "lost()",
        "\"preview\"",
        "Exit preview",
        "CSSStyleSheet",
        ".dock",
        "not fired",
    ] {
        assert!(!live.contains(hidden), "{hidden}");
    }
    for (mode, label) in [(Mode::Draft, "draft"), (Mode::Version, "version")] {
        let preview = compiled(&container, mode);
        assert!(preview.contains(&format!(r#""preview":"{label}""#)) && preview.contains("Cart pixel"));
    }
}

#[test]
fn a_live_bundle_holds_the_sequences_and_members_that_can_fire_and_none_of_their_names() {
    let step = |tag: &str, stop: bool| json!({ "tag": tag, "stopOnFailure": stop });
    let container: Container = serde_json::from_value(json!({
        "triggers": [
            { "name": "Secret group", "ruleType": 15, "members": ["Secret member"] },
            { "name": "Secret member", "ruleType": 1, "op": 2, "value": "/member" },
        ],
        "tags": [
            { "name": "Secret main", "script": "main()", "triggers": [0], "setup": step("Secret setup", true) },
            { "name": "Secret setup", "script": "before()", "cleanup": step("Secret paused", false), "consent": ["ads"] },
            { "name": "Secret paused", "script": "paused()", "paused": true, "setup": step("Secret orphan", false) },
            { "name": "Secret orphan", "script": "orphan()" },
            { "name": "Secret stopped", "script": "stopped()", "triggers": [0], "setup": step("Secret paused", true) },
        ],
        "settings": { "consent": { "gpc": ["ads"], "tcf": [{ "category": "unused", "purposes": [1] }] } },
    }))
    .unwrap();
    let converted = container.convert().unwrap();
    assert!(!json!(converted).to_string().contains("Secret"));
    let live = compiled(&container, Mode::Live);
    assert_eq!(compiled(&converted.to_container(), Mode::Live), live);
    for shown in ["main()", "before()", "/member", "globalPrivacyControl"] {
        assert!(live.contains(shown), "{shown}");
    }
    for hidden in ["Secret", "paused()", "orphan()", "stopped()", "unused", "__tcfapi"] {
        assert!(!live.contains(hidden), "{hidden}");
    }
}

#[test]
fn only_the_preview_of_a_version_holds_its_number() {
    let (adid, vid) = ("shop".parse().unwrap(), RecordId::from_bytes([1; 12]));
    let holds = |mode| {
        compile_numbered(&adid, vid, Some(7), &Container::default(), mode).unwrap().contains("number:7")
    };
    assert_eq!([Mode::Live, Mode::Draft, Mode::Version].map(holds), [false, false, true]);
}

#[test]
fn a_bundle_is_ascii() {
    let bundle = compiled(&container(&[(0, 0, "")], vec![tag("é", "'é\u{2028}😀'", &[0])]), Mode::Draft);
    assert!(bundle.is_ascii());
    assert!(bundle.contains(r"'\u00e9\u2028\ud83d\ude00'"));
}

#[test]
fn a_runtime_has_only_the_parts_asked_for() {
    let marks = [
        (Part::PageUrl, "pushState"),
        (Part::Referrer, "document.referrer"),
        (Part::Element, "MutationObserver"),
        (Part::Cookie, "document.cookie"),
        (Part::ClickSelector, "nodeType"),
        (Part::ClickLink, "baseVal"),
        (Part::Form, "HTMLFormElement"),
        (Part::LayerEvent, "eventCallback"),
        (Part::Leaving, "requestSubmit"),
        (Part::Tcf, "__tcfapi"),
        (Part::Gpp, "__gpp"),
    ];
    for part in marks.map(|(part, _)| part).into_iter().chain([Part::Always]) {
        let code = runtime(&[part]);
        for (owner, mark) in marks {
            let shares = [(Part::Form, Part::Leaving), (Part::ClickSelector, Part::Form)];
            let is_due = owner == part || shares.contains(&(owner, part));
            assert_eq!(code.contains(mark), is_due, "{mark} in {part:?}: {code}");
        }
        assert!(!code.contains("nth-child"), "{code}");
        assert!(!code.contains("eval") && !code.contains("Function"));
    }
}

#[test]
fn the_runtime_keeps_within_its_gzipped_weights() {
    use Part::*;
    let classic = [Always, PageUrl, Referrer, Element, Cookie, ClickSelector, ClickLink, ExtendedSelector];
    let all = Part::CONSTANTS.iter().map(|&(part, _)| part);
    let all: Vec<_> = all.filter(|part| ![Preview, Template, TagReports, Gtm].contains(part)).collect();
    let with_gtm = [&all[..], &[Gtm]].concat();
    for (parts, most) in [(&[Always, PageUrl][..], 1400), (&classic, 3000), (&all, 8500), (&with_gtm, 11_000)]
    {
        let weight = gzipped_length(&runtime(parts));
        println!("{} parts: {weight} bytes", parts.len());
        assert!(weight <= most, "{parts:?} weigh {weight} bytes");
    }
}

#[test]
fn the_constants_are_those_that_the_runtime_declares() {
    let declared = include_str!("../../runtime/parts.js").lines();
    let declared = declared.filter_map(|line| line.strip_prefix("export const ")?.split(' ').next());
    assert!(declared.eq(Part::CONSTANTS.iter().map(|&(_, name)| name)));
}
