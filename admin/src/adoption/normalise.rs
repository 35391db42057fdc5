//! Fills in what an old record lacks, and gives its values their types. What has no clear meaning is
//! left as it is, for the conversion to refuse.

use mongodb::bson::{self, RawBsonRef};
use scriptstore_common::json::exact_integer;
use serde_json::{Map, Value, json};

/// For a trigger that has no `ruleType`. It never fires, whereas 0 would fire on every page.
const NO_RULE_TYPE: i64 = -1;

type Object = Map<String, Value>;

/// Whole doubles become integers, and dates milliseconds.
pub(super) fn to_json(value: RawBsonRef<'_>) -> bson::error::Result<Value> {
    Ok(match value {
        RawBsonRef::Null | RawBsonRef::Undefined => Value::Null,
        RawBsonRef::Boolean(flag) => flag.into(),
        RawBsonRef::Int32(number) => number.into(),
        RawBsonRef::Int64(number) => number.into(),
        RawBsonRef::Double(number) => exact_integer(number).map_or_else(|| number.into(), Value::from),
        RawBsonRef::DateTime(time) => time.timestamp_millis().into(),
        RawBsonRef::ObjectId(id) => id.to_hex().into(),
        RawBsonRef::String(text) | RawBsonRef::JavaScriptCode(text) | RawBsonRef::Symbol(text) => text.into(),
        RawBsonRef::Array(items) => items.into_iter().map(|item| to_json(item?)).collect::<Result<_, _>>()?,
        RawBsonRef::Document(fields) => {
            let convert =
                |(name, value): (&bson::raw::CStr, _)| Ok((name.as_str().to_owned(), to_json(value)?));
            Value::Object(fields.iter().map(|field| field.and_then(convert)).collect::<Result<_, _>>()?)
        }
        // It fits no field, so it matters only where it stands for one.
        other => json!([[format!("{:?}", other.element_type())]]),
    })
}

/// A time or a counter, in any form that a number can take.
pub(super) fn rounded(value: &Value) -> Option<i64> {
    let number = value.as_f64().or_else(|| value.as_str()?.trim().parse().ok())?;
    exact_integer(number.round())
}

pub(super) fn is_true(value: &Value) -> bool {
    *value == true || *value == "true" || *value == 1
}

pub(super) fn label(record: &mut Value) {
    for field in ["name", "description"] {
        record.get_mut(field).into_iter().for_each(as_text);
    }
}

pub(super) fn container(record: &mut Value) {
    let Some(record) = record.as_object_mut() else { return };
    if let Some(triggers) = list(record, "triggers") {
        // Tags refer to triggers by position, so a gap has to stay.
        triggers.iter_mut().filter(|trigger| trigger.is_null()).for_each(|gap| *gap = json!({}));
        for (trigger, number) in triggers.iter_mut().filter_map(Value::as_object_mut).zip(1..) {
            as_text(or(trigger, "name", format!("Trigger {number}")));
            rule(trigger);
        }
    }
    for (tag, number) in items(record, "tags").filter_map(Value::as_object_mut).zip(1..) {
        as_text(or(tag, "name", format!("Tag {number}")));
        body(tag);
        items(tag, "triggers").for_each(as_integer);
    }
}

pub(super) fn release(record: &mut Value) {
    let Some(record) = record.as_object_mut() else { return };
    for tag in items(record, "tags").filter_map(Value::as_object_mut) {
        body(tag);
        items(tag, "triggers").filter_map(Value::as_object_mut).for_each(rule);
    }
}

fn body(tag: &mut Object) {
    or(tag, "script", "");
    tag.get_mut("conversion").into_iter().for_each(as_text);
}

fn rule(trigger: &mut Object) {
    as_integer(or(trigger, "ruleType", NO_RULE_TYPE));
    as_integer(or(trigger, "op", 0));
    as_text(or(trigger, "value", ""));
}

/// The field, which becomes `default` if it is missing or null.
fn or<'a>(object: &'a mut Object, field: &str, default: impl Into<Value>) -> &'a mut Value {
    let value = object.entry(field).or_insert(Value::Null);
    if value.is_null() {
        *value = default.into();
    }
    value
}

fn list<'a>(object: &'a mut Object, field: &str) -> Option<&'a mut Vec<Value>> {
    or(object, field, json!([])).as_array_mut()
}

/// The items of a list, from which the nulls are removed.
fn items<'a>(object: &'a mut Object, field: &str) -> impl Iterator<Item = &'a mut Value> + use<'a> {
    list(object, field).into_iter().flat_map(|items| {
        items.retain(|item| !item.is_null());
        items
    })
}

fn as_text(value: &mut Value) {
    if value.is_number() || value.is_boolean() {
        *value = value.to_string().into();
    }
}

fn as_integer(value: &mut Value) {
    if let Some(number) = value.as_str().and_then(|text| text.trim().parse::<i64>().ok()) {
        *value = number.into();
    }
}
