//! Reads a container from JSON, and points at each field that does not fit.

use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::{Container, Invalid, Problem, Tag, Trigger, Variable};
use crate::json;

const MOST_PROBLEMS: usize = 100;

impl Container {
    /// serde stops at the first fault, and does not see into flattened fields. So after one, each
    /// field is tried alone in an item that is otherwise right.
    pub fn from_json(given: &Value) -> Result<Self, Invalid> {
        json::typed(given).map_err(|first| {
            let problems = misfits::<Trigger>(given, "triggers", json!({ "name": "", "ruleType": 0 }))
                .chain(misfits::<Tag>(given, "tags", json!({ "name": "", "script": "" })))
                .chain(misfits::<Variable>(given, "variables", json!({ "name": "", "type": "constant" })));
            let problems: Vec<_> = problems.take(MOST_PROBLEMS).collect();
            if problems.is_empty() { Invalid::at(first.pointer(), first.message) } else { Invalid(problems) }
        })
    }

    /// Refuses a field of `given` that had no effect on this container, unless it is one of `others`.
    /// A misspelt `paused` or `consent` would otherwise let a tag fire.
    pub fn refuse_unknown(&self, given: &Value, others: &[&str]) -> Result<(), Invalid> {
        let mut understood = json!(self);
        others.iter().for_each(|key| understood[key] = Value::Null);
        refuse_unknown(given, &understood, "")
    }
}

fn misfits<T: DeserializeOwned>(given: &Value, list: &str, least: Value) -> impl Iterator<Item = Problem> {
    let problem = |pointer, message: &str| Problem { pointer, message: message.to_owned(), position: None };
    let items = given[list].as_array().into_iter().flatten().enumerate();
    items.filter(|(_, item)| json::typed::<T>(item).is_err()).flat_map(move |(at, item)| {
        let pointer = format!("/{list}/{at}");
        let Some(fields) = item.as_object() else {
            return vec![problem(pointer, "it must be an object")];
        };
        let required = least.as_object().into_iter().flat_map(|least| least.keys());
        let missing = required.filter(|key| !fields.contains_key(*key));
        let missing = missing.map(|key| problem(format!("{pointer}/{key}"), "it is missing"));
        let wrong = fields.iter().filter_map(|(key, value)| {
            let mut alone = least.clone();
            alone[key] = value.clone();
            let mut error = json::typed::<T>(&alone).err()?;
            if error.path.is_empty() {
                error.path.clone_from(key);
            }
            Some(problem(format!("{pointer}{}", error.pointer()), &error.message))
        });
        missing.chain(wrong).collect()
    })
}

fn refuse_unknown(given: &Value, understood: &Value, pointer: &str) -> Result<(), Invalid> {
    let is_unset =
        |value: &Value| value.is_null() || *value == false || value.as_array().is_some_and(Vec::is_empty);
    match given {
        Value::Array(items) => items
            .iter()
            .enumerate()
            .try_for_each(|(at, item)| refuse_unknown(item, &understood[at], &format!("{pointer}/{at}"))),
        Value::Object(fields) => fields.iter().try_for_each(|(key, value)| match understood.get(key) {
            Some(known) => refuse_unknown(value, known, &format!("{pointer}/{key}")),
            None if is_unset(value) => Ok(()),
            None => {
                let key = json::abridge(key, 80);
                Err(Invalid::at(format!("{pointer}/{key}"), format!("unknown field {key:?}")))
            }
        }),
        _ => Ok(()),
    }
}
