//! Warns of selectors that probably match nothing. Only a browser can be sure.

use scriptstore_common::json::abridge;
use scriptstore_common::model::{Container, Op, RuleType, VariableType};
use scriptstore_common::{Message, message};

use super::findings::{Code, Findings, Place, Subject};
use super::triggers::holds_variables;

const CSS_PSEUDO_CLASSES: &str = "active active-view-transition active-view-transition-type any-link autofill \
    blank buffering checked current default defined dir disabled empty enabled first-child first-of-type focus \
    focus-visible focus-within fullscreen future has has-slotted heading host host-context hover in-range \
    indeterminate invalid is lang last-child last-of-type link local-link modal muted not nth-child \
    nth-last-child nth-last-of-type nth-of-type only-child only-of-type open optional out-of-range past paused \
    picture-in-picture placeholder-shown playing popover-open read-only read-write required root scope seeking \
    stalled state target target-current user-invalid user-valid valid visited volume-locked where";

/// Those of `runtime/selectors/extended.js`.
const EXTENSIONS: &[&str] = &["contains", "eq", "first", "last", "visible", "hidden"];

pub(super) fn check(container: &Container, findings: &mut Findings) {
    let triggers =
        container.triggers.iter().enumerate().filter(|(_, trigger)| match trigger.rule.rule_type {
            RuleType::ElementExists => true,
            RuleType::ElementVisible => !holds_variables(container, &trigger.rule.value),
            RuleType::Click => trigger.rule.op == Op::Selector,
            RuleType::FormSubmit => !trigger.rule.value.is_empty(),
            _ => false,
        });
    let triggers = triggers.map(|(at, trigger)| (Subject::trigger(at, trigger), &trigger.rule.value));
    let variables = container.variables.iter().enumerate().filter(|(_, it)| it.kind == VariableType::Element);
    let variables = variables.map(|(at, variable)| (Subject::variable(at, variable), &variable.value));
    for (subject, text) in triggers.chain(variables) {
        if let Err((offset, doubt)) = examine(text) {
            let place = Place { field: "value", text, offset };
            let fault = message!(doubtfulSelector, "has a selector that {fault}", fault = doubt);
            findings.add_at(Code::DoubtfulSelector, subject, &place, fault);
        }
    }
}

/// A byte in the selector, and what is doubtful there.
type Doubt = (usize, Message);

fn examine(selector: &str) -> Result<(), Doubt> {
    let start = selector.len() - selector.trim_start().len();
    let starts = |openings: &[&str]| openings.iter().any(|opening| selector[start..].starts_with(opening));
    let doubt = if start == selector.len() {
        message!(selectorEmpty, "is empty")
    } else if starts(&["<"]) {
        message!(selectorIsHtml, "looks like HTML")
    } else if starts(&["http:", "https:", "www."]) {
        message!(selectorIsUrl, "looks like a URL")
    } else if starts(&["/", "./", "(/"]) && !starts(&["/*"]) {
        message!(selectorIsPath, "looks like XPath or a URL's path")
    } else if starts(&["$(", "jQuery(", "document."]) {
        message!(selectorIsScript, "looks like JavaScript")
    } else {
        return scan(selector);
    };
    Err((start, doubt))
}

fn scan(selector: &str) -> Result<(), Doubt> {
    let mut open: Vec<(usize, char)> = Vec::new();
    // A combinator or comma that nothing has followed yet.
    let mut dangling = None;
    let mut at = 0;
    while let Some(character) = selector[at..].chars().next() {
        let rest = &selector[at + character.len_utf8()..];
        let in_attribute = open.last().is_some_and(|&(_, bracket)| bracket == '[');

        let skipped = match character {
            '\\' => rest.chars().next().map_or(0, char::len_utf8),
            '"' | '\'' => past(rest, character).ok_or_else(|| (at, unclosed(character)))?,
            '(' | '[' => {
                open.push((at, character));
                0
            }
            ')' | ']' => match (open.pop(), character) {
                (Some((_, '(')), ')') | (Some((_, '[')), ']') => 0,
                _ => {
                    return Err((
                        at,
                        message!(selectorClosesNothing, "has a {character} that closes nothing", character),
                    ));
                }
            },
            _ if in_attribute => 0,
            '/' if rest.starts_with('*') => rest.find("*/").map_or(rest.len(), |end| end + 2),
            ':' => pseudo_class(rest).map_err(|doubt| (at, doubt))?,
            '#' | '.' if rest.starts_with(|next: char| next.is_ascii_digit()) => {
                let doubt = message!(
                    selectorStartsWithDigit,
                    "has an id or class starting with a digit, which CSS must escape"
                );
                return Err((at, doubt));
            }
            '{' | '}' | ';' | '@' | '/' | '=' => {
                return Err((at, message!(selectorHasStray, "has a stray {character}", character)));
            }
            _ => 0,
        };
        if !character.is_whitespace() {
            dangling = matches!(character, ',' | '>' | '+' | '~').then_some((at, character));
        }
        at += character.len_utf8() + skipped;
    }
    match (open.pop(), dangling) {
        (Some((at, bracket)), _) => Err((at, unclosed(bracket))),
        (_, Some((at, character))) => {
            Err((at, message!(selectorEndsEarly, "ends with {character}", character)))
        }
        _ => Ok(()),
    }
}

fn unclosed(opening: impl ToString) -> Message {
    message!(selectorUnclosed, "does not close its {opening}", opening = opening.to_string())
}

/// The bytes up to and including the first `end` that is not escaped.
fn past(text: &str, end: char) -> Option<usize> {
    let mut characters = text.char_indices();
    while let Some((at, character)) = characters.next() {
        if character == end {
            return Some(at + 1);
        } else if character == '\\' {
            characters.next();
        }
    }
    None
}

/// How many of the bytes after a colon need no more looking at.
fn pseudo_class(rest: &str) -> Result<usize, Message> {
    let length = rest.find(|c: char| !(c.is_alphanumeric() || matches!(c, '-' | '_'))).unwrap_or(rest.len());
    let (name, after) = rest.split_at(length);
    if rest.starts_with(':') || matches!(name, "before" | "after") {
        return Err(message!(selectorHasPseudoElement, "names a pseudo-element, which is never matched"));
    }
    let is_css = CSS_PSEUDO_CLASSES.split(' ').any(|known| known.eq_ignore_ascii_case(name));
    if !(is_css || name.starts_with('-') || EXTENSIONS.contains(&name)) {
        let name = abridge(name, 40);
        return Err(message!(
            selectorNeedsJquery,
            "uses :{name}, which is not CSS and needs the page's jQuery",
            name
        ));
    }
    match after.strip_prefix('(') {
        Some(text) if name == "contains" && !text.trim_start().starts_with(['"', '\'']) => {
            Ok(length + 1 + bare_text(text).ok_or_else(|| unclosed(":contains("))?)
        }
        _ => Ok(length),
    }
}

/// The bytes up to and including the `)` that ends an argument with no quotes.
fn bare_text(text: &str) -> Option<usize> {
    let mut depth = 1;
    let end = text.bytes().position(|byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    });
    end.map(|end| end + 1)
}
