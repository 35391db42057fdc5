//! Cuts a script at each `{{Name}}`, and chooses how the value is encoded there so that it stays data.
//!
//! The page only joins the pieces: see `runtime/tags/interpolate.js`.

mod attribute;
mod html;
mod literal;
pub(crate) mod markup;
mod references;
mod scope;
mod script;
#[cfg(test)]
mod tests;
mod url;

use std::ops::Range;

use percent_encoding::{AsciiSet, utf8_percent_encode};
use scriptstore_common::Message;
use scriptstore_common::model::TagType;

pub use self::literal::{Escaped, escape_built_ins};
pub(crate) use self::references::{IsVariable, masked, placeholders, references};

/// Each is named by its letter in `runtime/tags/interpolate.js`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub(crate) enum Encoding {
    /// The name of a global that holds the value itself.
    Reference = b'r',
    /// The same, until the tag has finished.
    Temporary = b't',
    Json = b'j',
    /// Escapes for a JavaScript or JSON string, or a regular expression.
    String = b's',
    Html = b'h',
    Css = b'c',
    UrlPart = b'p',
    /// Unchanged, unless it is a URL that holds code.
    Url = b'u',
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Piece {
    Text(String),
    /// A variable's value, put through each encoding in turn.
    Value(String, Vec<Encoding>),
}

/// A script as pieces of text, and the variables whose values go between them.
#[derive(Debug, Default)]
pub(crate) struct Interpolation {
    pub(crate) pieces: Vec<Piece>,
    /// The first reference that no encoding makes safe, and where it is. All such stay as written.
    pub(crate) misplaced: Option<(usize, Message)>,
}

impl Interpolation {
    pub(crate) fn of_tag(kind: &TagType, text: &str, known: IsVariable) -> Self {
        match kind {
            TagType::Html => html::interpolate(text, known, 0),
            TagType::Image => url::interpolate(text, known, url::Loads::Image),
            _ => Self::of_script(text, known),
        }
    }

    pub(crate) fn of_script(text: &str, known: IsVariable) -> Self {
        script::interpolate(text, known, script::Dialect::Classic)
    }

    /// Text that is never parsed, so its values need no encoding.
    pub(crate) fn of_text(text: &str, known: IsVariable) -> Self {
        Self::cut(text, &placeholders(text, known), |interpolation, _, name| interpolation.value(name, &[]))
    }

    /// For an image's URL. A browser would encode its query as the page is encoded, which the vendor cannot know.
    pub(crate) fn with_utf8_query(mut self) -> Self {
        let mut in_query = false;
        for piece in &mut self.pieces {
            match piece {
                Piece::Text(text) => {
                    let start = if in_query { 0 } else { text.find('?').unwrap_or(text.len()) };
                    in_query |= start < text.len();
                    let query = text.split_off(start);
                    text.extend(utf8_percent_encode(&query, &AsciiSet::EMPTY));
                }
                Piece::Value(_, encodings) => in_query |= encodings == &[Encoding::Url],
            }
        }
        self
    }

    /// `fill` adds what stands for each placeholder, given its place and the variable's name.
    fn cut(
        text: &str,
        placeholders: &[Range<usize>],
        mut fill: impl FnMut(&mut Self, &Range<usize>, &str),
    ) -> Self {
        let (mut interpolation, mut at) = (Self::default(), 0);
        for placeholder in placeholders {
            interpolation.text(&text[at..placeholder.start]);
            fill(&mut interpolation, placeholder, &text[placeholder.start + 2..placeholder.end - 2]);
            at = placeholder.end;
        }
        interpolation.text(&text[at..]);
        interpolation
    }

    fn uniform(text: &str, known: IsVariable, encoding: Encoding) -> Self {
        Self::cut(text, &placeholders(text, known), |interpolation, _, name| {
            interpolation.value(name, &[encoding])
        })
    }

    fn verbatim(text: &str) -> Self {
        let mut interpolation = Self::default();
        interpolation.text(text);
        interpolation
    }

    fn refused(text: &str, known: IsVariable, place: Message) -> Self {
        Self {
            misplaced: placeholders(text, known).first().map(|placeholder| (placeholder.start, place)),
            ..Self::verbatim(text)
        }
    }

    fn text(&mut self, text: &str) {
        match self.pieces.last_mut() {
            Some(Piece::Text(last)) => last.push_str(text),
            _ if text.is_empty() => {}
            _ => self.pieces.push(Piece::Text(text.into())),
        }
    }

    fn value(&mut self, name: &str, encodings: &[Encoding]) {
        self.pieces.push(Piece::Value(name.into(), encodings.into()));
    }

    /// `offset` is where the text of `other` starts in this one's.
    fn append(&mut self, other: Self, offset: usize) {
        self.misplaced = self.misplaced.take().or(other.misplaced.map(|(at, place)| (offset + at, place)));
        for piece in other.pieces {
            match piece {
                Piece::Text(text) => self.text(&text),
                value => self.pieces.push(value),
            }
        }
    }
}
