//! Reads the fields of one tag, trigger or variable, and gives each `{{Name}}` in them its new name.

use std::collections::HashMap;

use scriptstore_common::model::{Literal, Parameter, TemplateCall};
use scriptstore_common::{message, wording};

use super::parameter::{self, Parameters};
use super::templates::Converted;
use super::variables::Variables;
use super::{Reason, TOO_INVOLVED, needs, quoted};

#[derive(Clone, Copy)]
pub(super) enum Piece<'a> {
    Text(&'a str),
    Reference(&'a str),
}

/// Cuts `text` at each `{{Name}}`, whether or not there is such a variable. Unlike ours, GTM's names may end in spaces.
pub(super) fn pieces(text: &str) -> Vec<Piece<'_>> {
    let (mut pieces, mut done) = (Vec::new(), 0);
    for (at, _) in text.match_indices('{') {
        let Some(rest) = text[at..].strip_prefix("{{") else { continue };
        let (name, after) = rest.split_at(rest.find(['{', '}']).unwrap_or(0));
        if after.starts_with("}}") && !name.is_empty() && !name.contains('\n') {
            pieces.extend((at > done).then(|| Piece::Text(&text[done..at])));
            pieces.push(Piece::Reference(name));
            done = at + name.len() + 4;
        }
    }
    pieces.extend((done < text.len()).then(|| Piece::Text(&text[done..])));
    pieces
}

pub(super) fn reference(name: &str) -> String {
    format!("{{{{{name}}}}}")
}

/// A reference that cannot be converted stays as it is, and is remembered as the fault.
pub(super) struct Reader<'r, 'a> {
    pub(super) variables: &'r mut Variables<'a>,
    /// How the result differs from GTM's.
    pub(super) changes: Vec<Reason>,
    /// Whether something that it has read asks what the visitor has consented to.
    pub(super) reads_consent: bool,
    fault: Option<Reason>,
}

impl<'r, 'a> Reader<'r, 'a> {
    pub(super) fn new(variables: &'r mut Variables<'a>) -> Self {
        Self { variables, changes: Vec::new(), reads_consent: false, fault: None }
    }

    pub(super) fn fail(&mut self, reason: Reason) {
        self.fault.get_or_insert(reason);
    }

    pub(super) fn or_fault<T>(&self, value: T) -> Result<T, Reason> {
        self.fault.clone().map_or(Ok(value), Err)
    }

    /// Its new name.
    pub(super) fn variable(&mut self, name: &str) -> String {
        match self.variables.named(name) {
            Ok(converted) => {
                self.reads_consent |= converted.reads_consent;
                converted.name
            }
            Err(reason) => {
                self.fault.get_or_insert_with(|| needs(wording::VARIABLE, name, reason));
                name.into()
            }
        }
    }

    pub(super) fn text(&mut self, field: &str) -> String {
        self.rewrite(field, |_, name| Some(reference(name))).unwrap_or_default()
    }

    /// A field's text, if it is the same on every page.
    pub(super) fn fixed(&mut self, field: &str) -> Option<String> {
        self.rewrite(field, |variables, name| variables.constant(name).map(str::to_owned))
    }

    /// Every field is read through this, so that the work on any file is bounded.
    fn rewrite(&mut self, field: &str, spell: impl Fn(&Variables, &str) -> Option<String>) -> Option<String> {
        let mut text = String::new();
        for piece in pieces(field) {
            let written = match piece {
                Piece::Text(plain) => plain.to_owned(),
                Piece::Reference(name) => {
                    let name = self.variable(name);
                    spell(self.variables, &name)?
                }
            };
            if !self.variables.spend(written.len()) {
                self.fail(TOO_INVOLVED);
                return None;
            }
            text += &written;
        }
        Some(text)
    }

    /// A built-in template is not GTM's own code, so it may lack a setting.
    pub(super) fn call(&mut self, template: &Converted, given: &Parameters) -> TemplateCall {
        self.reads_consent |= template.reads_consent();
        let fields: HashMap<_, _> =
            template.compiled.form.fields().map(|field| (&*field.name, field)).collect();
        let mut call = TemplateCall { template: template.name.clone(), ..TemplateCall::default() };
        for parameter in &given.0 {
            let (key, text) = (&*parameter.key, &*parameter.value);
            let value = match fields.get(key) {
                None if template.is_built_in => {
                    let is_set = !matches!(text, "" | "false") || !parameter.list.is_empty();
                    let dropped =
                        || message!(settingDropped, "its setting {key} is dropped", key = quoted(key));
                    self.changes.extend(is_set.then(dropped));
                    continue;
                }
                Some(field) if field.is_checkbox && !text.contains("{{") => {
                    Parameter::Literal(Literal::Bool(parameter.is_true()))
                }
                Some(field) if template.is_built_in && !field.offers(text) => {
                    let value = quoted(text);
                    self.fail(message!(
                        settingUnsupported,
                        "its {key}, {value}, is not supported",
                        key,
                        value
                    ));
                    self.value(parameter)
                }
                _ => self.value(parameter),
            };
            call.parameters.entry(key.into()).or_insert(value);
        }
        // GTM applies a default only in its form, so a field without a value has been cleared.
        for (&key, _) in fields.iter().filter(|(_, field)| field.default.is_some() && !template.is_built_in) {
            if self.variables.spend(key.len()) {
                call.parameters.entry(key.into()).or_insert(Parameter::Null);
            }
        }
        call
    }

    fn value(&mut self, given: &parameter::Parameter) -> Parameter {
        let kind = given.r#type.word();
        if kind == "list" || !given.list.is_empty() {
            return Parameter::List(given.list.iter().map(|item| self.value(item)).collect());
        }
        if kind == "map" || !given.map.0.is_empty() {
            return Parameter::Map(
                given.map.0.iter().map(|it| (it.key.to_string(), self.value(it))).collect(),
            );
        }
        let literal = match &*kind {
            "boolean" => given.value.parse().ok().map(Literal::Bool),
            "integer" => given.value.parse::<i32>().ok().map(|number| Literal::Number(number.into())),
            _ => None,
        };
        literal.map_or_else(|| Parameter::text(self.text(&given.value)), Parameter::Literal)
    }
}
