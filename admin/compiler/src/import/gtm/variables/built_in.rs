//! GTM's built-in variables, each restated as the user-defined one that it equals.

use super::Reader;
use crate::import::gtm::event::Event;
use crate::import::gtm::export::Variable;

#[derive(PartialEq, Eq, Hash)]
pub(super) struct Entry {
    pub(super) name: &'static str,
    kind: &'static str,
    /// Its one parameter's key and value.
    parameter: (&'static str, &'static str),
}

const fn plain(name: &'static str, kind: &'static str) -> Entry {
    Entry { name, kind, parameter: ("", "") }
}

const fn url(name: &'static str, component: &'static str) -> Entry {
    Entry { name, kind: "u", parameter: ("component", component) }
}

const fn layer(name: &'static str, key: &'static str) -> Entry {
    Entry { name, kind: "v", parameter: ("name", key) }
}

pub(super) const EVENT: Entry = plain("Event", "e");

pub(super) const ALL: &[Entry] = &[
    EVENT,
    url("Page URL", "URL"),
    url("Page Hostname", "HOST"),
    url("Page Path", "PATH"),
    plain("Referrer", "f"),
    plain("Random Number", "r"),
    plain("Container ID", "cid"),
    plain("Container Version", "ctv"),
    plain("Debug Mode", "dbg"),
    layer("Click Element", "gtm.element"),
    layer("Click Classes", "gtm.elementClasses"),
    layer("Click ID", "gtm.elementId"),
    layer("Click Target", "gtm.elementTarget"),
    layer("Click URL", "gtm.elementUrl"),
    layer("Click Text", "gtm.elementText"),
    layer("Form Element", "gtm.element"),
    layer("Form Classes", "gtm.elementClasses"),
    layer("Form ID", "gtm.elementId"),
    layer("Form Target", "gtm.elementTarget"),
    layer("Form URL", "gtm.elementUrl"),
    layer("Form Text", "gtm.elementText"),
    layer("Error Message", "gtm.errorMessage"),
    layer("Error URL", "gtm.errorUrl"),
    layer("Error Line", "gtm.errorLineNumber"),
    layer("New History Fragment", "gtm.newUrlFragment"),
    layer("New History State", "gtm.newHistoryState"),
    layer("Scroll Depth Threshold", "gtm.scrollThreshold"),
    layer("Scroll Depth Units", "gtm.scrollUnits"),
    layer("Scroll Direction", "gtm.scrollDirection"),
];

/// A type is the English name without its spaces, but for one.
pub(super) fn of_type(word: &str) -> Option<&'static Entry> {
    let word = if word == "scrolldepthdirection" { "scrolldirection" } else { word };
    ALL.iter().find(|entry| entry.name.replace(' ', "").eq_ignore_ascii_case(word))
}

impl Entry {
    /// The name of our own built-in variable, where that has the same value.
    pub(super) fn own_name(&self, reader: &mut Reader) -> Option<&'static str> {
        let is_same = match self.name {
            "Page Hostname" | "Referrer" => true,
            "Page Path" => !reader.is_landing(),
            "Event" => reader.event() == Event::Custom,
            "Click URL" => reader.event() == Event::LinkClick,
            _ => false,
        };
        is_same.then_some(self.name)
    }

    pub(super) fn variable(&self) -> Variable {
        let mut variable =
            Variable { name: self.name.into(), r#type: self.kind.into(), ..Variable::default() };
        variable.parameter.set(self.parameter.0, self.parameter.1);
        variable
    }
}
