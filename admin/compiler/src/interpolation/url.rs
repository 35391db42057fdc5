//! Values in URLs.

use scriptstore_common::message;
use url::Url;

use super::{Encoding, Interpolation, IsVariable, masked, placeholders};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Loads {
    Image,
    Script,
    Other,
}

pub(super) fn interpolate(text: &str, known: IsVariable, loads: Loads) -> Interpolation {
    let placeholders = placeholders(text, known);
    let Some(first) = placeholders.first() else { return Interpolation::verbatim(text) };
    let (before, after) = (plain(&text[..first.start]), &text[first.end..]);
    let is_whole = before.is_empty() && after.trim_ascii().is_empty();
    let shape = plain(&masked(text, &placeholders, '_')).to_ascii_lowercase();
    let scheme_end = shape.find([':', '/', '?', '#']).filter(|&end| shape[end..].starts_with(':'));
    if scheme_end.is_some_and(|end| end >= before.len()) {
        return Interpolation::refused(text, known, message!(inUrlScheme, "in a URL's scheme"));
    }
    if loads != Loads::Image && shape.starts_with("data:") {
        return Interpolation::refused(text, known, message!(inDataUrl, "in a data: URL"));
    }
    if loads == Loads::Script && !is_whole && !fixes_origin(&before) {
        let place = message!(inScriptOrigin, "in the origin of a script, unless it is the whole URL");
        return Interpolation::refused(text, known, place);
    }
    let is_base = is_whole || (before.is_empty() && after.starts_with(['/', '?', '#', '&']));
    Interpolation::cut(text, &placeholders, |interpolation, placeholder, name| {
        // An empty value would turn `/{{A}}/{{B}}` into `//host`.
        if placeholder == first && before == "/" {
            interpolation.text("./");
        }
        interpolation
            .value(name, &[if placeholder == first && is_base { Encoding::Url } else { Encoding::UrlPart }]);
    })
}

pub(super) fn is_javascript(url: &str) -> bool {
    plain(url).to_ascii_lowercase().starts_with("javascript:")
}

/// Without what a browser ignores or takes for a slash.
fn plain(url: &str) -> String {
    url.trim_start_matches(|first| first <= ' ').replace(['\t', '\n', '\r'], "").replace('\\', "/")
}

/// Whether every URL that starts so has the same origin.
fn fixes_origin(start: &str) -> bool {
    // The base has a scheme of its own, because `https:a` is a path only on an HTTPS page.
    let origin = |end| Some(Url::parse("ftp://page").ok()?.join(&format!("{start}{end}")).ok()?.origin());
    !start.is_empty() && origin("1").is_some_and(|one| Some(one) == origin("2"))
}
