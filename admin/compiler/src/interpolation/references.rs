//! Finds `{{Name}}` in text.

use std::ops::Range;

/// The byte offset and the name of each span shaped like `{{Name}}`, whether or not it is a variable.
pub(crate) fn references(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.match_indices('{').filter_map(|(at, _)| {
        let rest = text[at..].strip_prefix("{{")?;
        let (name, after) = rest.split_at(rest.find(['{', '}', '\n', '\r'])?);
        (after.starts_with("}}") && !name.is_empty() && name.trim() == name).then_some((at, name))
    })
}

/// Tells whether a name is a variable's.
pub(crate) type IsVariable<'a> = &'a dyn Fn(&str) -> bool;

/// Where `text` refers to a variable, braces included.
pub(crate) fn placeholders(text: &str, known: IsVariable) -> Vec<Range<usize>> {
    references(text).filter(|(_, name)| known(name)).map(|(at, name)| at..at + name.len() + 4).collect()
}

/// A copy with the same offsets in which each placeholder is a plain word, with `edge` at both its ends.
pub(crate) fn masked(text: &str, placeholders: &[Range<usize>], edge: char) -> String {
    let mut copy = text.to_owned();
    for placeholder in placeholders {
        copy.replace_range(
            placeholder.clone(),
            &format!("{edge}{}{edge}", "_".repeat(placeholder.len() - 2)),
        );
    }
    copy
}
