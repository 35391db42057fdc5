//! The conversion of records, on seeded cases.

use mongodb::bson::oid::ObjectId;
use mongodb::bson::{self, Bson, DateTime, Document, RawDocumentBuf, doc};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use scriptstore_common::RecordId;
use scriptstore_common::model::{Container, Op, Rule, RuleType, Tag, TagBody, Trigger, TriggerIndex};
use serde::Serialize;
use serde_json::{Value, json};

use super::convert;
use super::schema::Differences;
use crate::store::Kind;
use crate::store::records::{Draft, Label, Version, digest};

const ID: [u8; 12] = [0x55, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8];
const TEXT: &str = r"|[0-9]{1,3}|\PC{1,12}";

fn raw(record: &Document) -> RawDocumentBuf {
    record.try_into().expect("it is valid BSON")
}

fn with_identity(fields: Document) -> RawDocumentBuf {
    let mut record = doc! { "_id": ObjectId::from_bytes(ID), "adid": "234" };
    record.extend(fields);
    raw(&record)
}

fn classic_container() -> impl Strategy<Value = Container> {
    let trigger = (TEXT, 0..6_i64, 0..6_i64, TEXT).prop_map(|(name, rule_type, op, value)| {
        let (rule_type, op) = (RuleType::from_number(rule_type), Op::from_number(op));
        Trigger::new(name, Rule { rule_type, op, value, ..Rule::default() })
    });
    let tag = (TEXT, TEXT, vec((0..5_i64).prop_map(TriggerIndex), 0..3), proptest::option::of(TEXT));
    let tag = tag.prop_map(|(name, script, triggers, conversion)| {
        Tag::new(name, TagBody { conversion, ..TagBody::new(script, triggers) })
    });
    (vec(trigger, 0..5), vec(tag, 0..5)).prop_map(|(triggers, tags)| Container {
        triggers,
        tags,
        ..Default::default()
    })
}

/// One of the ways in which the old service may have stored `value`.
fn aged(value: &Value, random: &mut StdRng) -> Bson {
    match value {
        Value::Number(number) => {
            let number = number.as_i64().expect("every number is whole");
            [Bson::Double(number as f64), number.into(), number.to_string().into()][random.random_range(0..3)]
                .clone()
        }
        Value::Array(items) => items.iter().map(|item| aged(item, random)).collect(),
        Value::Object(fields) => {
            let mut record = if random.random() {
                doc! { "_id": ObjectId::from_bytes(ID) }
            } else {
                doc! {}
            };
            for (name, value) in fields {
                let is_default = [json!(""), json!(0), json!([]), json!(false)].contains(value)
                    && !["ruleType", "name", "conversion"].contains(&name.as_str());
                match random.random_range(0..3) {
                    0 if is_default => None,
                    1 if is_default => record.insert(name, Bson::Null),
                    _ => record.insert(name, aged(value, random)),
                };
            }
            record.into()
        }
        Value::String(text) => text.into(),
        Value::Bool(flag) => flag.into(),
        Value::Null => Bson::Null,
    }
}

fn old_record(content: &impl Serialize, more: &Value, seed: u64) -> RawDocumentBuf {
    let (mut record, mut random) = (Document::new(), StdRng::seed_from_u64(seed));
    for part in [&json!(content), more] {
        record.extend(aged(part, &mut random).as_document().cloned().expect("it is an object"));
    }
    with_identity(record)
}

/// Any nest of values under the names that the conversion looks at.
fn rubbish() -> impl Strategy<Value = Document> {
    let fields = |value: BoxedStrategy<Bson>| {
        let name = "tags|triggers|script|name|ruleType|op|value|creation|publish|vid|variables|templates|templateFiles|notes|edits|paused|x";
        vec((name, value), 0..4).prop_map(Document::from_iter)
    };
    let leaf = prop_oneof![
        Just(Bson::Null),
        Just(Bson::MaxKey),
        any::<bool>().prop_map(Bson::from),
        any::<i64>().prop_map(Bson::from),
        proptest::num::f64::ANY.prop_map(Bson::from),
        any::<i64>().prop_map(|time| DateTime::from_millis(time).into()),
        TEXT.prop_map(Bson::from),
    ];
    let value = leaf.prop_recursive(4, 24, 4, move |inner| {
        prop_oneof![vec(inner.clone(), 0..3).prop_map(Bson::from), fields(inner).prop_map(Bson::from)]
    });
    fields(value.boxed())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_record_means_the_same_however_it_was_stored(
        container in classic_container(),
        (creation, publish, deleted) in (1..1_i64 << 42, prop_oneof![Just(0), 1..1_i64 << 42], any::<bool>()),
        (name, description, seed) in (TEXT, TEXT, any::<u64>()),
    ) {
        let more = json!({
            "adid": 234, "creation": creation, "publish": publish, "deleted": deleted, "__v": 0,
            "name": name, "description": description,
        });
        let (id, adid) = (RecordId::from_bytes(ID), "234".parse().expect("it is an adid"));
        let old = old_record(&container, &more, seed);

        let version = Version::new(&adid, Label { name, description }, container.clone());
        let version = Version { id, creation, publish, deleted, sealed: publish > 0, ..version };
        prop_assert_eq!(convert::version(&old).map(|it| it.0), Ok(version.clone()));
        let stored = convert::stored(&version, &old).expect("it can be stored");
        prop_assert_eq!(bson::deserialize_from_slice(stored.as_bytes()).ok(), Some(version));

        let mut differences = Differences::new(Kind::Version);
        differences.add(&old);
        prop_assert_eq!(differences.evidence(1), None);

        let content = container.convert().expect("it is small");
        let (release, _) = convert::release(&old_record(&content, &json!({ "vid": id }), seed)).expect("it converts");
        prop_assert_eq!((release.vid, release.content), (Some(id), content));

        let draft = Draft { id, creation, adid, version_key: 0, digest: digest(&container), ignored: Vec::new(), authors: Default::default(), container };
        prop_assert_eq!(convert::draft(&old).map(|it| it.0), Ok(draft));
    }

    #[test]
    fn any_record_is_refused_or_stored_in_a_form_that_converts_to_itself(fields in rubbish()) {
        let old = with_identity(fields);
        Kind::ALL.into_iter().for_each(|kind| Differences::new(kind).add(&old));
        if let Ok((version, _)) = convert::version(&old) && let Ok(stored) = convert::stored(&version, &old) {
            prop_assert_eq!(convert::version(&stored), Ok((version, Vec::new())));
        }
    }
}

#[test]
fn gaps_move_no_trigger_and_make_none_fire() {
    let draft = convert::draft(&with_identity(doc! {
        "triggers": [null, { "value": 7.0 }, { "ruleType": 0.0 }],
        "tags": [null, { "triggers": [null, 2.0] }],
    }));
    let (draft, _) = draft.expect("it converts");
    assert_eq!(draft.creation, 0x5500_0000 * 1000);
    let expected = json!({
        "triggers": [
            { "name": "Trigger 1", "ruleType": -1, "op": 0, "value": "" },
            { "name": "Trigger 2", "ruleType": -1, "op": 0, "value": "7" },
            { "name": "Trigger 3", "ruleType": 0, "op": 0, "value": "" },
        ],
        "tags": [{ "name": "Tag 1", "script": "", "triggers": [2] }],
    });
    assert_eq!(json!(draft.container), expected);
}

#[test]
fn a_refusal_names_its_cause() {
    for (fields, cause) in [
        (doc! { "tags": "none" }, "tags: invalid type"),
        (doc! { "tags": [{ "script": { "a": 1 } }] }, "tags[0]"),
        (doc! { "triggers": [{ "ruleType": 1.5 }] }, "a whole number"),
        (doc! { "adid": 2.5 }, "adid must be"),
        (doc! { "_id": "text" }, "_id is not"),
    ] {
        let refusal = convert::draft(&with_identity(fields)).expect_err(cause);
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn a_record_that_would_outgrow_mongodb_is_refused() {
    let old = with_identity(doc! { "notes": "x".repeat((16 << 20) - 60) });
    let (draft, _) = convert::draft(&old).expect("it converts");
    assert!(convert::stored(&draft, &old).is_err_and(|refusal| refusal.contains("16 MiB")));
}

#[test]
fn only_an_old_record_loses_what_the_old_service_did_not_have() {
    let mut fields = doc! {
        "variables": [{ "name": "v", "type": "constant" }],
        "triggers": [{ "name": "a", "ruleType": 6, "op": 7, "negate": true }, { "name": "b", "ruleType": 0, "op": 7 }],
        "tags": [{ "name": "c", "script": "'{{Event}}'", "paused": true, "type": "image", "consent": [] }],
    };
    let (draft, notes) = convert::draft(&with_identity(fields.clone())).expect("it converts");
    let expected = json!({
        "triggers": [
            { "name": "a", "ruleType": -6, "op": -7, "value": "" },
            { "name": "b", "ruleType": 0, "op": 7, "value": "" },
        ],
        "tags": [{ "name": "c", "script": r"'{\{Event}}'", "triggers": [] }],
    });
    assert_eq!((json!(draft.container), notes.len()), (expected, 7), "{notes:#?}");

    fields.insert("digest", "ours");
    let (own, notes) = convert::draft(&with_identity(fields)).expect("it converts");
    assert!(
        notes.is_empty() && own.container.tags[0].body.options.paused && own.container.variables.len() == 1
    );
}

#[test]
fn a_fault_is_another_schema_when_it_is_certain_or_widespread() {
    let renamed = doc! { "adid": null, "advertiser": "1", "tags": [] };
    let (nested, unreadable) = (doc! { "tags": [{ "code": "f()" }] }, doc! { "tags": "[]" });
    let (later, lost_list) = (doc! { "tags": [{ "s": "f()" }] }, doc! { "scripts": [{ "script": "f()" }] });
    let (junk, both_ids) = (doc! { "adid": null, "junk": 1 }, doc! { "advid": "234", "tags": [] });
    for (kind, fields, faulty, total, is_refused) in [
        (Kind::Draft, &renamed, 1, 1, true),
        (Kind::Draft, &renamed, 5, 10, false),
        (Kind::Draft, &renamed, 6, 1000, true),
        (Kind::Version, &nested, 2, 3, true),
        (Kind::Version, &nested, 1, 2, false),
        (Kind::Release, &later, 1, 1000, true),
        (Kind::Release, &both_ids, 1, 1000, true),
        (Kind::Draft, &lost_list, 1, 1000, true),
        (Kind::Draft, &junk, 1, 1, false),
        (Kind::Draft, &unreadable, 2, 2, true),
        (Kind::Draft, &unreadable, 5, 6, false),
        (Kind::Draft, &unreadable, 6, 11, true),
        (Kind::Draft, &unreadable, 500, 1000, false),
        (Kind::Release, &unreadable, 1, 1, true),
        (Kind::Release, &unreadable, 0, 0, false),
    ] {
        let mut differences = Differences::new(kind);
        (0..faulty).for_each(|_| differences.add(&with_identity(fields.clone())));
        assert_eq!(
            differences.evidence(total).is_some(),
            is_refused,
            "{faulty} of {total} {kind:?}: {fields}"
        );
    }
}
