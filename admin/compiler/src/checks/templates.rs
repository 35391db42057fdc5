//! Checks templates, and the tags and variables that call them. Only what can go live stops a publish.

use std::collections::HashSet;

use scriptstore_common::message;
use scriptstore_common::model::{Container, TagType, TemplateCall, VariableType, nearest_name};
use scriptstore_common::wording::{quoted, with_suggestion};

use super::findings::{Code, Findings, Subject};
use crate::template::{Field, Kind, Library, Unusable};

/// A tag or a variable of type `template`.
pub(super) struct Caller<'a> {
    pub(super) subject: Subject<'a>,
    pub(super) call: &'a TemplateCall,
    kind: Kind,
    is_live: bool,
}

/// Paused tags are left out. As with scripts, a tag that lacks only a trigger counts as live.
pub(super) fn callers(container: &Container) -> Vec<Caller<'_>> {
    let tags = container.tags.iter().enumerate().filter(|(_, tag)| !tag.body.options.paused);
    let used =
        container.variables_used_by(tags.clone().map(|(_, tag)| tag), tags.clone().map(|(_, tag)| tag));
    let tags = tags.filter(|(_, tag)| tag.body.kind() == TagType::Template).map(|(at, tag)| Caller {
        subject: Subject::tag(at, tag),
        call: &tag.body.options.call,
        kind: Kind::Tag,
        is_live: true,
    });
    let variables =
        container.variables.iter().enumerate().filter(|(_, it)| it.kind == VariableType::Template);
    let variables = variables.map(|(at, variable)| Caller {
        subject: Subject::variable(at, variable),
        call: &variable.call,
        kind: Kind::Variable,
        is_live: used.contains(&at),
    });
    tags.chain(variables).collect()
}

/// Reports what is missing or broken, of either what is live or what is not.
fn faults(container: &Container, findings: &mut Findings, of_live: bool) {
    let code = if of_live { Code::BadTemplate } else { Code::UnusedBadTemplate };
    let (library, callers) = (Library::new(&container.templates), callers(container));
    for Caller { subject, call, kind, .. } in callers.iter().filter(|it| it.is_live == of_live) {
        let template = quoted(&call.template);
        let fault = match library.usable(&call.template, *kind) {
            _ if findings.is_full(code) => return,
            Err(Unusable::Missing) => {
                let fault = message!(
                    noSuchTemplate,
                    "has the template {template}, which is neither the container's nor built in",
                    template
                );
                with_suggestion(fault, nearest_name(&call.template, library.names()))
            }
            Err(Unusable::OtherKind(other)) => {
                message!(
                    templateOfOtherKind,
                    "has the template {template}, which is for {kind}s",
                    template,
                    kind = other.word()
                )
            }
            Ok(_) | Err(Unusable::Broken) => continue,
        };
        findings.add(code, *subject, "template", fault);
    }
    let live: HashSet<_> = callers.iter().filter(|it| it.is_live).map(|it| &it.call.template).collect();
    for (at, template) in container.templates.iter().enumerate() {
        let subject = Subject::template(at, template);
        match (live.contains(&template.name) == of_live).then(|| library.find(&template.name)).flatten() {
            Some(Err(reason)) => {
                findings.add(
                    code,
                    subject,
                    "source",
                    message!(cannotBeRead, "cannot be read: {reason}", reason),
                );
            }
            Some(Ok(compiled)) => compiled.faults.iter().for_each(|fault| {
                let words = message!(cannotRun, "cannot run: {reason}", reason = fault.reason);
                findings.describe(code, subject, "source", words, Some(fault.position()));
            }),
            None => {}
        }
    }
}

pub(super) fn errors(container: &Container, findings: &mut Findings) {
    faults(container, findings, true);
}

pub(super) fn warnings(container: &Container, findings: &mut Findings) {
    faults(container, findings, false);
    let library = Library::new(&container.templates);
    for Caller { subject, call, .. } in callers(container) {
        let Some(Ok(template)) = library.find(&call.template) else { continue };
        let names = || template.form.fields().map(|field| field.name.as_str());
        let known: HashSet<_> = names().collect();
        for name in call.parameters.keys().filter(|name| !known.contains(name.as_str())) {
            if findings.is_full(Code::UnknownParameter) {
                break;
            }
            let fault = message!(
                unknownParameter,
                "has the parameter {parameter}, which its template's form lacks",
                parameter = quoted(name)
            );
            let fault = with_suggestion(fault, nearest_name(name, names()));
            findings.add(Code::UnknownParameter, subject, &parameter_field(name), fault);
        }
        let is_empty = |Field { name, default, .. }: &&Field| {
            call.parameters.get(name).or(default.as_ref()).is_none_or(|value| value.is_empty())
        };
        for field in template.form.enabled(&call.parameters).filter(|it| it.is_required).filter(is_empty) {
            if findings.is_full(Code::EmptyParameter) {
                break;
            }
            let fault = message!(
                emptyParameter,
                "has no value for {parameter}, which its template requires",
                parameter = quoted(&field.name)
            );
            findings.add(Code::EmptyParameter, subject, &parameter_field(&field.name), fault);
        }
    }
}

/// The path from a tag or a variable to one of its parameters.
pub(super) fn parameter_field(name: &str) -> String {
    format!("parameters/{}", name.replace('~', "~0").replace('/', "~1"))
}
