//! Which tags, triggers and variables can take part in a page view.

use std::collections::{BTreeSet, HashMap};

use super::{Container, Tag, TriggerIndex, Variable, VariableType};

impl Tag {
    /// Whether it goes into the live bundle.
    pub fn is_live(&self) -> bool {
        !self.body.options.paused && !self.body.triggers.is_empty()
    }

    /// The triggers that fire it, then those that veto it.
    pub fn all_triggers(&self) -> impl Iterator<Item = TriggerIndex> {
        self.body.triggers.iter().chain(&self.body.block_triggers).copied()
    }
}

impl Container {
    /// The variables that the release form needs, in their order. Anyone can read a release, so
    /// the others stay out of it.
    pub(super) fn released_variables(&self) -> Vec<Variable> {
        let mut unreached: HashMap<_, _> =
            self.variables.iter().enumerate().map(|(at, variable)| (variable.name.as_str(), at)).collect();
        if unreached.is_empty() {
            return Vec::new();
        }
        let released = self.tags.iter().filter(|tag| !tag.body.options.paused);
        let triggers: BTreeSet<_> = released.flat_map(Tag::all_triggers).map(|index| index.0).collect();
        let triggers = triggers.into_iter().filter_map(|index| TriggerIndex(index).of(&self.triggers));
        let tested = triggers.flat_map(|trigger| &trigger.rule.conditions).map(|test| test.variable.as_str());
        let live = self.tags.iter().filter(|tag| tag.is_live());
        let named = live.flat_map(|tag| names_in_braces(&tag.body.script));
        let mut pending: Vec<_> = tested.chain(named).filter_map(|name| unreached.remove(name)).collect();
        let mut reached = BTreeSet::new();
        while let Some(at) = pending.pop() {
            reached.insert(at);
            let Variable { kind, value, .. } = &self.variables[at];
            if *kind == VariableType::Function {
                pending.extend(names_in_braces(value).filter_map(|name| unreached.remove(name)));
            }
        }
        reached.into_iter().map(|at| self.variables[at].clone()).collect()
    }
}

/// It must find at least the names that the compiler does, or a release would lack a variable.
fn names_in_braces(text: &str) -> impl Iterator<Item = &str> {
    text.match_indices('{').filter_map(|(at, _)| {
        let rest = text[at..].strip_prefix("{{")?;
        let (name, after) = rest.split_at(rest.find(['{', '}'])?);
        after.starts_with("}}").then_some(name)
    })
}
