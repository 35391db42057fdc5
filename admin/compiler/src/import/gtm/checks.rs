//! Tries each converted item against the checks of a publish, so that a bad one stops only its own tags.

use std::collections::BTreeSet;

use scriptstore_common::model::{
    BuiltIn, Container, Rule, Tag, TagBody, TagType, Trigger, TriggerIndex, Variable, VariableType,
};

use super::export::UNKNOWN_ID;
use super::{Reason, settings};
use crate::interpolation::references;

pub(super) fn script(name: &str, kind: TagType, script: &str) -> Result<(), Reason> {
    let mut body = TagBody::new(script, Vec::new());
    body.options.kind = Some(kind);
    let variables = stubs(references(script).map(|(_, name)| name));
    code(&Container { tags: vec![Tag::new(name, body)], variables, ..Container::default() })
}

pub(super) fn variable(variable: &Variable) -> Result<(), Reason> {
    let mut container = Container { variables: vec![variable.clone()], ..Container::default() };
    valid(&container)?;
    if variable.kind != VariableType::Function {
        return Ok(());
    }
    container.variables.extend(stubs(references(&variable.value).map(|(_, name)| name)));
    code(&container)
}

pub(super) fn trigger(name: &str, rule: &Rule) -> Result<(), Reason> {
    let container = Container {
        triggers: vec![Trigger::new(name, rule.clone())],
        tags: vec![Tag::new("", TagBody::new("", vec![TriggerIndex(0)]))],
        variables: stubs(rule.conditions.iter().map(|condition| condition.variable.as_str())),
        settings: settings(UNKNOWN_ID),
        ..Container::default()
    };
    valid(&container).and_then(|()| code(&container))
}

/// It must have no triggers and no sequence yet.
pub(super) fn tag(tag: &Tag) -> Result<(), Reason> {
    valid(&Container { tags: vec![tag.clone()], ..Container::default() })
}

/// By now each name is a variable's.
fn stubs<'a>(names: impl Iterator<Item = &'a str>) -> Vec<Variable> {
    let names: BTreeSet<_> = names.filter(|name| BuiltIn::named(name).is_none()).collect();
    names.into_iter().map(|name| Variable::new(name, VariableType::Constant, "")).collect()
}

pub(super) fn valid(container: &Container) -> Result<(), Reason> {
    container.clone().validate().map(drop).map_err(Reason::from)
}

fn code(container: &Container) -> Result<(), Reason> {
    crate::check(container).map_err(Reason::from)
}
