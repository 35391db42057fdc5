//! Checks that each tag's script parses as a classic script.
//!
//! oxc recurses without a limit, and an overflowed stack ends the process. So each script is
//! measured first, and parsed on a thread whose stack is large enough for what was measured.

mod effort;
mod outline;
#[cfg(test)]
mod tests;
mod tokens;

use std::thread;

use oxc::allocator::Allocator;
use oxc::diagnostics::OxcDiagnostic;
use oxc::parser::Parser;
use oxc::regular_expression::{LiteralParser, Options};
use oxc::semantic::SemanticBuilder;
use oxc::span::SourceType;
use scriptstore_common::json::abridge;
use scriptstore_common::model::{Container, Invalid, Position, Problem, Tag};

use self::outline::Outline;

/// Over twice the most that one step of [`Outline::depth`] takes in a debug build. Only the pages
/// that are touched take memory.
const STACK_PER_STEP: usize = 4 << 10;
const STACK_BASE: usize = 1 << 20;

/// Enough to mend in one go.
const MOST_PROBLEMS: usize = 100;

/// What is wrong with a script, and at which byte.
#[derive(Debug, Clone)]
struct Fault {
    offset: usize,
    reason: String,
}

/// Reports the first fault of each script that has one.
pub(crate) fn check(container: &Container) -> Result<(), Invalid> {
    let outlines: Vec<_> = container.tags.iter().map(|tag| Outline::of(&tag.body.script)).collect();
    let depth = outlines.iter().flatten().map(|outline| outline.depth).max().unwrap_or(0);
    let find_problems = || {
        let mut allocator = Allocator::new();
        let problems = container.tags.iter().zip(outlines).enumerate().filter_map(|(at, (tag, outline))| {
            allocator.reset();
            let fault = outline.and_then(|outline| parse(&allocator, &outline)).err()?;
            Some(fault.problem(at, tag))
        });
        problems.take(MOST_PROBLEMS).collect::<Vec<_>>()
    };
    let unchecked = |cause: &str| Invalid::at("/tags", format!("the scripts could not be checked: {cause}"));
    let problems = thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(STACK_BASE + depth * STACK_PER_STEP);
        let parser =
            builder.spawn_scoped(scope, find_problems).map_err(|error| unchecked(&error.to_string()))?;
        parser.join().map_err(|_| unchecked("the parser failed"))
    })?;
    if problems.is_empty() { Ok(()) } else { Err(Invalid(problems)) }
}

fn parse(allocator: &Allocator, outline: &Outline) -> Result<(), Fault> {
    let parsed = Parser::new(allocator, &outline.code, SourceType::script()).parse();
    let mut diagnostics = parsed.diagnostics;
    if !diagnostics.has_errors() {
        diagnostics = SemanticBuilder::new().with_check_syntax_error(true).build(&parsed.program).diagnostics;
    }
    let in_code =
        diagnostics.errors().next().map(|error| Fault::from_diagnostic(error, 0, outline.code.len()));
    let in_regex = outline.regexes.iter().find_map(|regex| {
        let options = Options { pattern_span_offset: 1, flags_span_offset: regex.pattern.len() as u32 + 2 };
        let error = LiteralParser::new(allocator, regex.pattern, Some(regex.flags), options).parse().err()?;
        Some(Fault::from_diagnostic(&error, regex.offset, 0))
    });
    in_code.into_iter().chain(in_regex).min_by_key(|fault| fault.offset).map_or(Ok(()), Err)
}

impl Fault {
    fn new(offset: usize, reason: impl Into<String>) -> Self {
        Self { offset, reason: reason.into() }
    }

    /// Of several places, as for a name declared twice, the last is the one to mend.
    fn from_diagnostic(error: &OxcDiagnostic, base: usize, unlabelled: usize) -> Self {
        let offset = error.labels.iter().map(|label| label.offset() as usize).max();
        Self::new(base + offset.unwrap_or(unlabelled), abridge(&error.message, 200))
    }

    fn problem(&self, at: usize, Tag { name, body }: &Tag) -> Problem {
        let before = body.script[..body.script.floor_char_boundary(self.offset)].replace("\r\n", "\n");
        let lines = before.split(tokens::is_line_end);
        let (line, column) = lines.fold((0, 0), |(line, _), text| (line + 1, text.chars().count() + 1));
        let (name, reason) = (abridge(name, 80), &self.reason);
        Problem {
            pointer: format!("/tags/{at}/script"),
            message: format!(
                "the script of tag {name:?} does not parse at line {line}, column {column}: {reason}"
            ),
            position: Some(Position { line, column }),
        }
    }
}
