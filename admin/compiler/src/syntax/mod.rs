//! Checks that the JavaScript in tags and function variables parses.
//!
//! oxc recurses without a limit, and an overflowed stack ends the process. So each script is
//! measured first, and parsed on a thread whose stack is large enough for what was measured.

mod cost;
mod outline;
mod reasons;
mod statements;
mod subjects;
#[cfg(test)]
mod tests;
mod tokens;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread;

use oxc::allocator::Allocator;
use oxc::ast::ast::{Expression, Program, Statement};
use oxc::diagnostics::OxcDiagnostic;
use oxc::parser::Parser;
use oxc::regular_expression::{LiteralParser, Options};
use oxc::semantic::SemanticBuilder;
use oxc::span::SourceType;

use scriptstore_common::model::{Container, Invalid, Position};
use scriptstore_common::{Message, message};

pub(crate) use self::outline::{Outline, tokens};
pub(crate) use self::reasons::pattern_reason;
pub(crate) use self::statements::statements;
use self::subjects::{Goal, subjects};
pub(crate) use self::tokens::Kind;

/// Over twice the most that one step of [`Outline::depth`] takes in a debug build. Only the pages
/// that are touched take memory.
const STACK_PER_STEP: usize = 4 << 10;
const STACK_BASE: usize = 1 << 20;
/// What any thread of ours can spare, so that a thousand small scripts need not start a thousand threads.
const STACK_AT_HAND: usize = 256 << 10;

/// Enough to fix in one go.
const MOST_PROBLEMS: usize = 100;

/// What is wrong with a script, and at which byte.
#[derive(Debug, Clone)]
pub(crate) struct Fault {
    pub(crate) offset: usize,
    pub(crate) reason: Message,
}

/// Reports the first fault of each tag or function variable that has one. Paused tags are left out.
pub(crate) fn check(container: &Container) -> Result<(), Invalid> {
    let subjects = subjects(container);
    let outlines: Vec<Vec<_>> = subjects
        .iter()
        .map(|subject| subject.codes.iter().map(|code| Outline::of(&code.text)).collect())
        .collect();
    let depth = outlines.iter().flatten().flatten().map(|outline| outline.depth).max().unwrap_or(0);
    let find_problems = || {
        let mut allocator = Allocator::new();
        let problems = subjects.iter().zip(outlines).filter_map(|(subject, outlines)| {
            let in_code = subject.codes.iter().zip(outlines).find_map(|(code, outline)| {
                allocator.reset();
                Some(code.locate(outline.and_then(|outline| parse(&allocator, &outline, code.goal)).err()?))
            });
            Some(subject.problem(in_code.iter().chain(&subject.fault).min_by_key(|fault| fault.offset)?))
        });
        problems.take(MOST_PROBLEMS).collect::<Vec<_>>()
    };
    let problems = with_stack(depth, find_problems).map_err(|reason| {
        Invalid::coded(
            "/tags",
            message!(scriptsUnchecked, "the scripts could not be checked: {reason}", reason),
        )
    })?;
    if problems.is_empty() { Ok(()) } else { Err(Invalid(problems)) }
}

/// Runs the parser where the stack has room for this depth.
pub(crate) fn with_stack<T: Send>(depth: usize, parse: impl FnOnce() -> T + Send) -> Result<T, Message> {
    const FAILED: Message = message!(parserFailed, "the parser failed");
    if depth * STACK_PER_STEP <= STACK_AT_HAND {
        return catch_unwind(AssertUnwindSafe(parse)).map_err(|_| FAILED);
    }
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(STACK_BASE + depth * STACK_PER_STEP);
        let parser = builder.spawn_scoped(scope, parse).map_err(Message::verbatim)?;
        parser.join().map_err(|_| FAILED)
    })
}

fn parse(allocator: &Allocator, outline: &Outline, goal: Goal) -> Result<(), Fault> {
    let source_type = if goal == Goal::Module { SourceType::mjs() } else { SourceType::script() };
    let parsed = Parser::new(allocator, &outline.code, source_type).parse();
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
    match in_code.into_iter().chain(in_regex).min_by_key(|fault| fault.offset) {
        Some(fault) => Err(fault),
        None if goal == Goal::Function && !assigns_function(&parsed.program) => {
            let reason =
                message!(notOneFunction, "it must be one function, such as `function () {{ return 1; }}`");
            Err(Fault::new(0, reason))
        }
        None => Ok(()),
    }
}

/// The place of a byte. Lines end where JavaScript's do.
pub(crate) fn position(text: &str, offset: usize) -> Position {
    let before = text[..text.floor_char_boundary(offset)].replace("\r\n", "\n");
    let lines = before.split(tokens::is_line_end);
    let (line, column) = lines.fold((0, 0), |(line, _), text| (line + 1, text.chars().count() + 1));
    Position { line, column }
}

fn assigns_function(program: &Program) -> bool {
    let [Statement::ExpressionStatement(statement)] = &program.body[..] else { return false };
    let Expression::AssignmentExpression(assignment) = &statement.expression else { return false };
    assignment.right.without_parentheses().is_function()
}

impl Fault {
    pub(crate) fn new(offset: usize, reason: Message) -> Self {
        Self { offset, reason }
    }

    /// Of several places, as for a name declared twice, the last is the one to fix.
    pub(crate) fn from_diagnostic(error: &OxcDiagnostic, base: usize, unlabelled: usize) -> Self {
        let offset = error.labels.iter().map(|label| label.offset() as usize).max();
        Self::new(base + offset.unwrap_or(unlabelled), reasons::script_reason(&error.message))
    }
}
