//! Cuts a script at each `{{Name}}`, and chooses how the value is encoded there so that it stays data.
//!
//! The page only joins the pieces: see `runtime/tags/template.js`.

mod attribute;
mod html;
mod literal;
pub(crate) mod markup;
mod references;
mod script;
#[cfg(test)]
mod tests;
mod url;

use std::ops::Range;

use scriptstore_common::model::TagType;

pub use self::literal::{Escaped, escape_built_ins};
pub(crate) use self::references::{Known, holes, masked, references};

/// Each is named by its letter in `runtime/tags/template.js`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub(crate) enum Encoding {
    /// The name of a global that holds the value itself.
    Reference = b'r',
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

#[derive(Debug, Default)]
pub(crate) struct Template {
    pub(crate) pieces: Vec<Piece>,
    /// The first reference that no encoding makes safe, and where it is. All such stay as written.
    pub(crate) misplaced: Option<(usize, &'static str)>,
}

impl Template {
    pub(crate) fn of_tag(kind: &TagType, text: &str, known: Known) -> Self {
        match kind {
            TagType::Html => html::template(text, known, 0),
            TagType::Image => url::template(text, known, url::Loads::Image),
            _ => Self::of_script(text, known),
        }
    }

    pub(crate) fn of_script(text: &str, known: Known) -> Self {
        script::template(text, known, script::Dialect::Page)
    }

    /// `fill` adds what stands for each hole, given its place and the variable's name.
    fn cut(text: &str, holes: &[Range<usize>], mut fill: impl FnMut(&mut Self, &Range<usize>, &str)) -> Self {
        let (mut template, mut at) = (Self::default(), 0);
        for hole in holes {
            template.text(&text[at..hole.start]);
            fill(&mut template, hole, &text[hole.start + 2..hole.end - 2]);
            at = hole.end;
        }
        template.text(&text[at..]);
        template
    }

    fn uniform(text: &str, known: Known, encoding: Encoding) -> Self {
        Self::cut(text, &holes(text, known), |template, _, name| template.value(name, &[encoding]))
    }

    fn verbatim(text: &str) -> Self {
        let mut template = Self::default();
        template.text(text);
        template
    }

    fn refused(text: &str, known: Known, place: &'static str) -> Self {
        Self { misplaced: holes(text, known).first().map(|hole| (hole.start, place)), ..Self::verbatim(text) }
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
        self.misplaced = self.misplaced.or(other.misplaced.map(|(at, place)| (offset + at, place)));
        for piece in other.pieces {
            match piece {
                Piece::Text(text) => self.text(&text),
                value => self.pieces.push(value),
            }
        }
    }
}
