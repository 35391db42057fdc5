//! Values in JavaScript, JSON and CSS.

use super::{Encoding, Known, Template, holes, masked};
use crate::syntax::{Kind, tokens};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    /// JavaScript that shares the runtime's globals.
    Page,
    /// JavaScript in a frame, which can only have a copy of a value.
    Frame,
    Json,
}

pub(super) fn template(text: &str, known: Known, dialect: Dialect) -> Template {
    let holes = holes(text, known);
    if holes.is_empty() {
        return Template::verbatim(text);
    }
    let code = masked(text, &holes, ' ');
    let mut tokens = tokens(&code).peekable();
    let mut literal = Literal::default();
    Template::cut(text, &holes, |template, hole, name| {
        while tokens.next_if(|(_, token)| token.end <= hole.start + 1).is_some() {}
        let mut put = |before, encoding, after| {
            template.text(before);
            template.value(name, &[encoding]);
            template.text(after);
        };
        match tokens.peek() {
            Some((Kind::Word, _)) => match dialect {
                Dialect::Page => put(" ", Encoding::Reference, " "),
                Dialect::Frame => put("(", Encoding::Json, ")"),
                Dialect::Json => put("", Encoding::Json, ""),
            },
            Some((kind @ (Kind::Text | Kind::Substitution | Kind::Regex), token)) => {
                literal.read(&code, token.start, hole.start);
                match code.as_bytes()[token.start] {
                    _ if literal.escaped => template.text(&text[hole.clone()]),
                    // As a substitution it is right in `String.raw` too.
                    b'`' | b'}' => put("${\"", Encoding::String, "\"}"),
                    // Without the group, an empty value would make `//` a comment.
                    _ if *kind == Kind::Regex && !literal.in_class => put("(?:", Encoding::String, ")"),
                    _ => put("", Encoding::String, ""),
                }
            }
            _ => template.text(&text[hole.clone()]),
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

pub(super) fn style(text: &str, known: Known) -> Template {
    let (mut at, mut in_url) = (0, false);
    Template::cut(text, &holes(text, known), |template, hole, name| {
        let before = text[at..hole.start].to_ascii_lowercase();
        if let Some(bracket) = before.rfind(['(', ')']) {
            in_url = before[..=bracket].ends_with("url(");
        }
        let is_part = in_url && !before.trim_end_matches([' ', '"', '\'']).ends_with("url(");
        template.value(name, if is_part { &[Encoding::UrlPart, Encoding::Css] } else { &[Encoding::Css] });
        at = hole.end;
    })
}
