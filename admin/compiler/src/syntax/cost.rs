//! Bounds, token by token, how deep the parser will recurse and how much work it will repeat.
//!
//! Each level of recursion takes at least one token, and all levels begun inside a bracket end at
//! its next `;` or, in an expression, `,`. So the tokens since then bound the depth.
//! A chain such as `(…).a.b` also buries what came before it one level deeper with each link.

use super::tokens::Kind;
use scriptstore_common::{Message, message};

const MOST_BRACKETS: usize = 500;
const MOST_STEPS: usize = 40_000;
/// A bracket takes the parser through the whole grammar of expressions again.
const STEPS_PER_BRACKET: usize = 8;

/// Work is counted in visits to an enclosing node. It is allowed in proportion to the script's
/// size, so that many small scripts cost no more than a large one.
const WORK_PER_BYTE: usize = 128;
const FREE_WORK: usize = 100_000;
const WORK_PER_SCOPE: usize = 4;
const WORK_PER_REREAD: usize = 48;

/// What encloses a token.
#[derive(Clone, Copy, Default)]
struct Nesting {
    steps: usize,
    /// Scopes that a name is looked up in.
    scopes: usize,
    /// Parentheses that are read once as an arrow's parameters and, failing that, again.
    rereads: usize,
}

/// The script, or an open bracket.
#[derive(Clone, Copy, Default)]
struct Level {
    /// Where `;` goes back to.
    start: Nesting,
    /// Where `,` goes back to.
    statement: Nesting,
    now: Nesting,
    /// The closed brackets that the current chain may still bury.
    behind: Subtree,
    whole: Subtree,
}

#[derive(Clone, Copy, Default)]
struct Subtree {
    height: usize,
    /// Tokens that are checked against all the expressions around them.
    climbers: usize,
}

pub(super) struct ParseCost<'a> {
    outer: Vec<Level>,
    level: Level,
    previous: &'a str,
    /// Tokens since a `(` that may open an arrow's parameters.
    since_parenthesis: Option<usize>,
    private_names: usize,
    deepest: usize,
    work_left: usize,
}

impl<'a> ParseCost<'a> {
    pub(super) fn new(bytes: usize) -> Self {
        Self {
            outer: Vec::new(),
            level: Level::default(),
            previous: "",
            since_parenthesis: None,
            private_names: 0,
            deepest: 0,
            work_left: FREE_WORK + bytes * WORK_PER_BYTE,
        }
    }

    pub(super) fn deepest(&self) -> usize {
        self.deepest
    }

    pub(super) fn add(&mut self, kind: Kind, text: &'a str, after_callee: bool) -> Result<(), Message> {
        self.notice_parameters(kind, text);
        self.nest(kind, text);
        if text == "(" && !after_callee {
            self.since_parenthesis = Some(0);
        }
        self.previous = text;
        let groups = if kind == Kind::Regex { text.matches(['(', '[']).count() } else { 0 };
        let steps = self.level.now.steps + self.level.behind.height;
        self.level.whole.height = self.level.whole.height.max(steps - self.level.start.steps);
        self.deepest = self.deepest.max(steps + groups * STEPS_PER_BRACKET);
        if self.outer.len() > MOST_BRACKETS {
            let limit = MOST_BRACKETS;
            return Err(message!(bracketsTooDeep, "brackets nest deeper than the limit of {limit}", limit));
        }
        if self.deepest > MOST_STEPS {
            return Err(message!(
                statementTooLong,
                "a statement nests or chains more than the limit of {limit} tokens",
                limit = MOST_STEPS
            ));
        }
        let work = self.work(kind, text, groups);
        self.work_left = self
            .work_left
            .checked_sub(work)
            .ok_or_else(|| message!(tooMuchNesting, "too much of it is deeply nested"))?;
        Ok(())
    }

    /// Parameters that can hold much start with `([`, `({`, `(...`, `(name,` or `(name=`.
    fn notice_parameters(&mut self, kind: Kind, text: &str) {
        match (self.since_parenthesis.take(), text) {
            (Some(0), _) if kind == Kind::Word => self.since_parenthesis = Some(1),
            (Some(0), "[" | "{" | "...") | (Some(1), "," | "=") => {
                let Level { start, statement, now, .. } = &mut self.level;
                [start, statement, now].into_iter().for_each(|nesting| nesting.rereads += 1);
            }
            _ => {}
        }
    }

    fn nest(&mut self, kind: Kind, text: &str) {
        // oxc reads a keyword that is written with escapes as that keyword.
        let is_escaped = kind == Kind::Word && text.contains('\\');
        if self.previous == ";" && !(is_escaped || matches!(text, "else" | "while")) {
            self.level.now = self.level.start;
            self.level.statement = self.level.start;
        }
        if text.starts_with([')', ']', '}']) {
            self.close();
        }
        let is_operator = kind != Kind::Word || is_escaped || matches!(text, "in" | "instanceof");
        if matches!(text, "," | ";") || (matches!(self.previous, ")" | "}") && !is_operator) {
            self.level.behind = Subtree::default();
        }
        let Level { statement, now, .. } = &mut self.level;
        now.steps += 1;
        if is_escaped || matches!(text, "for" | "with" | "class") || (self.previous == "=>" && text != "{") {
            now.scopes += 1;
        }
        // oxc parses TypeScript's `A<B, C<…>>` in order to refuse it.
        if is_escaped || matches!(text, "if" | "else" | "do" | "while" | "for" | "with" | "<" | "<<") {
            *statement = *now;
        } else if text == "," {
            *now = *statement;
        } else if kind == Kind::Substitution || matches!(text, "(" | "[" | "{") {
            let scopes = now.scopes + usize::from(text == "{");
            let inner = Nesting { steps: now.steps + STEPS_PER_BRACKET, scopes, ..*now };
            self.outer.push(self.level);
            self.level = Level { start: inner, statement: inner, now: inner, ..Level::default() };
        }
    }

    fn close(&mut self) {
        let Some(outer) = self.outer.pop() else { return };
        let closed = std::mem::replace(&mut self.level, outer).whole;
        let Level { behind, whole, .. } = &mut self.level;
        behind.height = behind.height.max(closed.height);
        behind.climbers += closed.climbers;
        whole.climbers += closed.climbers;
    }

    fn work(&mut self, kind: Kind, text: &str, groups: usize) -> usize {
        let Nesting { steps, scopes, rereads } = self.level.now;
        let climbs = matches!(text, "super" | "yield" | "await" | "arguments" | "target" | "#")
            || (kind == Kind::Word && text.contains('\\'));
        self.level.whole.climbers += usize::from(climbs);
        let checking = match text {
            "#" => {
                self.private_names += 1;
                steps + self.private_names
            }
            _ if climbs || matches!(text, ":" | "break" | "continue") => steps / 2,
            _ if kind == Kind::Word => scopes * WORK_PER_SCOPE,
            _ if kind == Kind::Regex => text.matches("(?<").count() * groups * WORK_PER_REREAD,
            _ => 0,
        };
        checking + self.level.behind.climbers + rereads * (WORK_PER_REREAD + text.len())
    }
}
