//! Cuts a script into rough tokens without recursing: enough to tell code from text.

use oxc::syntax::identifier::{is_identifier_part, is_irregular_whitespace};
use scriptstore_common::{Message, message};

use super::Fault;

const OPEN_COMMENT: Message = message!(unterminatedComment, "Unterminated comment");
const OPEN_REGEX: Message = message!(unterminatedRegex, "Unterminated regular expression");
const OPEN_STRING: Message = message!(unterminatedString, "Unterminated string");
const OPEN_TEMPLATE: Message = message!(unterminatedTemplate, "Unterminated template");

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Space,
    Comment,
    /// A name, keyword or number.
    Word,
    /// A string, or the last piece of a template.
    Text,
    /// A piece of a template that ends in `${`.
    Substitution,
    Regex,
    Punctuation,
}

/// What the tokens before say about the next one.
#[derive(Debug, Clone, Copy)]
pub(super) struct Context {
    pub(super) slash_divides: bool,
    pub(super) in_substitution: bool,
    pub(super) at_line_start: bool,
}

pub(super) fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{2028}' | '\u{2029}')
}

/// The kind and length of the token at `offset`, which is before the end of `script`.
pub(super) fn token_at(script: &str, offset: usize, context: Context) -> Result<(Kind, usize), Fault> {
    let rest = &script[offset..];
    let line = || (Kind::Comment, rest.find(is_line_end).unwrap_or(rest.len()));
    let ended = |token: Option<_>, reason| token.ok_or_else(|| Fault::new(offset, reason));
    Ok(match rest.as_bytes() {
        [b'/', b'/', ..] | [b'<', b'!', b'-', b'-', ..] => line(),
        [b'-', b'-', b'>', ..] if context.at_line_start => line(),
        [b'#', b'!', ..] if offset == 0 => line(),
        [b'/', b'*', ..] => ended(rest[2..].find("*/").map(|end| (Kind::Comment, end + 4)), OPEN_COMMENT)?,
        [b'/', ..] if !context.slash_divides => ended(regex(rest), OPEN_REGEX)?,
        [b'"' | b'\'', ..] => ended(string(rest.as_bytes()), OPEN_STRING)?,
        [b'`', ..] => ended(template(rest.as_bytes()), OPEN_TEMPLATE)?,
        [b'}', ..] if context.in_substitution => ended(template(rest.as_bytes()), OPEN_TEMPLATE)?,
        [b'-', b'-', b'>', ..] | [b'.', b'.', b'.', ..] => (Kind::Punctuation, 3),
        [b'+', b'+', ..] | [b'-', b'-', ..] | [b'=', b'>', ..] | [b'<', b'<', ..] => (Kind::Punctuation, 2),
        _ => match (word_length(rest), rest.chars().next().unwrap_or(' ')) {
            (0, first) if first.is_whitespace() || is_irregular_whitespace(first) => {
                (Kind::Space, first.len_utf8())
            }
            (0, first) => (Kind::Punctuation, first.len_utf8()),
            (length, _) => (Kind::Word, length),
        },
    })
}

fn word_length(text: &str) -> usize {
    let mut in_escape = false;
    let mut characters = text.char_indices();
    let end = characters.find(|&(at, character)| match character {
        '{' => {
            in_escape = text[..at].ends_with("\\u");
            !in_escape
        }
        '}' => !std::mem::take(&mut in_escape),
        _ => !(character == '\\' || is_identifier_part(character)),
    });
    end.map_or(text.len(), |(at, _)| at)
}

fn string(text: &[u8]) -> Option<(Kind, usize)> {
    let mut at = 1;
    loop {
        at += match text.get(at..)? {
            [b'\\', b'\r', b'\n', ..] => 3,
            [b'\\', ..] => 2,
            [] | [b'\n' | b'\r', ..] => return None,
            [quote, ..] if *quote == text[0] => return Some((Kind::Text, at + 1)),
            _ => 1,
        };
    }
}

fn template(text: &[u8]) -> Option<(Kind, usize)> {
    let mut at = 1;
    loop {
        at += match text.get(at..)? {
            [b'\\', ..] => 2,
            [b'`', ..] => return Some((Kind::Text, at + 1)),
            [b'$', b'{', ..] => return Some((Kind::Substitution, at + 2)),
            _ => 1,
        };
    }
}

fn regex(text: &str) -> Option<(Kind, usize)> {
    let (mut escaped, mut in_class) = (false, false);
    for (at, character) in text.char_indices().skip(1).take_while(|&(_, character)| !is_line_end(character)) {
        match character {
            _ if escaped => escaped = false,
            '\\' => escaped = true,
            '[' => in_class = true,
            ']' => in_class = false,
            '/' if !in_class => return Some((Kind::Regex, at + 1 + word_length(&text[at + 1..]))),
            _ => {}
        }
    }
    None
}
