//! Values in HTML.

use super::markup::{Place, ScriptType, regions};
use super::script::{self, Dialect};
use super::{Encoding, Known, Template, attribute, holes, masked};

/// `frames` counts the `srcdoc`s around `text`.
pub(super) fn template(text: &str, known: Known, frames: usize) -> Template {
    let (mut template, mut at) = (Template::default(), 0);
    for (range, place) in regions(&masked(text, &holes(text, known), '_')) {
        template.append(Template::uniform(&text[at..range.start], known, Encoding::Html), at);
        let part = &text[range.clone()];
        let inner = match place {
            Place::Comment => Template::verbatim(part),
            // The runtime's parser would read it as markup, and an unclosed element would take in the rest.
            Place::NoScript => Template::default(),
            Place::Name => Template::refused(part, known, "in the name of an element or an attribute"),
            Place::Attribute { element, name } => attribute::template(&element, &name, part, known, frames),
            Place::Style => script::style(part, known),
            Place::Script { kind: ScriptType::Classic | ScriptType::Module, .. } => {
                script::template(part, known, if frames == 0 { Dialect::Page } else { Dialect::Frame })
            }
            Place::Script { kind: ScriptType::Json, .. } => script::template(part, known, Dialect::Json),
            Place::Script { kind: ScriptType::ImportMap, .. } => {
                Template::refused(part, known, "in an import map")
            }
            Place::Script { kind: ScriptType::Other, .. } => Template::uniform(part, known, Encoding::Html),
        };
        template.append(inner, range.start);
        at = range.end;
    }
    template.append(Template::uniform(&text[at..], known, Encoding::Html), at);
    template
}
