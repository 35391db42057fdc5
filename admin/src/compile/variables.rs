//! The variables that a bundle uses. The others stay out of it.

use std::collections::HashMap;

use scriptstore_common::model::{BuiltIn, Literal, Variable, VariableType};
use serde::Serialize;

use super::parts::{Part, Parts};

#[derive(Serialize)]
#[serde(transparent)]
pub(super) struct Variables<'a> {
    used: Vec<VariableData<'a>>,
    #[serde(skip)]
    defined: HashMap<&'a str, &'a Variable>,
    #[serde(skip)]
    positions: HashMap<&'a str, usize>,
    #[serde(skip)]
    parts: Parts,
    #[serde(skip)]
    keep_names: bool,
}

#[derive(Serialize)]
struct VariableData<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    /// A type that `runtime/variables/value.js` reads.
    #[serde(rename = "type")]
    reader: &'static str,
    value: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    default: Option<&'a Literal>,
}

impl<'a> Variables<'a> {
    pub(super) fn new(defined: &'a [Variable], keep_names: bool) -> Self {
        let defined = defined.iter().map(|variable| (variable.name.as_str(), variable)).collect();
        Self { used: Vec::new(), defined, positions: HashMap::new(), parts: Parts::new(), keep_names }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.used.is_empty()
    }

    pub(super) fn parts(&self) -> &Parts {
        &self.parts
    }

    /// Where the bundle has the variable of this name, which is added if need be.
    pub(super) fn position(&mut self, name: &str) -> Option<usize> {
        if let Some(&position) = self.positions.get(name) {
            return Some(position);
        }
        let (name, (reader, part), value, default) = match self.defined.get(name) {
            Some(variable) => {
                (&*variable.name, reader(&variable.kind)?, &*variable.value, variable.default.as_ref())
            }
            None => {
                let &(name, built_in) = BuiltIn::ALL.iter().find(|(known, _)| *known == name)?;
                let (reader, value) = built_in_reader(built_in);
                (name, reader, value, None)
            }
        };
        self.parts.extend([Part::Variables, part]);
        self.positions.insert(name, self.used.len());
        self.used.push(VariableData { name: self.keep_names.then_some(name), reader, value, default });
        Some(self.used.len() - 1)
    }
}

/// Its name in the runtime, and the part that has it.
type Reader = (&'static str, Part);

const GLOBAL: Reader = ("global", Part::Variables);

fn reader(kind: &VariableType) -> Option<Reader> {
    Some(match kind {
        VariableType::Constant => ("constant", Part::Variables),
        VariableType::DataLayer => ("layer", Part::Layer),
        VariableType::Cookie => ("cookie", Part::CookieVariable),
        VariableType::Query => ("query", Part::Variables),
        VariableType::Element => ("element", Part::ElementVariable),
        VariableType::Global => GLOBAL,
        VariableType::Function => ("function", Part::FunctionVariable),
        VariableType::Unknown(_) => return None,
    })
}

fn built_in_reader(built_in: BuiltIn) -> (Reader, &'static str) {
    const TARGET: Reader = ("target", Part::TargetVariable);
    match built_in {
        BuiltIn::PageUrl => (GLOBAL, "location.href"),
        BuiltIn::PageHostname => (GLOBAL, "location.hostname"),
        BuiltIn::PagePath => (GLOBAL, "location.pathname"),
        BuiltIn::Referrer => (GLOBAL, "document.referrer"),
        BuiltIn::Event => (("event", Part::Variables), ""),
        BuiltIn::Conversion => (("conversion", Part::Variables), ""),
        BuiltIn::ClickId => (TARGET, "id"),
        BuiltIn::ClickClasses => (TARGET, "class"),
        BuiltIn::ClickText => (TARGET, "text"),
        BuiltIn::ClickUrl => (TARGET, "url"),
        BuiltIn::FormId => (TARGET, "form"),
    }
}
