//! How refusals and warnings name items.

use scriptstore_common::model::{Invalid, Problem};
use scriptstore_common::{Message, message, wording};

use super::{ItemKind, Key};

const MOST_REFUSALS: usize = 100;

pub(super) const DRAFT: Message = message!(editDraft, "the draft");

pub(super) fn subject((kind, name): Key) -> Message {
    let kind = match kind {
        ItemKind::Tag => wording::TAG,
        ItemKind::Trigger => wording::TRIGGER,
        ItemKind::Variable => wording::VARIABLE,
        ItemKind::Template => wording::TEMPLATE,
    };
    message!(editItem, "{kind} {name}", kind, name = wording::quoted(name))
}

/// The first of them, and how many others there are.
pub(super) fn subjects(first: Key, others: usize) -> Message {
    match others {
        0 => subject(first),
        _ => message!(editSeveral, "{first} and {others} more", first = subject(first), others),
    }
}

/// Each is a JSON pointer into the request, and what is wrong there. There must be one.
pub(super) fn refusals(faults: impl IntoIterator<Item = (String, Message)>) -> Invalid {
    let problem = |(pointer, fault)| Problem::new(pointer, fault);
    Invalid(faults.into_iter().take(MOST_REFUSALS).map(problem).collect())
}
