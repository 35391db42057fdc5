//! Records as the classic API writes them, and the `select` parameter.

use scriptstore_common::RecordId;
use scriptstore_common::json;
use scriptstore_common::model::{Container, Converted};
use serde::Serialize;
use serde_json::{Map, Value, json};

use super::Failure;
use crate::store::records::{Draft, Version};

pub(super) type Record = Map<String, Value>;

pub(super) fn record(value: &impl Serialize) -> Result<Record, Failure> {
    match serde_json::to_value(value).map_err(Failure::internal)? {
        Value::Object(record) => Ok(record),
        _ => Err(Failure::internal("a record is not an object")),
    }
}

fn around(before: &Value, container: &Container, after: &Value) -> Result<Record, Failure> {
    Ok(record(before)?.into_iter().chain(record(container)?).chain(record(after)?).collect())
}

pub(super) fn draft(draft: &Draft) -> Result<Record, Failure> {
    let before = json!({ "_id": draft.id, "creation": draft.creation, "adid": draft.adid });
    around(&before, &draft.container, &json!({ "__v": draft.version_key }))
}

pub(super) fn version(version: &Version) -> Result<Record, Failure> {
    let before = json!({
        "_id": version.id,
        "creation": version.creation,
        "publish": version.publish,
        "adid": version.adid,
        "name": version.label.name,
        "description": version.label.description,
    });
    around(&before, &version.container, &json!({ "deleted": version.deleted, "__v": version.version_key }))
}

pub(super) fn converted(vid: RecordId, container: &Container) -> Result<Record, Failure> {
    record(&Converted { vid, content: container.convert()? })
}

/// The fields that a client wants.
#[derive(Default)]
pub(super) struct Select {
    only: Vec<String>,
    without: Vec<String>,
}

impl Select {
    pub(super) fn parse(text: &str) -> Result<Self, Failure> {
        let names = json::parse_loose(text).and_then(|value| json::typed::<Vec<String>>(&value));
        let names = names.map_err(|error| {
            Failure::parameter(format!("select must be an array of field names: {error}"))
        })?;
        let mut select = Self::default();
        for name in names {
            match name.strip_prefix('-') {
                Some(unwanted) => select.without.push(unwanted.to_owned()),
                None => select.only.push(name),
            }
        }
        Ok(select)
    }

    pub(super) fn apply(&self, mut record: Record) -> Record {
        let wanted = |key: &String| self.only.is_empty() || key == "_id" || self.only.contains(key);
        record.retain(|key, _| wanted(key) && !self.without.contains(key));
        record
    }
}
