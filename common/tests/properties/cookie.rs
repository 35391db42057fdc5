//! `DebugCookie`.

use std::collections::HashMap;

use http::HeaderMap;
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use scriptstore_common::debug::{DebugCookie, Target};
use serde_json::json;

use crate::{adid, record_id};

fn target() -> impl Strategy<Value = Target> {
    prop_oneof![Just(Target::Draft), record_id().prop_map(Target::Version)]
}

fn entry(target: Target) -> String {
    if target == Target::Draft { String::new() } else { target.to_string() }
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn it_behaves_as_a_map_through_a_browser(
        adids in vec(adid(), 4),
        steps in vec((0..4_usize, option::of(target())), 0..12),
        neighbour in "[^;\\pC]{0,8}",
    ) {
        let (mut cookie, mut model) = (DebugCookie::default(), HashMap::new());
        for (at, target) in steps {
            match target {
                Some(target) => cookie.set(&adids[at], &entry(target)),
                None => cookie.remove(&adids[at]),
            }
            model.insert(&adids[at], target);
            let line = format!("other={neighbour}; scriptStore={}; last=1", cookie.encode());
            let headers = HeaderMap::from_iter([(http::header::COOKIE, line.into_bytes().try_into().unwrap())]);
            cookie = DebugCookie::from_headers(&headers);
        }
        for adid in &adids {
            prop_assert_eq!(cookie.target(adid.as_str()), model.get(adid).copied().flatten());
        }
    }

    #[test]
    fn raw_json_is_read_without_being_percent_decoded(adid in adid(), target in target()) {
        let raw = json!({ adid.as_str(): entry(target) }).to_string();
        prop_assert_eq!(DebugCookie::parse(raw.as_bytes()).target(adid.as_str()), Some(target));
    }

    #[test]
    fn a_truncated_cookie_has_no_entries(adid in adid(), target in target(), at: prop::sample::Index) {
        let mut cookie = DebugCookie::default();
        cookie.set(&adid, &entry(target));
        let encoded = cookie.encode().into_bytes();
        prop_assert!(DebugCookie::parse(&encoded[..at.index(encoded.len())]).is_empty());
    }

    #[test]
    fn whatever_is_read_can_be_written_and_read_again(bytes in vec(any::<u8>(), 0..40)) {
        let cookie = DebugCookie::parse(&bytes);
        prop_assert_eq!(DebugCookie::parse(cookie.encode().as_bytes()), cookie);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 8, ..crate::seeded() })]

    #[test]
    fn it_stays_small_enough_for_a_browser_and_keeps_the_newest(entries in vec((adid(), record_id()), 120)) {
        let mut cookie = DebugCookie::default();
        for (adid, id) in entries {
            cookie.set(&adid, &id.to_string());
            prop_assert!("scriptStore=".len() + cookie.encode().len() <= 4096);
            prop_assert_eq!(cookie.target(adid.as_str()), Some(Target::Version(id)));
        }
    }
}
