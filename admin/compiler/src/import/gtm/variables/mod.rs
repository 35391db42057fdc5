//! Converts each variable when it is first needed.

mod built_in;
mod kinds;

use std::collections::HashMap;

use scriptstore_common::model::{BuiltIn, Variable, VariableType};
use scriptstore_common::{limits, message};

pub(super) use self::kinds::{from_template, text};
use super::export::{self, Version};
use super::list::List;
use super::reader::Reader;
use super::templates::Templates;
use super::{RETIRED, Reason, checks};
use crate::import::report::{Outcome, Subject};

/// Bounds the recursion through variables that use variables.
const DEEPEST: usize = 32;

/// Bytes of fields that may be written. Constants that are filled in, and forms' defaults, multiply a file's own.
const MOST_EFFORT: usize = 8 * limits::BODY_BYTES;
const EFFORT_PER_PIECE: usize = 16;

/// A variable of the new container.
#[derive(Clone)]
pub(super) struct Converted {
    pub(super) name: String,
    pub(super) reads_consent: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Source {
    /// A position among the export's variables.
    User(usize),
    BuiltIn(&'static built_in::Entry),
    /// Several variables have the name.
    Ambiguous,
}

pub(super) struct Variables<'a> {
    pub(super) version: &'a Version,
    pub(super) templates: &'a Templates,
    list: List<Variable>,
    sources: HashMap<&'a str, Source>,
    /// The new name of each of the export's variables.
    names: Vec<String>,
    converted: HashMap<Source, Result<Converted, Reason>>,
    positions: HashMap<String, usize>,
    depth: usize,
    effort: usize,
}

impl<'a> Variables<'a> {
    pub(super) fn new(version: &'a Version, templates: &'a Templates) -> Self {
        let mut list = List::new(Subject::Variable, limits::VARIABLES);
        BuiltIn::ALL.iter().for_each(|(name, _)| drop(list.claim(name)));
        let names = version.variable.iter().map(|it| list.claim_own(&it.name)).collect();
        let mut sources = HashMap::new();
        for (at, variable) in version.variable.iter().enumerate() {
            let entry = sources.entry(&*variable.name);
            entry.and_modify(|source| *source = Source::Ambiguous).or_insert(Source::User(at));
        }
        for listed in &version.built_in_variable {
            if let Some(entry) = built_in::of_type(&listed.r#type.word()) {
                sources.entry(&listed.name).or_insert(Source::BuiltIn(entry));
            } else {
                let reason = message!(builtInUnsupported, "this built-in variable is not supported");
                list.note(&listed.name, Outcome::LeftOut, reason);
            }
        }
        for entry in built_in::ALL {
            sources.entry(entry.0).or_insert(Source::BuiltIn(entry));
        }
        sources.extend(built_in::of_type("event").map(|entry| ("_event", Source::BuiltIn(entry))));
        let (converted, positions) = Default::default();
        Self { version, templates, list, sources, names, converted, positions, depth: 0, effort: 0 }
    }

    /// Counts bytes that are written, and tells whether the conversion may go on.
    pub(super) fn spend(&mut self, bytes: usize) -> bool {
        self.effort += EFFORT_PER_PIECE + bytes;
        self.effort <= MOST_EFFORT
    }

    /// Adds the variables that nothing has needed. `None` if the conversion was cut short.
    pub(super) fn finish(mut self) -> Option<List<Variable>> {
        for (at, variable) in self.version.variable.iter().enumerate() {
            if let Err(reason) = self.convert(Source::User(at)) {
                let outcome = if reason == RETIRED { Outcome::Retired } else { Outcome::LeftOut };
                self.list.note(&variable.name, outcome, reason);
            }
        }
        self.spend(0).then_some(self.list)
    }

    /// By its name in GTM.
    pub(super) fn named(&mut self, name: &str) -> Result<Converted, Reason> {
        let source = self.sources.get(name).ok_or(message!(notInExport, "it is not in the export"))?;
        self.convert(*source)
    }

    /// The text of a constant of the new container.
    pub(super) fn constant(&self, name: &str) -> Option<&str> {
        let variable = self.list.items.get(*self.positions.get(name)?)?;
        (variable.kind == VariableType::Constant).then_some(&variable.value)
    }

    /// Adds a variable that GTM did not have, and gives its name.
    pub(super) fn add(&mut self, name: &str, variable: Variable) -> Result<String, Reason> {
        let name = self.list.claim(name);
        self.push(Variable { name, ..variable })
    }

    fn push(&mut self, variable: Variable) -> Result<String, Reason> {
        checks::variable(&variable)?;
        let name = variable.name.clone();
        self.positions.insert(name.clone(), self.list.push(variable)?);
        Ok(name)
    }

    fn convert(&mut self, source: Source) -> Result<Converted, Reason> {
        if let Some(known) = self.converted.get(&source) {
            return known.clone();
        }
        if self.depth >= DEEPEST {
            let limit = DEEPEST;
            return Err(message!(variablesTooDeep, "variables nest deeper than the limit of {limit}", limit));
        }
        self.converted.insert(source, Err(message!(refersToItself, "it refers to itself")));
        self.depth += 1;
        let result = match source {
            Source::User(at) => self.define(self.names[at].clone(), &self.version.variable[at]),
            Source::BuiltIn(&(name, built_in::SAME, _)) => {
                Ok(Converted { name: name.into(), reads_consent: false })
            }
            Source::BuiltIn(entry) => {
                let name = self.list.claim(entry.0);
                self.define(name, &built_in::variable(entry))
            }
            Source::Ambiguous => Err(message!(variableAmbiguous, "several variables have that name")),
        };
        self.depth -= 1;
        self.converted.insert(source, result.clone());
        result
    }

    fn define(&mut self, name: String, exported: &export::Variable) -> Result<Converted, Reason> {
        let annotations = self.version.annotations(&exported.parent_folder_id, &exported.notes);
        let mut reader = Reader::new(self);
        let variable = kinds::define(&mut reader, exported);
        let variable = reader.or_fault(variable)??;
        let Reader { changes, reads_consent, .. } = reader;
        let name = self.push(Variable { name, annotations, ..variable })?;
        changes.into_iter().for_each(|change| self.list.note(&exported.name, Outcome::Changed, change));
        Ok(Converted { name, reads_consent })
    }
}
