//! Joins the runtime's modules into one minified function that has only the parts asked for.
//!
//! The modules share one scope, so their top-level names must differ and imports cannot rename.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use oxc::allocator::Allocator;
use oxc::ast::ast::Statement;
use oxc::span::{GetSpan, SourceType};

use super::CompileError;
use super::minify::{self, Origin};
use super::parts::{Part, Parts};
use super::sources::{MAIN, MODULES, Module};
use crate::template::apis;

/// The name that `runtime/bundle.js` reads its data from.
const PLACEHOLDER: &str = "SCRIPTSTORE_BUNDLE";

/// The name that `runtime/template/run.js` reads the templates from.
const TEMPLATES: &str = "SCRIPTSTORE_TEMPLATES";

/// Has V8 compile the whole bundle at once, rather than each function at its first call. A large container calls
/// nearly all of them as it starts.
const COMPILE_HINT: &str = "//# allFunctionsCalledOnLoad\n";
const LARGE_DATA_BYTES: usize = 10_000;

/// There are far more combinations of parts, but few are in use.
const MOST_KEPT: usize = 1000;

/// A minified runtime, cut where the data goes.
pub(super) struct Runtime {
    before: String,
    after: String,
}

/// What the bundle's templates use: the names that they know, each with its export in `runtime/template/`.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Exports {
    pub(super) apis: BTreeMap<&'static str, &'static str>,
    pub(super) permissions: BTreeMap<&'static str, &'static str>,
}

impl Exports {
    /// Stands in for `runtime/template/linked.js`.
    fn declarations(&self) -> String {
        let table = |name: &str, exports: &BTreeMap<_, _>| {
            let entries: String = exports.iter().map(|(key, export)| format!("{key:?}: {export},")).collect();
            format!("const {name} = {{{entries}}};\n")
        };
        table("linkedApis", &self.apis) + &table("linkedPermissions", &self.permissions)
    }
}

impl Runtime {
    /// Templates are passed in from outside, where they see none of the runtime's names and are not in strict mode.
    pub(super) fn around(&self, data: &str, templates: &str) -> String {
        let hint = if data.len() >= LARGE_DATA_BYTES { COMPILE_HINT } else { "" };
        let Self { before, after } = self;
        match templates {
            "" => [hint, before, data, after].concat(),
            _ => format!("{hint}({TEMPLATES}=>{{{before}{data}{after}}})([{templates}]);"),
        }
    }
}

pub(super) fn runtime(parts: Parts, exports: Exports) -> Result<Arc<Runtime>, CompileError> {
    static BUILT: Mutex<BTreeMap<(Parts, Exports), Arc<Runtime>>> = Mutex::new(BTreeMap::new());
    let built = || BUILT.lock().unwrap_or_else(PoisonError::into_inner);
    let key = (parts, exports);
    if let Some(runtime) = built().get(&key) {
        return Ok(Arc::clone(runtime));
    }
    let runtime = Arc::new(build(&key.0, &key.1).map_err(CompileError::Runtime)?);
    let mut built = built();
    if built.len() >= MOST_KEPT {
        built.clear();
    }
    built.insert(key, Arc::clone(&runtime));
    Ok(runtime)
}

fn build(parts: &Parts, exports: &Exports) -> Result<Runtime, String> {
    let constants =
        Part::CONSTANTS.iter().map(|(part, name)| format!("const {name} = {};\n", parts.contains(part)));
    let code = join(constants.collect(), parts.contains(&Part::Template).then_some(exports))?;
    match code.split(PLACEHOLDER).collect::<Vec<_>>()[..] {
        [before, after] if code.is_ascii() => Ok(Runtime { before: before.into(), after: after.into() }),
        _ => Err(format!("it must be ASCII and name {PLACEHOLDER} once")),
    }
}

/// One minified function, with every module after the declarations that `body` starts with.
fn join(mut body: String, exports: Option<&Exports>) -> Result<String, String> {
    add(&mut body, MODULES)?;
    if let Some(exports) = exports {
        add(&mut body, apis::modules())?;
        body += &exports.declarations();
    }
    add(&mut body, MAIN)?;
    minify::script(&format!("(() => {{ 'use strict';\n{body}}})();"), Origin::Runtime)
}

fn add(body: &mut String, modules: impl IntoIterator<Item = &'static Module>) -> Result<(), String> {
    let allocator = Allocator::new();
    for module in modules {
        let program = minify::parse(&allocator, module.text, SourceType::mjs())
            .map_err(|error| format!("{}: {error}", module.path))?;
        for statement in &program.body {
            if !matches!(statement, Statement::ImportDeclaration(_)) {
                let text = statement.span().source_text(module.text);
                body.extend([text.strip_prefix("export ").unwrap_or(text), "\n"]);
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use sha2::{Digest, Sha256};

    use super::*;
    use crate::template::{Library, built_in_names};

    /// The hash of the runtime under each number, from 1. Add to it; never change an entry that is released.
    const HASHES: &[&str] = &["b9eea457cb3d8d9b", "ef79555a040dd4b9", "fc2c199929fe1c6d", "2d61972f02d1a1a8"];

    /// Minified, so that comments and local names do not count. No part is known to be on or off, so all code stays.
    /// The built-in templates count as part of it.
    #[test]
    fn a_changed_runtime_has_a_new_number() {
        let undecided = Part::CONSTANTS
            .iter()
            .enumerate()
            .map(|(at, (_, name))| format!("const {name} = PARTS[{at}];\n"));
        let all =
            |exports: &'static BTreeMap<String, _>| exports.iter().map(|(name, &it)| (&**name, it)).collect();
        let exports = Exports { apis: all(&apis::APIS), permissions: all(&apis::PERMISSIONS) };
        let mut code = join(undecided.collect(), Some(&exports)).unwrap();
        for name in built_in_names() {
            let template = Library::new(&[]).find(name).unwrap().unwrap();
            code += &format!("{template:?}");
        }
        assert_eq!(
            (HASHES.len() as i64, HASHES[HASHES.len() - 1]),
            (crate::RUNTIME_NUMBER, hex::encode(&Sha256::digest(code)[..8]).as_str()),
            "raise RUNTIME_NUMBER and add the new hash, or live releases keep the old runtime"
        );
    }
}
