//! Values in HTML attributes.

use super::markup::decoded;
use super::script::{self, Dialect};
use super::url::{self, Loads};
use super::{Encoding, Interpolation, IsVariable, Piece, html, placeholders};
use scriptstore_common::message;

const MOST_FRAMES: usize = 2;

#[rustfmt::skip]
const URL_ATTRIBUTES: &[&str] = &[
    "action", "background", "cite", "codebase", "data", "formaction", "href", "imagesrcset", "longdesc", "ping",
    "poster", "src", "srcset", "xlink:href",
];

/// `raw` is the value as written, with its quotes. `frames` counts the `srcdoc`s around it.
pub(super) fn interpolate(
    element: &str,
    name: &str,
    raw: &str,
    known: IsVariable,
    frames: usize,
) -> Interpolation {
    let quote = raw.chars().next().filter(|first| matches!(first, '"' | '\''));
    let inner = quote.map_or(raw, |quote| raw[1..].strip_suffix(quote).unwrap_or(&raw[1..]));
    let Some(first) = placeholders(raw, known).first().map(|placeholder| placeholder.start) else {
        return Interpolation::verbatim(raw);
    };
    let (mut value, mut at) = (String::new(), 0);
    for placeholder in placeholders(inner, known) {
        value.extend([&decoded(&inner[at..placeholder.start]), &inner[placeholder.clone()]]);
        at = placeholder.end;
    }
    value += &decoded(&inner[at..]);

    let content = content(element, name, &value, known, frames);
    let mut quoted = Interpolation::verbatim("\"");
    quoted.misplaced = content.misplaced.map(|(_, place)| (first, place));
    for piece in content.pieces {
        match piece {
            Piece::Text(text) => quoted.text(&text.replace('&', "&amp;").replace('"', "&quot;")),
            Piece::Value(name, encodings) => {
                quoted.value(&name, &[&encodings[..], &[Encoding::Html]].concat())
            }
        }
    }
    quoted.text("\"");
    quoted
}

/// What the attribute holds once the browser has decoded it.
fn content(element: &str, name: &str, value: &str, known: IsVariable, frames: usize) -> Interpolation {
    let is_url = URL_ATTRIBUTES.contains(&name);
    match (element, name) {
        ("script", "type" | "language")
        | ("base", "href")
        | ("animate" | "set", "from" | "to" | "values") => {
            let place = message!(inCodeAttribute, "in an attribute that decides what code runs");
            Interpolation::refused(value, known, place)
        }
        (_, "srcdoc") if frames < MOST_FRAMES => html::interpolate(value, known, frames + 1),
        (_, "srcdoc") => {
            Interpolation::refused(value, known, message!(inDeepFrame, "in so deeply nested a frame"))
        }
        (_, "style") => script::style(value, known),
        _ if name.starts_with("on") || (is_url && url::is_javascript(value)) => {
            script::interpolate(value, known, if frames == 0 { Dialect::Page } else { Dialect::Frame })
        }
        ("script", _) if is_url => url::interpolate(value, known, Loads::Script),
        ("img", _) if is_url => url::interpolate(value, known, Loads::Image),
        _ if is_url => url::interpolate(value, known, Loads::Other),
        _ => Interpolation::cut(value, &placeholders(value, known), |interpolation, _, name| {
            interpolation.value(name, &[])
        }),
    }
}
