//! Finds the fields of a JSON value that its type does not have, and guesses what was meant.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use utoipa::ToSchema;

use super::Problem;
use super::reading::MOST_PROBLEMS;
use crate::json::{self, abridge};
use crate::message;
use crate::wording::{quoted, with_suggestion};

/// Comparing two names takes the product of their lengths.
const LONGEST_COMPARED: usize = 40;

/// The first 100 fields of `given` that `T`'s schema does not list, at any depth. The top-level ones
/// among `others` pass.
pub fn unknown_fields<T: ToSchema>(given: &Value, others: &[&str]) -> Vec<Problem> {
    find::<T>(given, others, |_| false)
}

/// As [`unknown_fields`], but a field also passes if its value `is_harmless`.
pub(super) fn find<T: ToSchema>(
    given: &Value,
    others: &[&str],
    is_harmless: fn(&Value) -> bool,
) -> Vec<Problem> {
    let mut named = Vec::new();
    T::schemas(&mut named);
    let named = named.into_iter().map(|(name, schema)| (name, json!(schema))).collect();
    let schema = json!(T::schema());
    let mut search = Search { named: &named, others, is_harmless, found: Vec::new() };
    search.visit(given, &schema, "");
    search.found
}

struct Search<'a> {
    /// The schemas that others refer to.
    named: &'a BTreeMap<String, Value>,
    others: &'a [&'a str],
    is_harmless: fn(&Value) -> bool,
    found: Vec<Problem>,
}

impl<'a> Search<'a> {
    fn visit(&mut self, given: &Value, schema: &'a Value, pointer: &str) {
        let parts = self.parts(schema);
        if let Some(items) = given.as_array()
            && let Some(schema) = parts.iter().find_map(|part| part.get("items"))
        {
            for (at, item) in items.iter().enumerate().filter(|(_, item)| has_children(item)) {
                self.visit(item, schema, &format!("{pointer}/{at}"));
            }
        }
        // A map takes any key.
        if parts.iter().any(|part| part["additionalProperties"].is_object()) {
            return;
        }
        let known = || parts.iter().filter_map(|part| part["properties"].as_object()).flatten();
        let is_struct = parts.iter().any(|part| part["type"] == "object");
        for (key, value) in given.as_object().filter(|_| is_struct).into_iter().flatten() {
            if self.found.len() == MOST_PROBLEMS {
                return;
            }
            let place = || format!("{pointer}{}", json::pointer_step(&abridge(key, 80)));
            match known().find(|(name, _)| *name == key) {
                Some((_, schema)) if has_children(value) => self.visit(value, schema, &place()),
                Some(_) => {}
                None if (self.is_harmless)(value) => {}
                None if pointer.is_empty() && self.others.contains(&key.as_str()) => {}
                None => {
                    let meant = nearest_name(key, known().map(|(name, _)| name.as_str()));
                    let message = message!(unknownField, "unknown field {field}", field = quoted(key));
                    let message = with_suggestion(message, meant);
                    self.found.push(Problem::new(place(), message));
                }
            }
        }
    }

    /// The schema, and those that it refers to or is composed of.
    fn parts(&self, schema: &'a Value) -> Vec<&'a Value> {
        let referred = schema["$ref"].as_str().and_then(|path| self.named.get(path.rsplit('/').next()?));
        let composed = ["allOf", "oneOf"].into_iter().filter_map(|key| schema[key].as_array()).flatten();
        composed.chain(referred).flat_map(|part| self.parts(part)).chain([schema]).collect()
    }
}

fn has_children(value: &Value) -> bool {
    value.is_object() || value.is_array()
}

/// The one of `names` that `name` is most likely a misspelling of, if any is close.
pub fn nearest_name<'a>(name: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let fold = |name: &str| -> Option<String> {
        let letters = name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase);
        name.chars().nth(LONGEST_COMPARED).is_none().then(|| letters.collect())
    };
    let wanted = fold(name)?;
    let length = wanted.chars().count();
    let most = (length / 4).min(2);
    let distances = names.into_iter().filter_map(|candidate| {
        let folded = fold(candidate).filter(|folded| folded.chars().count().abs_diff(length) <= most)?;
        Some((strsim::osa_distance(&wanted, &folded), candidate))
    });
    distances.filter(|&(distance, _)| distance <= most).min().map(|(_, candidate)| candidate)
}
