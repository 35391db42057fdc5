//! Values in JavaScript, JSON and CSS.

use super::{Encoding, Interpolation, IsVariable, masked, placeholders};
use crate::syntax::{Kind, tokens};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    /// JavaScript that shares the runtime's globals.
    Page,
    /// JavaScript in a frame, which can only have a copy of a value.
    Frame,
    Json,
}

pub(super) fn interpolate(text: &str, known: IsVariable, dialect: Dialect) -> Interpolation {
    let placeholders = placeholders(text, known);
    if placeholders.is_empty() {
        return Interpolation::verbatim(text);
    }
    let code = masked(text, &placeholders, ' ');
    let mut tokens = tokens(&code).peekable();
    let mut literal = Literal::default();
    Interpolation::cut(text, &placeholders, |interpolation, placeholder, name| {
        while tokens.next_if(|(_, token)| token.end <= placeholder.start + 1).is_some() {}
        let mut put = |before, encoding, after| {
            interpolation.text(before);
            interpolation.value(name, &[encoding]);
            interpolation.text(after);
        };
        match tokens.peek() {
            Some((Kind::Word, _)) => match dialect {
                Dialect::Page => put(" ", Encoding::Reference, " "),
                Dialect::Frame => put("(", Encoding::Json, ")"),
                Dialect::Json => put("", Encoding::Json, ""),
            },
            Some((kind @ (Kind::Text | Kind::Substitution | Kind::Regex), token)) => {
                literal.read(&code, token.start, placeholder.start);
                match code.as_bytes()[token.start] {
                    _ if literal.escaped => interpolation.text(&text[placeholder.clone()]),
                    // As a substitution it is right in `String.raw` too.
                    b'`' | b'}' => put("${\"", Encoding::String, "\"}"),
                    // Without the group, an empty value would make `//` a comment.
                    _ if *kind == Kind::Regex && !literal.in_class => put("(?:", Encoding::String, ")"),
                    _ => put("", Encoding::String, ""),
                }
            }
            _ => interpolation.text(&text[placeholder.clone()]),
        }
    })
}

/// How far a string or a regular expression has been read, and the state there.
#[derive(Default)]
struct Literal {
    at: usize,
    escaped: bool,
    in_class: bool,
}

impl Literal {
    fn read(&mut self, code: &str, start: usize, until: usize) {
        if self.at <= start {
            *self = Self { at: start, ..Self::default() };
        }
        for byte in code[self.at..until].bytes() {
            if !self.escaped && matches!(byte, b'[' | b']') {
                self.in_class = byte == b'[';
            }
            self.escaped = !self.escaped && byte == b'\\';
        }
        self.at = until;
    }
}

pub(super) fn style(text: &str, known: IsVariable) -> Interpolation {
    let (mut at, mut in_url) = (0, false);
    Interpolation::cut(text, &placeholders(text, known), |interpolation, placeholder, name| {
        let before = text[at..placeholder.start].to_ascii_lowercase();
        if let Some(bracket) = before.rfind(['(', ')']) {
            in_url = before[..=bracket].ends_with("url(");
        }
        let is_part = in_url && !before.trim_end_matches([' ', '"', '\'']).ends_with("url(");
        interpolation
            .value(name, if is_part { &[Encoding::UrlPart, Encoding::Css] } else { &[Encoding::Css] });
        at = placeholder.end;
    })
}
