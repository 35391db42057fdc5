//! Reads a template's permissions out of GTM's typed encoding.

use scriptstore_common::model::Section;
use scriptstore_common::{Message, message};
use serde::Serialize;
use serde_json::{Map, Value};
use utoipa::ToSchema;

/// Something that a template may do.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, ToSchema)]
#[schema(as = TemplatePermission)]
pub struct Permission {
    /// Such as `inject_script`.
    pub name: String,
    /// What narrows it, such as `{"urls": ["https://example.com/*"]}`.
    #[schema(value_type = Object)]
    pub settings: Map<String, Value>,
}

impl Permission {
    pub(super) fn read(entry: &Value) -> Result<Self, Message> {
        let instance = &entry["instance"];
        let unnamed = || {
            let section = Section::Permissions.heading();
            message!(permissionUnnamed, "one of its {section} has no instance.key.publicId", section)
        };
        let name = instance["key"]["publicId"].as_str().ok_or_else(unnamed)?.into();
        let settings = items(&instance["param"])
            .filter_map(|setting| Some((setting["key"].as_str()?.into(), plain(&setting["value"]))));
        Ok(Self { name, settings: settings.collect() })
    }
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn plain(typed: &Value) -> Value {
    const LIST: u64 = 2;
    const MAP: u64 = 3;
    match typed["type"].as_u64() {
        Some(LIST) => items(&typed["listItem"]).map(plain).collect(),
        Some(MAP) => {
            let pairs = items(&typed["mapKey"]).zip(items(&typed["mapValue"]));
            pairs.filter_map(|(key, value)| Some((key["string"].as_str()?, plain(value)))).collect()
        }
        _ => ["string", "boolean", "integer"]
            .iter()
            .find_map(|key| typed.get(key))
            .cloned()
            .unwrap_or_default(),
    }
}
