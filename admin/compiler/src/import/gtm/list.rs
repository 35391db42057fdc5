//! One of the new container's lists: unique names, within the limits, and the notes about it.

use std::collections::{HashMap, HashSet};

use scriptstore_common::json::abridge;
use scriptstore_common::wording::quoted;
use scriptstore_common::{Message, limits, message};
use serde::Serialize;

use super::Reason;
use crate::import::report::{Note, Outcome, Subject};

/// Leaves room for a label and a number within a variable's limit.
const NAME_CHARS: usize = limits::VARIABLE_NAME_CHARS - 10;

pub(super) struct List<T> {
    pub(super) items: Vec<T>,
    pub(super) notes: Vec<Note>,
    subject: Subject,
    /// The last number that each name was given.
    names: HashMap<String, usize>,
    noted: HashSet<(String, String)>,
    most: usize,
    bytes_left: usize,
}

impl<T: Serialize> List<T> {
    pub(super) fn new(subject: Subject, most: usize) -> Self {
        Self {
            items: Vec::new(),
            notes: Vec::new(),
            subject,
            names: HashMap::new(),
            noted: HashSet::new(),
            most,
            bytes_left: limits::RELEASE_BYTES,
        }
    }

    /// Takes the name, or the nearest that is allowed and free.
    pub(super) fn claim(&mut self, wanted: &str) -> String {
        let is_variable = self.subject == Subject::Variable;
        let name = wanted.replace(|c: char| c.is_control() || (is_variable && matches!(c, '{' | '}')), " ");
        let name = match name.trim() {
            "" => "Unnamed",
            name => name,
        };
        let stem = abridge(name, NAME_CHARS);
        let mut unique =
            if name.chars().count() > limits::VARIABLE_NAME_CHARS { &stem } else { name }.to_owned();
        while self.names.contains_key(&unique) {
            let number = self.names.entry(stem.clone()).or_insert(1);
            *number += 1;
            unique = format!("{stem} {number}");
        }
        self.names.insert(unique.clone(), 1);
        unique
    }

    /// As [`Self::claim`], for the name that something had in GTM.
    pub(super) fn claim_own(&mut self, original: &str) -> String {
        let name = self.claim(original);
        if name != original {
            let reason = message!(
                renamedOnImport,
                "it is renamed to {name}, because its name is taken, too long or not allowed",
                name = quoted(&name).within(limits::VARIABLE_NAME_CHARS)
            );
            self.note(original, Outcome::Changed, reason);
        }
        name
    }

    pub(super) fn has_room(&self) -> Result<(), Reason> {
        if self.items.len() >= self.most {
            let limit = self.most;
            return Err(message!(
                noRoom,
                "the container has no room for more than {limit} of its kind",
                limit
            ));
        }
        Ok(())
    }

    /// Gives its position.
    pub(super) fn push(&mut self, item: T) -> Result<usize, Reason> {
        self.has_room()?;
        let bytes = serde_json::to_vec(&item).map_err(Message::verbatim)?.len();
        self.bytes_left = self.bytes_left.checked_sub(bytes).ok_or_else(|| {
            let limit = limits::RELEASE_BYTES >> 20;
            message!(containerTooLarge, "the container would be larger than the limit of {limit} MiB", limit)
        })?;
        self.items.push(item);
        Ok(self.items.len() - 1)
    }

    pub(super) fn note(&mut self, name: &str, outcome: Outcome, reason: Reason) {
        let note = Note::new(self.subject, name, outcome, reason);
        if matches!(outcome, Outcome::LeftOut | Outcome::Retired)
            || self.noted.insert((note.name.clone(), note.reason.clone()))
        {
            self.notes.push(note);
        }
    }
}
