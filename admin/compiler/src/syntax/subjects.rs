//! Finds what there is to parse in a container's tags and function variables.

use std::collections::HashSet;

use scriptstore_common::message;
use scriptstore_common::model::{BuiltIn, Container, Position, Problem, TagType, VariableType};
use scriptstore_common::wording::quoted;
use url::Url;

use super::{Fault, position};
use crate::interpolation::markup::{Place, ScriptType, regions};
use crate::interpolation::{Interpolation, IsVariable, masked, placeholders};

/// Makes an expression of a function variable's text, as the runtime does.
const ASSIGNMENT: &str = "_=";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Script,
    Module,
    /// A function, after [`ASSIGNMENT`].
    Function,
}

/// JavaScript in which a word stands for each `{{Name}}`.
pub(super) struct Code {
    pub(super) text: String,
    pub(super) goal: Goal,
    /// Where it starts in the saved text.
    offset: usize,
}

/// A tag or a function variable.
pub(super) struct Subject<'a> {
    pointer: String,
    name: &'a str,
    is_tag: bool,
    saved: &'a str,
    pub(super) codes: Vec<Code>,
    /// What is wrong outside its JavaScript.
    pub(super) fault: Option<Fault>,
}

pub(super) fn subjects(container: &Container) -> Vec<Subject<'_>> {
    let names: HashSet<_> = container.variables.iter().map(|variable| variable.name.as_str()).collect();
    let known = &|name: &str| names.contains(name) || BuiltIn::named(name).is_some();
    let tags = container.tags.iter().enumerate().filter(|(_, tag)| !tag.body.options.paused);
    let tags = tags.map(|(at, tag)| {
        let (saved, kind) = (tag.body.script.as_str(), tag.body.kind());
        let misplaced = Interpolation::of_tag(&kind, saved, known).misplaced;
        let fault = misplaced.map(|(at, place)| {
            Fault::new(at, message!(variableMisplaced, "a variable cannot stand {place}", place))
        });
        let (codes, fault) = match kind {
            TagType::Html => (inline_scripts(saved, known), fault),
            TagType::Image => (Vec::new(), fault.or_else(|| url_fault(saved, known))),
            _ => (vec![Code::new(saved, known, Goal::Script, 0)], fault),
        };

        Subject { pointer: format!("/tags/{at}/script"), name: &tag.name, is_tag: true, saved, codes, fault }
    });
    let variables = container.variables.iter().enumerate();
    let functions = variables.filter(|(_, variable)| variable.kind == VariableType::Function);
    let functions = functions.map(|(at, variable)| Subject {
        pointer: format!("/variables/{at}/value"),
        name: &variable.name,
        is_tag: false,
        saved: &variable.value,
        codes: vec![Code::new(&variable.value, known, Goal::Function, 0)],
        fault: None,
    });
    tags.chain(functions).collect()
}

fn inline_scripts(html: &str, known: IsVariable) -> Vec<Code> {
    let regions = regions(&masked(html, &placeholders(html, known), '_')).into_iter();
    let scripts = regions.filter_map(|(range, place)| {
        let goal = match place {
            Place::Script { kind: ScriptType::Classic, as_written: true } => Goal::Script,
            Place::Script { kind: ScriptType::Module, as_written: true } => Goal::Module,
            _ => return None,
        };
        Some(Code::new(&html[range.clone()], known, goal, range.start))
    });
    scripts.collect()
}

fn url_fault(saved: &str, known: IsVariable) -> Option<Fault> {
    let url = saved.trim_ascii();
    let placeholders = placeholders(url, known);
    let shape = masked(url, &placeholders, '_');
    let is_url = placeholders.first().is_some_and(|placeholder| placeholder.start == 0)
        || shape.starts_with('/')
        || Url::parse(&shape).is_ok_and(|url| matches!(url.scheme(), "http" | "https"));
    let start = saved.len() - saved.trim_ascii_start().len();
    let reason =
        message!(imageNeedsUrl, "an image tag must be a URL that starts with https://, http:// or /");
    (!is_url).then(|| Fault::new(start, reason))
}

impl Code {
    fn new(text: &str, known: IsVariable, goal: Goal, offset: usize) -> Self {
        let start = if goal == Goal::Function { ASSIGNMENT } else { "" };
        Self { text: start.to_owned() + &masked(text, &placeholders(text, known), ' '), goal, offset }
    }

    /// The same fault, placed in the saved text.
    pub(super) fn locate(&self, fault: Fault) -> Fault {
        let added = if self.goal == Goal::Function { ASSIGNMENT.len() } else { 0 };
        Fault { offset: self.offset + fault.offset.saturating_sub(added), ..fault }
    }
}

impl Subject<'_> {
    pub(super) fn problem(&self, Fault { offset, reason }: &Fault) -> Problem {
        let Position { line, column } = position(self.saved, *offset);
        let name = quoted(self.name);
        let part = match self.is_tag {
            true => message!(scriptOf, "the script of tag {name}", name),
            false => message!(functionOf, "the function of variable {name}", name),
        };
        let message = message!(
            doesNotParse,
            "{part} does not parse at line {line}, column {column}: {reason}",
            part,
            line,
            column,
            reason
        );
        Problem { position: Some(Position { line, column }), ..Problem::new(&self.pointer, message) }
    }
}
