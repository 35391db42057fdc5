//! Templates as the compiler and the checks use them. Each source is compiled once, however many containers hold it.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use scriptstore_common::Message;
use scriptstore_common::model::Template;
use serde_json::{Map, Value};
use sha2::{Digest, Sha256};

use super::code::Code;
use super::file::File;
use super::form::Form;
use super::{Fault, Kind, apis, built_in};
use crate::syntax::position;

/// Of the sources that the cache stands for. What is kept of them is smaller.
const MOST_CACHED_BYTES: usize = 64 << 20;
/// What an entry counts for at least.
const ENTRY_BYTES: usize = 4 << 10;

#[derive(Debug)]
pub(crate) struct Compiled {
    pub(crate) kind: Kind,
    pub(crate) form: Form,
    pub(crate) apis: BTreeSet<String>,
    /// The settings of those that the runtime knows, by name.
    pub(crate) permissions: Map<String, Value>,
    /// `function(data, require) {…}`. Empty if there are faults.
    pub(crate) function: String,
    pub(crate) faults: Vec<Fault>,
}

/// The error says why the file cannot be read.
pub(super) type Outcome = Result<Arc<Compiled>, Message>;

impl Compiled {
    pub(super) fn new(source: &str, is_built_in: bool) -> Outcome {
        let file = File::read(source)?;
        let form = Form::read(&file.fields)?;
        let Code { apis, function } = Code::compile(file.code, is_built_in);
        let faults = function.as_ref().err().into_iter().flatten().map(|fault| {
            let place = position(source, file.code_start + fault.offset);
            let reason = fault.reason.clone();
            Fault { message: reason.to_string(), reason, line: place.line, column: place.column }
        });
        let known = file.permissions.into_iter().filter(|it| apis::export_of_permission(&it.name).is_some());
        Ok(Arc::new(Self {
            kind: file.kind,
            form,
            apis,
            permissions: known.map(|it| (it.name, it.settings.into())).collect(),
            faults: faults.collect(),
            function: function.unwrap_or_default(),
        }))
    }
}

/// A template that is not built in.
pub(crate) fn compiled(source: &str) -> Outcome {
    static CACHE: Mutex<(usize, BTreeMap<[u8; 32], Outcome>)> = Mutex::new((0, BTreeMap::new()));
    let cache = || CACHE.lock().unwrap_or_else(PoisonError::into_inner);
    let key = Sha256::digest(source).into();
    if let Some(outcome) = cache().1.get(&key) {
        return outcome.clone();
    }
    let outcome = Compiled::new(source, false);
    let (bytes, entries) = &mut *cache();
    if *bytes > MOST_CACHED_BYTES {
        (*bytes, *entries) = Default::default();
    }
    *bytes += source.len() + ENTRY_BYTES;
    entries.insert(key, outcome.clone());
    outcome
}

/// Why a tag or a variable cannot use the template that it names.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Unusable {
    Missing,
    /// It cannot be read, or its code has faults.
    Broken,
    OtherKind(Kind),
}

/// The templates that a container can name: its own, and then the built-in ones.
pub(crate) struct Library<'a>(HashMap<&'a str, (&'a str, OnceLock<Outcome>)>);

impl<'a> Library<'a> {
    pub(crate) fn new(own: &'a [Template]) -> Self {
        Self(own.iter().rev().map(|it| (&*it.name, (&*it.source, OnceLock::new()))).collect())
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &'a str> {
        self.0.keys().copied().chain(built_in::built_in_names().map(|name| name as &str))
    }

    /// The template of this name, even one whose code has faults. The error says why it cannot be read.
    pub(crate) fn find(&self, name: &str) -> Option<Outcome> {
        match self.0.get(name) {
            Some((source, outcome)) => Some(outcome.get_or_init(|| compiled(source)).clone()),
            None => built_in::compiled(name),
        }
    }

    pub(crate) fn usable(&self, name: &str, kind: Kind) -> Result<Arc<Compiled>, Unusable> {
        match self.find(name).ok_or(Unusable::Missing)? {
            Ok(template) if template.kind != kind => Err(Unusable::OtherKind(template.kind)),
            Ok(template) if template.faults.is_empty() => Ok(template),
            _ => Err(Unusable::Broken),
        }
    }
}
