//! Values in HTML.

use super::markup::{Place, ScriptType, regions};
use super::script::{self, Dialect};
use super::{Encoding, Interpolation, IsVariable, attribute, masked, placeholders};
use scriptstore_common::message;

/// `frames` counts the `srcdoc`s around `text`.
pub(super) fn interpolate(text: &str, known: IsVariable, frames: usize) -> Interpolation {
    let (mut interpolation, mut at) = (Interpolation::default(), 0);
    for (range, place) in regions(&masked(text, &placeholders(text, known), '_')) {
        interpolation.append(Interpolation::uniform(&text[at..range.start], known, Encoding::Html), at);
        let part = &text[range.clone()];
        let inner = match place {
            Place::Comment => Interpolation::verbatim(part),
            // The runtime's parser would read it as markup, and an unclosed element would take in the rest.
            Place::NoScript => Interpolation::default(),
            Place::Name => {
                let place = message!(inMarkupName, "in the name of an element or an attribute");
                Interpolation::refused(part, known, place)
            }
            Place::Attribute { element, name } => {
                attribute::interpolate(&element, &name, part, known, frames)
            }
            Place::Style => script::style(part, known),
            Place::Script { kind: ScriptType::Classic, as_written: true } if frames == 0 => {
                script::interpolate(part, known, Dialect::Classic)
            }
            Place::Script { kind: ScriptType::Classic | ScriptType::Module, .. } => {
                script::interpolate(part, known, if frames == 0 { Dialect::Page } else { Dialect::Frame })
            }
            Place::Script { kind: ScriptType::Json, .. } => script::interpolate(part, known, Dialect::Json),
            Place::Script { kind: ScriptType::ImportMap, .. } => {
                Interpolation::refused(part, known, message!(inImportMap, "in an import map"))
            }
            Place::Script { kind: ScriptType::Other, .. } => {
                Interpolation::uniform(part, known, Encoding::Html)
            }
        };
        interpolation.append(inner, range.start);
        at = range.end;
    }
    interpolation.append(Interpolation::uniform(&text[at..], known, Encoding::Html), at);
    interpolation
}
