//! Validating a container, converting it to release form, and converting it back.

use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::Index;
use scriptstore_common::json::typed;
use scriptstore_common::model::Container;
use serde_json::{Value, json};

/// A valid container as a client would send it, with at least two triggers and two tags.
fn sent() -> impl Strategy<Value = Value> {
    let rules = vec((0..=5, 1..=5, "[ab]?|.{0,8}"), 2..6);
    let tags = vec((".{0,12}", vec(any::<Index>(), 0..4), option::of(".{0,4}")), 2..6);
    (rules, tags).prop_map(|(rules, tags)| {
        let triggers = rules.iter().enumerate().map(|(n, (rule_type, op, value))| {
            json!({ "name": format!("trigger {n}"), "ruleType": rule_type, "op": op, "value": value })
        });
        let tags = tags.into_iter().enumerate().map(|(n, (script, uses, conversion))| {
            let uses: Vec<_> = uses.iter().map(|at| at.index(rules.len())).collect();
            let mut tag = json!({ "name": format!("tag {n}"), "script": script, "triggers": uses });
            if let Some(conversion) = conversion {
                tag["conversion"] = conversion.into();
            }
            tag
        });
        json!({ "triggers": Value::from_iter(triggers), "tags": Value::from_iter(tags) })
    })
}

fn read(sent: &Value) -> Container {
    typed(sent).unwrap()
}

fn without_name(item: &Value) -> Value {
    let mut item = item.clone();
    item.as_object_mut().unwrap().remove("name");
    item
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn a_valid_container_is_written_as_it_was_sent(sent in sent()) {
        prop_assert_eq!(json!(read(&sent).validate().unwrap().into_inner()), sent);
    }

    #[test]
    fn converting_inlines_each_trigger_and_drops_the_names(sent in sent()) {
        let inline = |at: &Value| without_name(&sent["triggers"][at.as_u64().unwrap() as usize]);
        let expected = sent["tags"].as_array().unwrap().iter().map(|tag| {
            let mut converted = without_name(tag);
            converted["triggers"] = tag["triggers"].as_array().unwrap().iter().map(inline).collect();
            converted
        });
        prop_assert_eq!(json!(read(&sent).convert().unwrap().tags), Value::from_iter(expected));
    }

    #[test]
    fn a_release_turns_back_into_a_valid_container_of_the_same_meaning(sent in sent()) {
        let converted = read(&sent).convert().unwrap();
        let rebuilt = converted.to_container().validate().unwrap();
        prop_assert!(rebuilt.triggers.len() <= read(&sent).triggers.len());
        prop_assert_eq!(rebuilt.convert().unwrap(), converted);
    }

    #[test]
    fn one_broken_rule_is_one_problem_at_its_field(
        mut sent in sent(),
        rule in 0..4_usize,
        wild in prop_oneof![i64::MIN..0, 100..i64::MAX],
    ) {
        let (pointer, value) = [
            ("/triggers/1/name", json!("trigger 0")),
            ("/tags/1/name", json!("tag 0")),
            ("/triggers/1/ruleType", json!(wild)),
            ("/tags/1/triggers", json!([wild])),
        ][rule].clone();
        *sent.pointer_mut(pointer).unwrap() = value;
        let problems = read(&sent).validate().unwrap_err().0;
        prop_assert_eq!(problems.len(), 1);
        prop_assert!(problems[0].pointer.starts_with(pointer), "{:?}", problems);
    }
}
