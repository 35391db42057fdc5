//! `json::parse` and `json::parse_loose`.

use proptest::collection::vec;
use proptest::prelude::*;
use scriptstore_common::json::{parse, parse_loose};
use scriptstore_common::limits::NESTING;
use serde_json::{Value, json};

fn value() -> impl Strategy<Value = Value> {
    let scalar = prop_oneof![
        Just(Value::Null),
        any::<bool>().prop_map(Value::from),
        any::<i64>().prop_map(Value::from),
        any::<i32>().prop_map(|whole| Value::from(f64::from(whole) + 0.5)),
        vec(any::<char>(), 0..8).prop_map(|text| Value::from(String::from_iter(text))),
    ];
    scalar.prop_recursive(4, 32, 5, |inner| {
        prop_oneof![
            vec(inner.clone(), 0..5).prop_map(Value::from),
            vec((".{0,5}", inner), 0..5).prop_map(Value::from_iter),
        ]
    })
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn both_parsers_read_back_what_was_written(value in value()) {
        prop_assert_eq!(parse(value.to_string().as_bytes()), Ok(value.clone()));
        prop_assert_eq!(parse_loose(&format!("{value:#}")), Ok(value));
    }

    #[test]
    fn only_the_loose_parser_takes_bare_keys_and_single_quotes(key in "[a-z$_]{1,8}", text in "[a-z \"]{0,8}") {
        let written = format!("{{ {key} : '{text}', }}");
        prop_assert_eq!(parse_loose(&written), Ok(json!({ key: text })));
        prop_assert!(parse(written.as_bytes()).is_err());
    }

    #[test]
    fn nesting_is_refused_exactly_beyond_the_limit(arrays in vec(any::<bool>(), NESTING - 3..NESTING + 4)) {
        let wrap = |inner, &array| if array { json!([inner]) } else { json!({ "a": inner }) };
        let text = arrays.iter().fold(Value::Null, wrap).to_string();
        prop_assert_eq!(parse(text.as_bytes()).is_ok(), arrays.len() <= NESTING);
        prop_assert_eq!(parse_loose(&text).is_ok(), arrays.len() <= NESTING);
    }

    #[test]
    fn damaged_text_is_judged_as_serde_json_judges_it(
        value in value(),
        at: prop::sample::Index,
        damage in r#"[\[\]{}",:'\\/*0-9a-fux.+-]{0,4}"#,
    ) {
        let mut bytes = value.to_string().into_bytes();
        let at = at.index(bytes.len());
        bytes.splice(at..=at, damage.bytes());
        let strict = parse(&bytes).ok();
        prop_assert_eq!(&strict, &serde_json::from_slice(&bytes).ok());
        // The loose parser takes more, so all it owes here is a value or a reason.
        if let Err(error) = parse_loose(&String::from_utf8_lossy(&bytes)) {
            prop_assert!(!error.message.is_empty());
        }
    }
}
