//! A draft or version as the classic API gives it: bare, in a list of one, or in the envelope.

use scriptstore_common::json::abridge;
use scriptstore_common::message;
use scriptstore_common::model::{self, Container, Invalid, Problem};
use serde_json::Value;

use super::refusal;

pub(super) fn recognises(file: &Value) -> bool {
    let is_record = |value: &Value| value.get("tags").or(value.get("triggers")).is_some();
    is_envelope(file) || is_record(file) || is_record(&file[0])
}

fn is_envelope(file: &Value) -> bool {
    file.get("code").and(file.get("data")).is_some()
}

pub(super) fn convert(file: Value) -> Result<(Container, Vec<Problem>), Invalid> {
    let (envelope, data) = if is_envelope(&file) { ("/data", opened(file)?) } else { ("", file) };
    let list = if data.is_array() { "/0" } else { "" };
    let mut record = match data {
        Value::Array(records) if records.len() > 1 => {
            let count = records.len();
            return Err(refusal(message!(
                severalRecords,
                "the file holds {count} records: keep only one",
                count
            )));
        }
        Value::Array(mut records) => records.pop().unwrap_or_default(),
        record => record,
    };
    if !record.is_object() {
        return Err(refusal(message!(
            emptyClassicAnswer,
            "the file is an answer of the classic API that holds no draft or version"
        )));
    }
    if record.get("vid").is_some() && record.get("triggers").is_none() {
        return Err(refusal(message!(
            fileIsRelease,
            "the file is in release form, which has no names: import the version in its vid"
        )));
    }
    let removed = model::remove_other_meanings(&mut record);
    let container = super::content(&mut record)?;
    let unknown = removed.into_iter().chain(super::unknown_in_container(&record));
    let in_file = |field: Problem| Problem { pointer: format!("{envelope}{list}{}", field.pointer), ..field };
    Ok((container, unknown.map(in_file).collect()))
}

fn opened(mut envelope: Value) -> Result<Value, Invalid> {
    if model::whole_number(&envelope["code"]) == Some(0) {
        return Ok(envelope["data"].take());
    }
    let [code, data] = ["code", "data"].map(|key| abridge(&envelope[key].to_string(), 200));
    Err(refusal(message!(
        fileIsClassicError,
        "the file is an error from the classic API, with code {code}: {data}",
        code,
        data
    )))
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_field_of_the_old_services_with_one_of_our_names_is_ignored() {
        let file =
            r#"{"triggers": [], "tags": [{"name": "A", "script": "", "notes": [1], "template": "mine"}]}"#;
        let ignored = crate::import::read(file).unwrap().unknown.into_iter().map(|field| field.pointer);
        assert_eq!(ignored.collect::<Vec<_>>(), ["/tags/0/notes", "/tags/0/template"]);
    }
}
