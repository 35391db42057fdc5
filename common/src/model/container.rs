//! A container, the content of a draft or version, and the rules it must keep to be saved.

use std::collections::HashSet;
use std::fmt;
use std::ops::Deref;

use serde::{Deserialize, Serialize};

use super::{Op, RuleType, Tag, Trigger};
use crate::json::abridge;
use crate::limits;

/// Triggers and tags, as read. Stored ones may break the rules that [`ValidContainer`] keeps.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Container {
    pub triggers: Vec<Trigger>,
    pub tags: Vec<Tag>,
}

/// A container with unique names, known rules and indexes in range, within the limits.
/// Its scripts need not parse.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct ValidContainer(Container);

/// One broken rule.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Problem {
    /// A JSON pointer to the field, such as `/tags/0/name`.
    pub pointer: String,
    pub message: String,
}

/// The rules that a container breaks; never empty.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub struct Invalid(pub Vec<Problem>);

impl Invalid {
    pub fn at(pointer: impl Into<String>, message: impl Into<String>) -> Self {
        Self(vec![Problem { pointer: pointer.into(), message: message.into() }])
    }
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 5;
        let shown: Vec<_> = self.0.iter().take(SHOWN).map(|problem| problem.message.as_str()).collect();
        f.write_str(&shown.join("; "))?;
        if self.0.len() > SHOWN { f.write_str("; and more") } else { Ok(()) }
    }
}

impl Container {
    pub fn validate(self) -> Result<ValidContainer, Invalid> {
        let mut problems = Problems::default();
        problems.count("triggers", self.triggers.len(), limits::TRIGGERS);
        problems.count("tags", self.tags.len(), limits::TAGS);
        if problems.0.is_empty() {
            problems.unique_names("trigger", self.triggers.iter().map(|trigger| trigger.name.as_str()));
            problems.unique_names("tag", self.tags.iter().map(|tag| tag.name.as_str()));
            self.triggers.iter().enumerate().for_each(|(at, trigger)| problems.trigger(at, trigger));
            self.tags.iter().enumerate().for_each(|(at, tag)| problems.tag(at, tag, &self.triggers));
        }
        if problems.0.is_empty() { Ok(ValidContainer(self)) } else { Err(Invalid(problems.0)) }
    }
}

impl ValidContainer {
    pub fn into_inner(self) -> Container {
        self.0
    }
}

impl Deref for ValidContainer {
    type Target = Container;

    fn deref(&self) -> &Container {
        &self.0
    }
}

#[derive(Default)]
struct Problems(Vec<Problem>);

impl Problems {
    /// Enough to mend in one go; a body of millions of bad indexes must not be echoed back.
    const MOST: usize = 100;

    fn add(&mut self, pointer: String, message: String) {
        if self.0.len() < Self::MOST {
            self.0.push(Problem { pointer, message });
        }
    }

    fn count(&mut self, list: &str, count: usize, limit: usize) {
        if count > limit {
            self.add(format!("/{list}"), format!("{count} {list} are more than the limit of {limit}"));
        }
    }

    fn unique_names<'a>(&mut self, kind: &str, names: impl Iterator<Item = &'a str>) {
        let mut seen = HashSet::new();
        for (at, name) in names.enumerate() {
            if !seen.insert(name) {
                self.add(format!("/{kind}s/{at}/name"), format!("duplicate {kind} name {}", quoted(name)));
            }
        }
    }

    fn trigger(&mut self, at: usize, Trigger { name, rule }: &Trigger) {
        let name = quoted(name);
        match (rule.rule_type, rule.op) {
            (RuleType::Unknown(number), _) => {
                self.add(
                    format!("/triggers/{at}/ruleType"),
                    format!("trigger {name} has unknown ruleType {number}"),
                );
            }
            (RuleType::Always, _) => {}
            (_, Op::Unknown(number)) => {
                self.add(format!("/triggers/{at}/op"), format!("trigger {name} has unknown op {number}"));
            }
            _ => {}
        }
    }

    fn tag(&mut self, at: usize, Tag { name, body }: &Tag, triggers: &[Trigger]) {
        let name = quoted(name);
        if body.script.len() > limits::SCRIPT_BYTES {
            let limit = limits::SCRIPT_BYTES / 1024;
            self.add(
                format!("/tags/{at}/script"),
                format!("the script of tag {name} is larger than the limit of {limit} KiB"),
            );
        }
        let missing = body.triggers.iter().enumerate().filter(|(_, index)| index.of(triggers).is_none());
        for (position, index) in missing.take(Self::MOST) {
            self.add(
                format!("/tags/{at}/triggers/{position}"),
                format!(
                    "tag {name} has trigger index {} out of range ({} triggers)",
                    index.0,
                    triggers.len()
                ),
            );
        }
    }
}

fn quoted(name: &str) -> String {
    format!("{:?}", abridge(name, 80))
}
