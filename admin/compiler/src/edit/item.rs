//! One item of any kind, and what it names. The console's `draft/uses.ts` has the same rules.

use scriptstore_common::model::{Annotations, Tag, Template, Trigger, Variable};
use serde::Serialize;

use super::{ItemKind, Key};
use crate::interpolation::references;

#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub(super) enum Item {
    /// Its triggers are named, and the lists of indexes in `tag` are empty.
    Tag {
        tag: Box<Tag>,
        fired_by: Vec<String>,
        blocked_by: Vec<String>,
    },
    Trigger(Trigger),
    Variable(Variable),
    Template(Template),
}

/// The way in which one item uses another.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Role {
    Fires,
    Blocks,
    Member,
    Step,
    Condition,
    /// As `{{Name}}`.
    Text,
    Template,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Reference<'a> {
    pub(super) role: Role,
    pub(super) name: &'a str,
}

impl<'a> Reference<'a> {
    pub(super) fn key(self) -> Key<'a> {
        let kind = match self.role {
            Role::Fires | Role::Blocks | Role::Member => ItemKind::Trigger,
            Role::Step => ItemKind::Tag,
            Role::Condition | Role::Text => ItemKind::Variable,
            Role::Template => ItemKind::Template,
        };
        (kind, self.name)
    }
}

impl Item {
    pub(super) fn key(&self) -> Key<'_> {
        match self {
            Self::Tag { tag, .. } => (ItemKind::Tag, &tag.name),
            Self::Trigger(trigger) => (ItemKind::Trigger, &trigger.name),
            Self::Variable(variable) => (ItemKind::Variable, &variable.name),
            Self::Template(template) => (ItemKind::Template, &template.name),
        }
    }

    pub(super) fn named(mut self, name: &str) -> Self {
        name.clone_into(match &mut self {
            Self::Tag { tag, .. } => &mut tag.name,
            Self::Trigger(trigger) => &mut trigger.name,
            Self::Variable(variable) => &mut variable.name,
            Self::Template(template) => &mut template.name,
        });
        self
    }

    /// Only what decides its behaviour: no name, folder or notes.
    pub(super) fn bare(&self) -> Self {
        let mut bare = self.clone().named("");
        match &mut bare {
            Self::Tag { tag, .. } => {
                (tag.annotations, tag.pause_reason) = Default::default();
                tag.body.options.kind = Some(tag.body.kind());
            }
            Self::Trigger(Trigger { annotations, .. }) | Self::Variable(Variable { annotations, .. }) => {
                *annotations = Annotations::default();
            }
            Self::Template(_) => {}
        }
        bare
    }

    /// The lists of triggers that it has, in which the order means nothing.
    pub(super) fn trigger_lists(&mut self) -> Vec<&mut Vec<String>> {
        match self {
            Self::Tag { fired_by, blocked_by, .. } => vec![fired_by, blocked_by],
            Self::Trigger(trigger) => vec![&mut trigger.rule.members],
            Self::Variable(_) | Self::Template(_) => Vec::new(),
        }
    }

    /// All that it names. A variable or a template among them may be a built-in one, or none at all.
    pub(super) fn references<'a>(&'a self, follows_gtm: bool) -> Vec<Reference<'a>> {
        let mut found = Vec::new();
        let mut add = |role, name: &'a str| found.push(Reference { role, name });
        let (texts, template): (Vec<_>, _) = match self {
            Self::Tag { tag, fired_by, blocked_by } => {
                fired_by.iter().for_each(|name| add(Role::Fires, name));
                blocked_by.iter().for_each(|name| add(Role::Blocks, name));
                tag.body.options.steps().for_each(|(_, step)| add(Role::Step, &step.tag));
                (tag.texts().collect(), tag.body.options.call.template.as_str())
            }
            Self::Trigger(Trigger { rule, .. }) => {
                rule.members.iter().for_each(|name| add(Role::Member, name));
                rule.conditions.iter().for_each(|test| add(Role::Condition, &test.variable));
                (rule.texts(follows_gtm).collect(), "")
            }
            Self::Variable(variable) => (variable.texts().collect(), variable.call.template.as_str()),
            Self::Template(_) => (Vec::new(), ""),
        };
        texts.into_iter().flat_map(references).for_each(|(_, name)| add(Role::Text, name));
        if !template.is_empty() {
            add(Role::Template, template);
        }
        found
    }

    /// A copy in which each reference has the name that `new_name` gives for it, if any. They come in the order of
    /// [`Self::references`].
    pub(super) fn rewritten<'n>(
        &self,
        follows_gtm: bool,
        mut new_name: impl FnMut(Key) -> Option<&'n str>,
    ) -> Self {
        let mut item = self.clone();
        let mut rename = |kind, name: &mut String| {
            if let Some(new) = new_name((kind, name)) {
                new.clone_into(name);
            }
        };
        item.trigger_lists().into_iter().flatten().for_each(|name| rename(ItemKind::Trigger, name));
        let texts: Vec<_> = match &mut item {
            Self::Tag { tag, .. } => {
                let options = &mut tag.body.options;
                let steps = options.setup.iter_mut().chain(&mut options.cleanup);
                steps.for_each(|step| rename(ItemKind::Tag, &mut step.tag));
                tag.texts_mut().collect()
            }
            Self::Trigger(Trigger { rule, .. }) => {
                rule.conditions.iter_mut().for_each(|test| rename(ItemKind::Variable, &mut test.variable));
                rule.texts_mut(follows_gtm).collect()
            }
            Self::Variable(variable) => variable.texts_mut().collect(),
            Self::Template(_) => Vec::new(),
        };
        for text in texts {
            *text = with_names(text, |name| rename(ItemKind::Variable, name));
        }
        let call = match &mut item {
            Self::Tag { tag, .. } => Some(&mut tag.body.options.call),
            Self::Variable(variable) => Some(&mut variable.call),
            Self::Trigger(_) | Self::Template(_) => None,
        };
        if let Some(call) = call.filter(|call| !call.template.is_empty()) {
            rename(ItemKind::Template, &mut call.template);
        }
        item
    }
}

fn with_names(text: &str, mut rename: impl FnMut(&mut String)) -> String {
    let (mut rewritten, mut copied) = (String::new(), 0);
    for (braces, old) in references(text) {
        let (start, mut name) = (braces + "{{".len(), old.to_owned());
        rename(&mut name);
        rewritten.extend([&text[copied..start], &name]);
        copied = start + old.len();
    }
    rewritten + &text[copied..]
}
