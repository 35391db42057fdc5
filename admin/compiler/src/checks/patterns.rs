//! Checks the regular expressions of triggers and conditions, as `RegExp(value)` reads them.

use oxc::allocator::Allocator;
use oxc::regular_expression::{LiteralParser, Options};

use scriptstore_common::model::{Container, Op};
use scriptstore_common::{Message, limits, message};

use super::findings::{Code, Findings, Place, Subject};
use super::triggers::comparisons;
use crate::syntax::pattern_reason;

pub(super) fn check(container: &Container, findings: &mut Findings) {
    let used = container.triggers_of(container.live_tags().map(|(_, tag)| tag));
    let mut allocator = Allocator::new();
    for (at, trigger) in container.triggers.iter().enumerate() {
        let is_used = used.contains(&at);
        let code = if is_used { Code::BadPattern } else { Code::UnusedBadPattern };
        for comparison in
            comparisons(container, &trigger.rule).filter(|comparison| comparison.op == Op::Regex)
        {
            allocator.reset();
            if let Err((offset, reason)) = parse(&allocator, comparison.operand()) {
                let field = comparison.field("value");
                let place =
                    Place { field: &field, text: comparison.value, offset: comparison.start + offset };
                let fault = message!(badPattern, "has a bad regular expression: {reason}", reason);
                findings.add_at(code, Subject::trigger(at, trigger), &place, fault);
            }
        }
    }
}

/// A failure is a byte in the pattern and a reason.
fn parse(allocator: &Allocator, pattern: &str) -> Result<(), (usize, Message)> {
    bound(pattern)?;
    LiteralParser::new(allocator, pattern, None, Options::default()).parse().map(drop).map_err(|error| {
        let offset = error.labels.iter().map(|label| label.offset() as usize).max().unwrap_or(0);
        (offset, pattern_reason(&error.message))
    })
}

/// oxc recurses into each group without a limit, and compares every two named groups.
fn bound(pattern: &str) -> Result<(), (usize, Message)> {
    if pattern.len() > limits::PATTERN_BYTES {
        let limit = limits::PATTERN_BYTES >> 10;
        return Err((0, message!(patternTooLong, "it is longer than the limit of {limit} KiB", limit)));
    }
    let (mut depth, mut names, mut in_class) = (0_usize, 0, false);
    let mut bytes = pattern.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'[' | b']' => in_class = byte == b'[',
            _ if in_class => {}
            b')' => depth = depth.saturating_sub(1),
            b'(' => {
                depth += 1;
                let name = pattern[at..].strip_prefix("(?<");
                names += usize::from(name.is_some_and(|name| !name.starts_with(['=', '!'])));
            }
            _ => {}
        }
        if depth > limits::PATTERN_NESTING {
            let limit = limits::PATTERN_NESTING;
            return Err((
                at,
                message!(patternTooDeep, "groups nest deeper than the limit of {limit}", limit),
            ));
        }
        if names > limits::PATTERN_NAMES {
            let limit = limits::PATTERN_NAMES;
            return Err((
                at,
                message!(tooManyNamedGroups, "it has more named groups than the limit of {limit}", limit),
            ));
        }
    }
    Ok(())
}
