//! Converts a container to release form, where each tag carries its own triggers, and back.

use std::collections::HashMap;
use std::io;

use serde::{Deserialize, Serialize};

use super::{Container, Invalid, Rule, Tag, TagBody, Trigger, TriggerIndex, Variable};
use crate::{RecordId, json, limits};

/// A tag with its triggers inlined and no names.
pub type ReleaseTag = TagBody<Rule>;

/// A container in release form.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ConvertedContent {
    pub tags: Vec<ReleaseTag>,
    #[serde(default, deserialize_with = "json::or_default", skip_serializing_if = "json::is_default")]
    pub variables: Vec<Variable>,
}

/// A converted draft or version, as the classic API writes it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Converted {
    pub vid: RecordId,
    #[serde(flatten)]
    pub content: ConvertedContent,
}

impl Container {
    /// The release form. It is measured as it is built: inlining multiplies a trigger by the tags
    /// that use it, so a small container can stand for gigabytes.
    ///
    /// Paused tags are left out, because a classic client would run them; so are unused variables.
    pub fn convert(&self) -> Result<ConvertedContent, Invalid> {
        let too_large = || {
            let limit = limits::RELEASE_BYTES >> 20;
            Invalid::at("/tags", format!("the converted release is larger than the limit of {limit} MiB"))
        };
        let mut budget = Budget(limits::RELEASE_BYTES);
        let mut tags = Vec::with_capacity(self.tags.len());
        let variables = self.released_variables();
        serde_json::to_writer(&mut budget, &variables).map_err(|_| too_large())?;
        for tag in self.tags.iter().filter(|tag| !tag.body.options.paused) {
            let borrowed =
                tag.body.map_triggers(|index| index.of(&self.triggers).map(|trigger| &trigger.rule));
            serde_json::to_writer(&mut budget, &borrowed).map_err(|_| too_large())?;
            tags.push(borrowed.map_triggers(|&rule| Some(rule.clone())));
        }
        Ok(ConvertedContent { tags, variables })
    }
}

impl ConvertedContent {
    /// A container that converts to this, with numbered names and one trigger per distinct rule.
    pub fn to_container(&self) -> Container {
        let mut triggers = Vec::new();
        let mut known = HashMap::<Rule, TriggerIndex>::new();
        let mut index_of = |rule: &Rule| {
            Some(*known.entry(rule.clone()).or_insert_with(|| {
                triggers
                    .push(Trigger { name: format!("Trigger {}", triggers.len() + 1), rule: rule.clone() });
                TriggerIndex(triggers.len() as i64 - 1)
            }))
        };
        let numbered = self.tags.iter().zip(1..);
        let tags = numbered
            .map(|(tag, number)| Tag { name: format!("Tag {number}"), body: tag.map_triggers(&mut index_of) })
            .collect();
        Container { triggers, tags, variables: self.variables.clone() }
    }
}

/// A writer that fails once it has been given more bytes than it has left.
struct Budget(usize);

impl io::Write for Budget {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 = self.0.checked_sub(bytes.len()).ok_or(io::ErrorKind::FileTooLarge)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
