//! A template's fields: which of them are enabled, and their defaults.

use std::collections::HashMap;

use scriptstore_common::limits::{TEMPLATE_DEFAULTS_BYTES, TEMPLATE_FIELDS};
use scriptstore_common::model::{Literal, Parameter, Parameters};
use scriptstore_common::{Message, message};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::interpolation::references;

/// A condition may name a later field, so the fields are gone through again until nothing changes.
const MOST_PASSES: usize = 8;

/// Its fields at any depth, each after the one that holds it.
#[derive(Debug, Default)]
pub(crate) struct Form(Vec<Field>);

#[derive(Debug)]
pub(crate) struct Field {
    pub(crate) name: String,
    pub(crate) default: Option<Parameter>,
    /// It has a `NON_EMPTY` validator that always applies.
    pub(crate) is_required: bool,
    pub(crate) is_checkbox: bool,
    /// The values of its choices, if it is a list or a set of radio buttons.
    options: Vec<String>,
    /// A group or a label has none.
    has_value: bool,
    parent: Option<usize>,
    /// The value that its parent must have, if it is under a radio button.
    choice: Option<String>,
    /// One of them must hold, if there are any.
    conditions: Vec<Condition>,
}

#[derive(Debug)]
struct Condition {
    field: String,
    test: Test,
    negate: bool,
}

#[derive(Debug)]
enum Test {
    Equals(String),
    IsPresent,
    HoldsVariable,
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

/// Forms have `true` and `"true"`, or `1` and `"1"`, for the same thing.
fn as_text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

impl Condition {
    fn read(raw: &Value) -> Self {
        let kind = raw["type"].as_str().unwrap_or_default();
        Self {
            field: as_text(&raw["paramName"]),
            test: match kind {
                "PRESENT" | "NOT_PRESENT" => Test::IsPresent,
                "IS_MACRO_REFERENCE" => Test::HoldsVariable,
                _ => Test::Equals(as_text(&raw["paramValue"])),
            },
            negate: kind.starts_with("NOT_"),
        }
    }

    fn holds(&self, seen: Option<&Parameter>) -> bool {
        let is_met = match &self.test {
            Test::Equals(value) => is_same(seen, value),
            Test::IsPresent => seen.is_some_and(|it| !it.is_empty()),
            Test::HoldsVariable => {
                matches!(seen, Some(Parameter::Literal(Literal::Text(text))) if references(text).next().is_some())
            }
        };
        is_met != self.negate
    }
}

fn is_same(seen: Option<&Parameter>, wanted: &str) -> bool {
    match seen {
        Some(Parameter::Literal(Literal::Text(text))) => text == wanted,
        Some(Parameter::Literal(Literal::Bool(flag))) => flag.to_string() == wanted,
        Some(Parameter::Literal(Literal::Number(number))) => number.to_string() == wanted,
        _ => wanted.is_empty() && seen.is_none_or(Parameter::is_empty),
    }
}

impl Field {
    /// Only the page knows what a variable will be.
    pub(crate) fn offers(&self, text: &str) -> bool {
        self.options.is_empty()
            || text.is_empty()
            || text.contains("{{")
            || self.options.iter().any(|it| it == text)
    }
}

impl Form {
    /// It is gone through for each tag, so its size is limited.
    pub(super) fn read(fields: &[Value]) -> Result<Self, Message> {
        let mut form = Self::default();
        fields.iter().for_each(|raw| form.add(raw, None, None));
        if form.0.iter().map(|field| 1 + field.conditions.len()).sum::<usize>() > TEMPLATE_FIELDS {
            return Err(message!(
                formTooLarge,
                "its form has more than the limit of {limit} fields and conditions",
                limit = TEMPLATE_FIELDS
            ));
        }
        let defaults = form
            .fields()
            .filter_map(|it| Some(it.name.len() + json!(it.default.as_ref()?).to_string().len()));
        if defaults.sum::<usize>() > TEMPLATE_DEFAULTS_BYTES {
            return Err(message!(
                defaultsTooLarge,
                "its defaults are larger than the limit of {limit} KiB",
                limit = TEMPLATE_DEFAULTS_BYTES >> 10
            ));
        }
        Ok(form)
    }

    /// JSON's limit on nesting bounds the recursion.
    fn add(&mut self, raw: &Value, parent: Option<usize>, choice: Option<String>) {
        let (at, kind) = (self.0.len(), raw["type"].as_str().unwrap_or_default());
        let always_applies = |validator: &Value| items(&validator["enablingConditions"]).next().is_none();
        self.0.push(Field {
            name: raw["name"].as_str().unwrap_or_default().into(),
            default: Parameter::deserialize(&raw["defaultValue"]).ok().filter(|it| *it != Parameter::Null),
            is_required: items(&raw["valueValidators"])
                .any(|it| it["type"] == "NON_EMPTY" && always_applies(it)),
            has_value: !matches!(kind, "GROUP" | "LABEL"),
            is_checkbox: kind == "CHECKBOX",
            options: items(&raw["selectItems"])
                .chain(items(&raw["radioItems"]))
                .map(|it| as_text(&it["value"]))
                .collect(),
            parent,
            choice,
            conditions: items(&raw["enablingConditions"]).map(Condition::read).collect(),
        });
        items(&raw["subParams"]).for_each(|inner| self.add(inner, Some(at), None));
        for item in items(&raw["radioItems"]) {
            items(&item["subParams"])
                .for_each(|inner| self.add(inner, Some(at), Some(as_text(&item["value"]))));
        }
    }

    /// Those that take a parameter.
    pub(crate) fn fields(&self) -> impl Iterator<Item = &Field> {
        self.0.iter().filter(|field| field.has_value)
    }

    /// Those of them that the form shows when it holds these parameters.
    pub(crate) fn enabled<'a>(&'a self, given: &'a Parameters) -> impl Iterator<Item = &'a Field> {
        static UNCHECKED: Parameter = Parameter::Literal(Literal::Bool(false));
        let mut is_enabled = vec![false; self.0.len()];
        let mut values = HashMap::new();
        for _ in 0..MOST_PASSES {
            let mut has_changed = false;
            for (at, field) in self.0.iter().enumerate() {
                let value = |name: &str| values.get(name).copied();
                let is_shown = field.parent.is_none_or(|parent| {
                    is_enabled[parent]
                        && field.choice.as_ref().is_none_or(|it| is_same(value(&self.0[parent].name), it))
                }) && (field.conditions.is_empty()
                    || field.conditions.iter().any(|it| it.holds(value(&it.field))));
                if is_shown == is_enabled[at] {
                    continue;
                }
                (is_enabled[at], has_changed) = (is_shown, true);
                let own = given.get(&field.name).or(field.default.as_ref());
                match own.or(field.is_checkbox.then_some(&UNCHECKED)).filter(|_| is_shown) {
                    _ if !field.has_value => None,
                    Some(own) => values.insert(field.name.as_str(), own),
                    None => values.remove(field.name.as_str()),
                };
            }
            if !has_changed {
                break;
            }
        }
        self.0.iter().zip(is_enabled).filter(|(field, is)| *is && field.has_value).map(|(field, _)| field)
    }

    /// The defaults of the enabled fields that have no parameter.
    pub(crate) fn defaults<'a>(
        &'a self,
        given: &'a Parameters,
    ) -> impl Iterator<Item = (&'a str, &'a Parameter)> {
        let absent = self.enabled(given).filter(|field| !given.contains_key(&field.name));
        absent.filter_map(|field| Some((field.name.as_str(), field.default.as_ref()?)))
    }
}
