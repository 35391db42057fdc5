//! The rules for templates, and for the tags and variables that call one. The compiler checks what a template says.

use super::{Problems, quoted, too_large};
use crate::model::{Template, TemplateCall};
use crate::wording::{TEMPLATE, item_fault};
use crate::{Message, limits, message};

impl Problems {
    pub(super) fn template(&mut self, at: usize, Template { name, source }: &Template) {
        if name.trim().is_empty() || name.chars().count() > limits::LABEL_CHARS {
            let fault = message!(
                badTemplateName,
                "needs a name of 1 to {limit} characters",
                limit = limits::LABEL_CHARS
            );
            self.add(format!("/templates/{at}/name"), item_fault(&TEMPLATE, name, fault));
        }
        if source.len() > limits::TEMPLATE_BYTES {
            let part = message!(sourceOf, "the source of template {name}", name = quoted(name));
            self.add(format!("/templates/{at}/source"), too_large(part, limits::TEMPLATE_BYTES));
        }
    }

    /// `kind` is `tag` or `variable`, and `is_template` tells whether its type is `template`.
    pub(super) fn call(
        &mut self,
        kind: &Message,
        at: usize,
        name: &str,
        is_template: bool,
        call: &TemplateCall,
    ) {
        let of_item = |fault| item_fault(kind, name, fault);
        let mut add = |field: &str, message| self.add(format!("/{kind}s/{at}/{field}"), message);
        if is_template && call.template.is_empty() {
            add("template", of_item(message!(namesNoTemplate, "has the type template, but names none")));
        }
        if !is_template && *call != TemplateCall::default() {
            let fault =
                message!(typeMustBeTemplate, "has a template or parameters, so its type must be template");
            add("type", of_item(fault));
        }
        // BSON gives these a meaning of its own, or cannot hold them.
        if let Some(key) = call.keys().find(|key| key.starts_with('$') || key.contains('\0')) {
            let fault = message!(
                badParameterName,
                "has {key} among its parameters: no name there may start with $ or hold a NUL",
                key = quoted(key)
            );
            add("parameters", of_item(fault));
        }
        if call.bytes() > limits::SCRIPT_BYTES {
            let part =
                message!(parametersOf, "the set of parameters of {kind} {name}", kind, name = quoted(name));
            add("parameters", too_large(part, limits::SCRIPT_BYTES));
        }
    }
}
