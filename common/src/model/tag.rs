//! Tags: a script and the triggers that fire it.

use serde::{Deserialize, Serialize};

use crate::json;

/// A position in a container's triggers, from 0. Validation checks that it is in range.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct TriggerIndex(#[serde(deserialize_with = "json::integer")] pub i64);

impl TriggerIndex {
    /// The item at this position, if there is one.
    pub fn of<T>(self, items: &[T]) -> Option<&T> {
        items.get(usize::try_from(self.0).ok()?)
    }
}

/// A tag without its name. `T` is how it refers to triggers: by index in a container, inline in a
/// release.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", bound(deserialize = "T: Deserialize<'de>"))]
pub struct TagBody<T> {
    pub script: String,
    #[serde(default, deserialize_with = "json::or_default")]
    pub triggers: Vec<T>,
    /// The conversion point that the tag reports.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub conversion: Option<String>,
}

impl<T> TagBody<T> {
    /// The same tag with its triggers in another form; those that `convert` cannot give are dropped.
    pub(super) fn map_triggers<U>(&self, convert: impl FnMut(&T) -> Option<U>) -> TagBody<U> {
        TagBody {
            script: self.script.clone(),
            triggers: self.triggers.iter().filter_map(convert).collect(),
            conversion: self.conversion.clone(),
        }
    }
}

/// A named tag in a container.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tag {
    pub name: String,
    #[serde(flatten)]
    pub body: TagBody<TriggerIndex>,
}
