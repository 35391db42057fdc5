//! What an import could not carry over as it was.

use scriptstore_common::json::abridge;
use scriptstore_common::{Message, limits};
use serde::Serialize;
use utoipa::ToSchema;

/// One line of the report.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, ToSchema)]
#[schema(as = ImportNote)]
pub struct Note {
    #[schema(inline)]
    pub subject: Subject,
    pub name: String,
    #[schema(inline)]
    pub outcome: Outcome,
    /// In English.
    pub reason: String,
    #[serde(flatten)]
    message: Message,
}

/// Of a reason.
pub(super) const MOST_CHARS: usize = 600;

impl Note {
    pub(super) fn new(subject: Subject, name: &str, outcome: Outcome, reason: Message) -> Self {
        let text = abridge(&reason, MOST_CHARS);
        let message = if text == *reason { reason } else { Message::verbatim(&text) };
        Self { subject, name: abridge(name, limits::VARIABLE_NAME_CHARS), outcome, reason: text, message }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub enum Subject {
    Tag,
    Trigger,
    Variable,
    Template,
    Container,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub enum Outcome {
    /// It is not in the draft.
    LeftOut,
    /// It is in the draft, and does not fire.
    Paused,
    /// It is in the draft, in another form.
    Changed,
    /// It is not in the draft, because its vendor no longer takes its data.
    Retired,
}
