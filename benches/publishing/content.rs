//! What the benchmark's advertisers publish.

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

pub(crate) const TAGS: usize = 20;

/// Text that only this edition's scripts hold.
pub(crate) fn mark(edition: u32) -> String {
    format!("edition-{edition}-end")
}

/// A classic container. Every script differs from those of other editions, and is the same on every run.
pub(crate) fn container(adid: &str, tags: usize, edition: u32) -> Value {
    let mut random = StdRng::seed_from_u64(edition.into());
    let tag = |number: usize| {
        let script = format!("window.campaign = '{}';\n{}", mark(edition), include_str!("pixel.txt"));
        let mut parts = script.split('@');
        let first = parts.next().unwrap_or_default().to_owned();
        let script = parts.fold(first, |script, part| format!("{script}{:x}{part}", random.random::<u64>()));
        json!({ "name": format!("pixel {number}"), "script": script, "triggers": [number % 2] })
    };
    json!({
        "adid": adid,
        "triggers": [
            { "name": "every page", "ruleType": 0, "op": 0, "value": "" },
            { "name": "order placed", "ruleType": 1, "op": 2, "value": "/checkout/thanks" },
        ],
        "tags": (0..tags).map(tag).collect::<Vec<_>>(),
    })
}
