//! The parts that many messages are made of.

use std::fmt;

use crate::json::abridge;
use crate::message::{ToValue, Value};
use crate::{Message, message};

pub const TAG: Message = message!(tag, "tag");
pub const TRIGGER: Message = message!(trigger, "trigger");
pub const VARIABLE: Message = message!(variable, "variable");
pub const TEMPLATE: Message = message!(template, "template");

/// Users' text in a message. The English has it in quotes; the value has none, as each language has its own.
#[derive(Clone, Copy)]
pub struct Quoted<'a> {
    text: &'a str,
    characters: usize,
}

/// It is cut short after 80 characters.
pub fn quoted(text: &str) -> Quoted<'_> {
    Quoted { text, characters: 80 }
}

impl Quoted<'_> {
    pub fn within(self, characters: usize) -> Self {
        Self { characters, ..self }
    }
}

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", abridge(self.text, self.characters))
    }
}

impl ToValue for Quoted<'_> {
    fn to_value(&self) -> Value {
        Value::Text(abridge(self.text, self.characters))
    }
}

/// `kind` is one such as [`TAG`], and `fault` goes on from the item's name.
pub fn item_fault(kind: &Message, name: &str, fault: Message) -> Message {
    message!(itemFault, "{kind} {name} {fault}", kind, name = quoted(name), fault)
}

/// `path` says where in some JSON.
pub fn at_path(path: &str, message: Message) -> Message {
    message!(atPath, "{path}: {message}", path, message)
}

/// Adds the name that was probably meant, if there is one.
pub fn with_suggestion(message: Message, near: Option<&str>) -> Message {
    match near.map(quoted) {
        Some(near) => message!(didYouMean, "{message}; did you mean {near}?", message, near),
        None => message,
    }
}

/// The word for a tag's field `setup` or `cleanup`.
pub fn step(field: &str) -> Message {
    if field == "setup" { message!(setupStep, "setup") } else { message!(cleanupStep, "cleanup") }
}

/// A library's words, with a code if they are exactly one of the `known`. Should the library change them,
/// they only lose their translation.
pub fn recognised(text: &str, known: impl IntoIterator<Item = Message>) -> Message {
    known.into_iter().find(|message| **message == *text).unwrap_or_else(|| Message::verbatim(text))
}

/// What stands in the first three pairs of backticks of a library's words.
pub fn in_backticks(text: &str) -> [&str; 3] {
    let mut parts = text.split('`').skip(1).step_by(2);
    [(); 3].map(|()| parts.next().unwrap_or_default())
}
