//! Converts each trigger when it is first needed.

use std::borrow::Cow;
use std::collections::HashMap;

use scriptstore_common::model::{Op, Rule, RuleType, Trigger, TriggerIndex};
use scriptstore_common::{limits, message, wording};

use super::export::{self, BUILT_IN_TRIGGERS, Version};
use super::list::List;
use super::listeners::{self, CONSENT_INIT};
use super::reader::Reader;
use super::variables::Variables;
use super::{Reason, checks, conditions, needs, quoted};
use crate::import::report::{Outcome, Subject};

/// The trigger that keeps a tag from firing even if it is un-paused.
pub(super) const HOLD: &str = "Held since the import";

/// A trigger of the new container.
#[derive(Clone, Copy)]
pub(super) struct Converted {
    pub(super) index: TriggerIndex,
    pub(super) reads_consent: bool,
}

struct Source<'a> {
    trigger: Cow<'a, export::Trigger>,
    /// Its new name.
    name: String,
    converted: Option<Result<Converted, Reason>>,
}

pub(super) struct Triggers<'a> {
    list: List<Trigger>,
    sources: Vec<Source<'a>>,
    /// `None` if several have the id.
    ids: HashMap<String, Option<usize>>,
    hold: Option<TriggerIndex>,
}

impl<'a> Triggers<'a> {
    pub(super) fn new(version: &'a Version) -> Self {
        let list = List::new(Subject::Trigger, limits::TRIGGERS - 1);
        let mut triggers = Self { list, sources: Vec::new(), ids: HashMap::new(), hold: None };
        version.trigger.iter().for_each(|trigger| triggers.enter(Cow::Borrowed(trigger)));
        triggers
    }

    fn enter(&mut self, trigger: Cow<'a, export::Trigger>) {
        let entry = self.ids.entry(trigger.trigger_id.to_string());
        entry.and_modify(|at| *at = None).or_insert(Some(self.sources.len()));
        self.sources.push(Source { name: self.list.claim_own(&trigger.name), trigger, converted: None });
    }

    /// Adds the triggers that no tag has needed.
    pub(super) fn finish(mut self, variables: &mut Variables) -> List<Trigger> {
        for at in 0..self.sources.len() {
            if let Err(reason) = self.convert(at, variables) {
                self.list.note(&self.sources[at].trigger.name, Outcome::LeftOut, reason);
            }
        }
        self.list
    }

    /// It is true of every page, so it blocks whatever the event. It has a place kept for it, so it never fails.
    pub(super) fn hold(&mut self) -> TriggerIndex {
        *self.hold.get_or_insert_with(|| {
            let rule =
                Rule { rule_type: RuleType::PageUrl, op: Op::Contains, value: "/".into(), ..Rule::default() };
            let name = self.list.claim(HOLD);
            self.list.items.push(Trigger::new(name, rule));
            TriggerIndex(self.list.items.len() as i64 - 1)
        })
    }

    /// By its id in GTM.
    pub(super) fn get(&mut self, id: &str, variables: &mut Variables) -> Result<Converted, Reason> {
        let at = self.find(id)?;
        let converted = self.convert(at, variables);
        converted.map_err(|reason| needs(wording::TRIGGER, &self.sources[at].trigger.name, reason))
    }

    pub(super) fn is_consent_init(&mut self, id: &str) -> bool {
        self.find(id).is_ok_and(|at| {
            let trigger = &self.sources[at].trigger;
            let names_it = |test: &export::Condition| test.parameter.text("arg1") == CONSENT_INIT;
            trigger.r#type.word() == "consentinit" || trigger.custom_event_filter.iter().any(names_it)
        })
    }

    fn find(&mut self, id: &str) -> Result<usize, Reason> {
        let built_in = BUILT_IN_TRIGGERS.iter().find(|(own, ..)| *own == id);
        if let (None, Some(&(id, kind, name))) = (self.ids.get(id), built_in) {
            let (trigger_id, r#type, name) = (id.into(), kind.into(), name.into());
            self.enter(Cow::Owned(export::Trigger { trigger_id, r#type, name, ..Default::default() }));
        }
        let at = self.ids.get(id).copied().flatten();
        let id = quoted(id);
        at.ok_or_else(|| {
            message!(triggerNotInExport, "the export has no trigger with the id {id}, or has several", id)
        })
    }

    fn convert(&mut self, at: usize, variables: &mut Variables) -> Result<Converted, Reason> {
        if let Some(known) = &self.sources[at].converted {
            return known.clone();
        }
        let converted = self.add(at, variables);
        self.sources[at].converted.insert(converted).clone()
    }

    fn add(&mut self, at: usize, variables: &mut Variables) -> Result<Converted, Reason> {
        self.list.has_room()?;
        let (trigger, name) = (self.sources[at].trigger.clone(), self.sources[at].name.clone());
        let annotations = variables.version.annotations(&trigger.parent_folder_id, &trigger.notes);
        let mut reader = Reader::new(variables);
        let conditions = conditions::of(&trigger, &mut reader)?;
        let mut rule = match is_group(&trigger) {
            true => Rule { conditions, ..Rule::default() },
            false => listeners::rule(&trigger, conditions, &mut reader)
                .map_err(|own| reader.or_fault(()).err().unwrap_or(own))?,
        };
        reader.or_fault(()).and_then(|()| checks::trigger(&name, &rule))?;
        if is_group(&trigger) {
            (rule.rule_type, rule.members) = (RuleType::Group, self.members(&trigger, &mut reader)?);
        }
        let index = TriggerIndex(self.list.push(Trigger { name, rule, annotations })? as i64);
        reader.changes.drain(..).for_each(|change| self.list.note(&trigger.name, Outcome::Changed, change));
        Ok(Converted { index, reads_consent: reader.reads_consent })
    }

    fn members(&mut self, group: &export::Trigger, reader: &mut Reader) -> Result<Vec<String>, Reason> {
        let ids = group.parameter.list("triggerIds");
        if !(1..=limits::GROUP_MEMBERS).contains(&ids.len()) {
            let limit = limits::GROUP_MEMBERS;
            return Err(message!(badGroupSize, "a group needs 1 to {limit} members", limit));
        }
        let names = ids.iter().map(|id| {
            let at = self.find(&id.value)?;
            if is_group(&self.sources[at].trigger) {
                return Err(message!(groupsDoNotNest, "groups do not nest"));
            }
            reader.reads_consent |= self.get(&id.value, reader.variables)?.reads_consent;
            Ok(self.sources[at].name.clone())
        });
        names.collect()
    }
}

fn is_group(trigger: &export::Trigger) -> bool {
    trigger.r#type.word() == "triggergroup"
}
