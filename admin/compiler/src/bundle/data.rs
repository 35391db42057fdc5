//! What a bundle tells the runtime: the `Bundle` of `runtime/types.d.ts`.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};
use std::fmt::Write;

use scriptstore_common::json::is_default;
use scriptstore_common::model::{Container, Fire, Op, RuleType, Tag, TagType, Trigger, TriggerIndex};
use scriptstore_common::{AdvertiserId, RecordId};
use serde::Serialize;
use sha2::{Digest, Sha256};

use super::Mode;
use super::parts::{Part, Parts};
use super::variables::{Source, Variables};
use crate::interpolation::Interpolation;

#[derive(Serialize)]
pub(super) struct BundleData<'a> {
    adid: &'a AdvertiserId,
    vid: RecordId,
    #[serde(skip_serializing_if = "Option::is_none")]
    preview: Option<&'static str>,
    triggers: Vec<TriggerData<'a>>,
    tags: Vec<TagData<'a>>,
    #[serde(skip_serializing_if = "Variables::is_empty")]
    variables: Variables<'a>,
    #[serde(skip)]
    container: &'a Container,
    #[serde(skip)]
    parts: Parts,
    /// Where each trigger is in `triggers`, as a firing or as a blocking one.
    #[serde(skip)]
    positions: HashMap<(TriggerIndex, bool), usize>,
    /// How many once-per-session tags have had each script so far.
    #[serde(skip)]
    sessions: HashMap<&'a str, usize>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Comparison<'a> {
    op: Op,
    value: &'a str,
    #[serde(skip_serializing_if = "is_default")]
    negate: bool,
    #[serde(skip_serializing_if = "is_default")]
    ignore_case: bool,
}

#[derive(Serialize)]
struct ConditionData<'a> {
    variable: usize,
    #[serde(flatten)]
    comparison: Comparison<'a>,
}

#[derive(Serialize)]
struct TriggerData<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    #[serde(rename = "type")]
    rule_type: RuleType,
    #[serde(flatten)]
    comparison: Comparison<'a>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    conditions: Vec<ConditionData<'a>>,
    #[serde(skip_serializing_if = "is_default")]
    blocks: bool,
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
struct TagData<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    script: Source,
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    runner: Option<&'static str>,
    triggers: BTreeSet<usize>,
    #[serde(skip_serializing_if = "BTreeSet::is_empty")]
    block_triggers: BTreeSet<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    conversion: Option<&'a str>,
    #[serde(skip_serializing_if = "is_default")]
    paused: bool,
    #[serde(skip_serializing_if = "is_default")]
    once: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    session_key: Option<String>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    consent: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    starts_at: Option<i64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ends_at: Option<i64>,
}

/// Also as `d.write(…)` or `document["write"]`, as minified snippets have it.
fn mentions_write(script: &str) -> bool {
    let forms = ["document.write", ".write(", ".writeln(", "[\"write", "['write"];
    script.contains("document") && forms.iter().any(|form| script.contains(form))
}

impl<'a> BundleData<'a> {
    /// Anyone can read a live bundle, so it holds only what can fire, and no names.
    pub(super) fn new(adid: &'a AdvertiserId, vid: RecordId, container: &'a Container, mode: Mode) -> Self {
        let preview = match mode {
            Mode::Live => None,
            Mode::Draft => Some("draft"),
            Mode::Version => Some("version"),
        };
        let mut data = Self {
            adid,
            vid,
            preview,
            triggers: Vec::new(),
            tags: Vec::new(),
            variables: Variables::new(&container.variables, preview.is_some()),
            container,
            parts: preview.map(|_| Part::Preview).into_iter().collect(),
            positions: HashMap::new(),
            sessions: HashMap::new(),
        };
        let mut tags: Vec<_> = container.tags.iter().collect();
        tags.sort_by_key(|tag| Reverse(tag.body.options.priority.unwrap_or(0)));
        data.tags = tags.into_iter().filter_map(|tag| data.tag(tag)).collect();
        data
    }

    fn tag(&mut self, Tag { name, body }: &'a Tag) -> Option<TagData<'a>> {
        let (name, options) = (self.preview.and(Some(name.as_str())), &body.options);
        let idle = name.map(|_| TagData { name, paused: options.paused, ..TagData::default() });
        let kind = body.kind();
        if options.paused || matches!(kind, TagType::Unknown(_)) {
            return idle;
        }
        let triggers: BTreeSet<_> =
            body.triggers.iter().filter_map(|&index| self.trigger(index, false)).collect();
        // A veto that cannot be tested must not let the tag fire more widely.
        let vetoes = || body.block_triggers.iter().map(|&index| self.trigger(index, true)).collect();
        let Some(block_triggers) = (!triggers.is_empty()).then(vetoes).flatten() else { return idle };
        let interpolation = Interpolation::of_tag(&kind, &body.script, &|name| self.variables.has(name));
        let runner = match kind {
            TagType::Html => Some(("html", Part::Html)),
            TagType::Image => Some(("image", Part::Image)),
            _ => mentions_write(&body.script).then_some(("writer", Part::Html)),
        };
        self.parts.extend(runner.map(|(_, part)| part));
        let tag = TagData {
            name,
            script: self.variables.bind(interpolation),
            runner: runner.map(|(name, _)| name),
            triggers,
            block_triggers,
            conversion: body.conversion.as_deref(),
            paused: false,
            once: options.fire.as_ref().is_some_and(|fire| *fire != Fire::EveryEvent),
            session_key: (options.fire == Some(Fire::OncePerSession)).then(|| self.session_key(&body.script)),
            consent: &options.consent,
            starts_at: options.starts_at,
            ends_at: options.ends_at,
        };
        self.need(Part::FireLimits, tag.once);
        self.need(Part::Consent, !tag.consent.is_empty());
        self.need(Part::Schedule, tag.starts_at.or(tag.ends_at).is_some());
        Some(tag)
    }

    /// It is made from the script, so that it outlasts a publish of other changes.
    fn session_key(&mut self, script: &'a str) -> String {
        let twins = self.sessions.entry(script).or_default();
        *twins += 1;
        format!("{}{twins}", hex::encode(&Sha256::digest(script)[..5]))
    }

    fn trigger(&mut self, index: TriggerIndex, blocks: bool) -> Option<usize> {
        if let Some(&position) = self.positions.get(&(index, blocks)) {
            return Some(position);
        }
        let Trigger { name, rule } = index.of(&self.container.triggers)?;
        let part = Part::for_rule(rule)?;
        let mut conditions = Vec::new();
        for condition in &rule.conditions {
            let variable = self.variables.position(&condition.variable)?;
            let comparison =
                self.comparison(condition.op, &condition.value, condition.negate, condition.ignore_case);
            conditions.push(ConditionData { variable, comparison });
        }
        let comparison = match part {
            Part::Always | Part::DomReady | Part::WindowLoaded => self.comparison(Op::None, "", false, false),
            _ => self.comparison(rule.op, &rule.value, rule.negate, rule.ignore_case),
        };
        self.parts.insert(part);
        self.need(Part::Conditions, !conditions.is_empty());
        self.need(Part::Blocking, blocks);
        let name = self.preview.and(Some(name.as_str()));
        self.triggers.push(TriggerData { name, rule_type: rule.rule_type, comparison, conditions, blocks });
        self.positions.insert((index, blocks), self.triggers.len() - 1);
        Some(self.triggers.len() - 1)
    }

    fn comparison(&mut self, op: Op, value: &'a str, negate: bool, ignore_case: bool) -> Comparison<'a> {
        self.need(Part::MoreOps, ignore_case || op > Op::Selector);
        self.need(Part::Negate, negate);
        Comparison { op, value, negate, ignore_case }
    }

    fn need(&mut self, part: Part, needed: bool) {
        self.parts.extend(needed.then_some(part));
    }

    pub(super) fn parts(&self) -> Parts {
        let mut parts: Parts = self.parts.union(self.variables.parts()).copied().collect();
        if parts.contains(&Part::LayerEvent) || parts.contains(&Part::Consent) {
            parts.insert(Part::Layer);
        }
        parts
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
