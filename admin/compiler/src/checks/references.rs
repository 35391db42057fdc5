//! Warns of a `{{Name}}` that is no variable.

use std::collections::HashSet;

use scriptstore_common::json::abridge;
use scriptstore_common::model::{BuiltIn, Container, VariableType, nearest_name};

use super::findings::{Code, Findings, Place, Subject};
use crate::interpolation;

pub(super) fn check(Container { tags, variables, .. }: &Container, findings: &mut Findings) {
    let built_in = BuiltIn::ALL.iter().map(|&(name, _)| name);
    let names: Vec<_> = variables.iter().map(|variable| variable.name.as_str()).chain(built_in).collect();
    let known: HashSet<_> = names.iter().copied().collect();
    let tags = tags.iter().enumerate().filter(|(_, tag)| !tag.body.options.paused);
    let tags = tags.map(|(at, tag)| (Subject::tag(at, tag), "script", &tag.body.script));
    let functions = variables.iter().enumerate().filter(|(_, it)| it.kind == VariableType::Function);
    let functions =
        functions.map(|(at, variable)| (Subject::variable(at, variable), "value", &variable.value));
    for (subject, field, text) in tags.chain(functions) {
        let mut reported = HashSet::new();
        for (offset, name) in interpolation::references(text) {
            if findings.is_full(Code::UnknownVariable) {
                return;
            }
            if known.contains(name) || !reported.insert(name) || !is_meant_as_name(name) {
                continue;
            }
            let hint = nearest_name(name, names.iter().copied())
                .map(|near| format!("; did you mean {{{{{near}}}}}?"));
            let fault = format!(
                "has {{{{{}}}}}, which is no variable{}",
                abridge(name, 80),
                hint.unwrap_or_default()
            );
            findings.add_at(Code::UnknownVariable, subject, &Place { field, text, offset }, &fault);
        }
    }
}

/// Minified code has blocks such as `{{a=b()}}`, and other template languages have `{{#each}}`.
fn is_meant_as_name(name: &str) -> bool {
    name.contains(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || " _-.".contains(c))
}
