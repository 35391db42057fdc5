//! Finds the stretches of HTML that are not plain text.

use std::ops::Range;

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Span, Tokenizer, naive_next_state};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Place {
    Comment,
    /// Of an element or an attribute.
    Name,
    /// An attribute's value, with its quotes.
    Attribute {
        element: String,
        name: String,
    },
    /// `as_written` if the browser parses just this text: it has no `src` and is not in SVG.
    Script {
        kind: ScriptType,
        as_written: bool,
    },
    Style,
    NoScript,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ScriptType {
    Classic,
    Module,
    ImportMap,
    Json,
    Other,
}

impl ScriptType {
    fn named(attribute: &str) -> Self {
        let name = attribute.trim_ascii().to_ascii_lowercase();
        let essence = name.split(';').next().unwrap_or_default().trim_ascii();
        let is_script = ["javascript", "ecmascript", "jscript", "livescript"].iter().any(|language| {
            name.trim_end_matches(|last: char| last == '.' || last.is_ascii_digit()).ends_with(language)
        });
        match essence {
            "" => Self::Classic,
            "module" => Self::Module,
            "importmap" => Self::ImportMap,
            _ if is_script && (name.starts_with("text/") || name.starts_with("application/")) => {
                Self::Classic
            }
            _ if essence.ends_with("json") || essence == "speculationrules" => Self::Json,
            _ => Self::Other,
        }
    }
}

/// In order, and without overlap.
pub(crate) fn regions(html: &str) -> Vec<(Range<usize>, Place)> {
    let mut reader = Reader { html, ..Reader::default() };
    loop {
        let base = reader.base;
        let mut emitter = CallbackEmitter::new(|event: CallbackEvent<'_>, span: Span<usize>| {
            reader.read(event, base + span.start..base + span.end)
        });
        emitter.naively_switch_states(true);
        let restart = Tokenizer::new_with_emitter(&html[base..], emitter).next();
        let Some(Ok(restart)) = restart else { break };
        reader.base = restart;
    }
    reader.close(html.len());
    reader.regions
}

/// The text of an attribute's value, without character references.
pub(super) fn decoded(raw: &str) -> String {
    let emitter = CallbackEmitter::new(|event: CallbackEvent<'_>, _: Span<()>| match event {
        CallbackEvent::AttributeValue { value } => Some(String::from_utf8_lossy(value).into_owned()),
        _ => None,
    });
    let tag = format!("<a b=\"{}\">", raw.replace('"', "&quot;"));
    Tokenizer::new_with_emitter(tag.as_str(), emitter).flatten().next().unwrap_or_default()
}

#[derive(Default)]
struct Reader<'a> {
    html: &'a str,
    /// Where the tokenizer started.
    base: usize,
    regions: Vec<(Range<usize>, Place)>,
    /// The start tag being read, if any.
    element: String,
    script_type: Option<ScriptType>,
    has_src: bool,
    /// Open `svg` and `math` elements.
    foreign: usize,
    /// The element whose content is being read as text.
    open: Option<(usize, Place)>,
}

impl Reader<'_> {
    /// Gives an offset if the tokenizer must start again there, having wrongly expected raw text.
    fn read(&mut self, event: CallbackEvent<'_>, span: Range<usize>) -> Option<usize> {
        match event {
            CallbackEvent::OpenStartTag { name } => {
                self.element = String::from_utf8_lossy(name).into_owned();
                (self.script_type, self.has_src) = (None, false);
                self.add(span.start + 1..span.start + 1 + name.len(), Place::Name);
            }
            CallbackEvent::AttributeName { name } if !self.element.is_empty() => {
                self.attribute(String::from_utf8_lossy(name).into_owned(), span.start);
            }
            CallbackEvent::CloseStartTag { self_closing } => {
                let element = std::mem::take(&mut self.element);
                if self_closing && self.foreign > 0 {
                    return naive_next_state(element.as_bytes()).map(|_| span.end);
                }
                self.foreign += usize::from(!self_closing && matches!(&*element, "svg" | "math"));
                let kind = self.script_type.unwrap_or(ScriptType::Classic);
                let place = match &*element {
                    "script" => Place::Script { kind, as_written: !self.has_src && self.foreign == 0 },
                    "style" => Place::Style,
                    "noscript" => Place::NoScript,
                    _ => return None,
                };
                self.open = Some((span.end, place));
            }
            CallbackEvent::EndTag { name } => {
                self.foreign = self.foreign.saturating_sub(usize::from(matches!(name, b"svg" | b"math")));
                self.close(self.html.get(..span.end)?.rfind("</")?);
            }
            CallbackEvent::Comment { .. } => self.add(span, Place::Comment),
            _ => {}
        }
        None
    }

    /// The tokenizer's own span of a value leaves out quotes and some character references.
    fn attribute(&mut self, name: String, start: usize) -> Option<()> {
        let ends_word = |next: char| next.is_ascii_whitespace() || next == '>';
        let rest = self.html.get(start..)?;
        let mut later = rest.char_indices().skip(1);
        let length = later.find(|&(_, next)| ends_word(next) || matches!(next, '=' | '/'))?.0;
        self.add(start..start + length, Place::Name);
        let rest = rest[length..].trim_ascii_start().strip_prefix('=')?.trim_ascii_start();
        let length = match rest.chars().next()? {
            quote @ ('"' | '\'') => rest[1..].find(quote)? + 2,
            _ => rest.find(ends_word)?,
        };
        self.has_src |= name == "src";
        if name == "type" && self.script_type.is_none() {
            self.script_type = Some(ScriptType::named(&decoded(rest[..length].trim_matches(['"', '\'']))));
        }
        let start = self.html.len() - rest.len();
        self.add(start..start + length, Place::Attribute { element: self.element.clone(), name });
        Some(())
    }

    fn close(&mut self, end: usize) {
        if let Some((start, place)) = self.open.take() {
            self.add(start..end, place);
        }
    }

    fn add(&mut self, range: Range<usize>, place: Place) {
        let is_next = self.regions.last().is_none_or(|(last, _)| last.end <= range.start);
        if is_next && self.html.get(range.clone()).is_some() {
            self.regions.push((range, place));
        }
    }
}
