//! What a bundle tells the runtime: the `Bundle` of `runtime/types.d.ts`.

use std::collections::{BTreeSet, HashMap};
use std::fmt::Write;

use scriptstore_common::model::{Container, Op, RuleType, Trigger, TriggerIndex};
use scriptstore_common::{AdvertiserId, RecordId};
use serde::Serialize;

use super::Mode;
use super::parts::{Part, Parts};

#[derive(Serialize)]
pub(super) struct BundleData<'a> {
    adid: &'a AdvertiserId,
    vid: RecordId,
    #[serde(skip_serializing_if = "Option::is_none")]
    preview: Option<&'static str>,
    triggers: Vec<TriggerData<'a>>,
    tags: Vec<TagData<'a>>,
}

#[derive(Serialize)]
struct TriggerData<'a> {
    #[serde(skip)]
    part: Part,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    #[serde(rename = "type")]
    rule_type: RuleType,
    op: Op,
    value: &'a str,
}

#[derive(Serialize)]
struct TagData<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    script: &'a str,
    triggers: BTreeSet<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    conversion: Option<&'a str>,
}

impl<'a> BundleData<'a> {
    /// Anyone can read a live bundle, so it holds only what can fire, and no names.
    pub(super) fn new(adid: &'a AdvertiserId, vid: RecordId, container: &'a Container, mode: Mode) -> Self {
        let preview = match mode {
            Mode::Live => None,
            Mode::Draft => Some("draft"),
            Mode::Version => Some("version"),
        };
        let mut triggers = Vec::new();
        let mut positions = HashMap::new();
        let mut position_of = |index: &TriggerIndex| {
            let Trigger { name, rule } = index.of(&container.triggers)?;
            let part = Part::for_rule(rule)?;
            Some(*positions.entry(*index).or_insert_with(|| {
                let (op, value) = if part == Part::Always { (Op::None, "") } else { (rule.op, &*rule.value) };
                let name = preview.and(Some(name.as_str()));
                triggers.push(TriggerData { part, name, rule_type: rule.rule_type, op, value });
                triggers.len() - 1
            }))
        };
        let tags = container.tags.iter().map(|tag| TagData {
            name: preview.and(Some(&tag.name)),
            script: &tag.body.script,
            triggers: tag.body.triggers.iter().filter_map(&mut position_of).collect(),
            conversion: tag.body.conversion.as_deref(),
        });
        let tags = tags.filter(|tag| preview.is_some() || !tag.triggers.is_empty()).collect();
        Self { adid, vid, preview, triggers, tags }
    }

    pub(super) fn parts(&self) -> Parts {
        self.triggers.iter().map(|trigger| trigger.part).collect()
    }

    /// JSON in ASCII, which is also a JavaScript expression.
    pub(super) fn to_literal(&self) -> serde_json::Result<String> {
        let json = serde_json::to_string(self)?;
        if json.is_ascii() {
            return Ok(json);
        }
        let mut ascii = String::with_capacity(json.len());
        for unit in json.encode_utf16() {
            match u8::try_from(unit) {
                Ok(byte) if byte.is_ascii() => ascii.push(byte.into()),
                _ => _ = write!(ascii, "\\u{unit:04x}"),
            }
        }
        Ok(ascii)
    }
}
