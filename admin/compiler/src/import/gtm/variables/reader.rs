//! Rewrites text that holds GTM's `{{Name}}`, for one event.

use super::{Converted, Definition, Variables};
use crate::import::gtm::event::Event;
use crate::import::gtm::script::{Piece, literal, pieces, reference};
use crate::import::gtm::{Reason, TOO_INVOLVED, quoted};

/// A reference that cannot be converted stays as it is, and is remembered as the fault.
pub(in crate::import::gtm) struct Reader<'r, 'a> {
    pub(in crate::import::gtm) variables: &'r mut Variables<'a>,
    event: Event,
    by_event: bool,
    fault: Option<Reason>,
}

impl<'r, 'a> Reader<'r, 'a> {
    pub(in crate::import::gtm) fn new(variables: &'r mut Variables<'a>, event: Event) -> Self {
        Self { variables, event, by_event: false, fault: None }
    }

    /// Whatever asks for this makes the result depend on it.
    pub(in crate::import::gtm) fn event(&mut self) -> Event {
        self.by_event = true;
        self.event
    }

    pub(super) fn is_landing(&self) -> bool {
        self.event == Event::Landing
    }

    pub(in crate::import::gtm) fn by_event(&self) -> bool {
        self.by_event
    }

    pub(in crate::import::gtm) fn fail(&mut self, reason: Reason) {
        self.fault.get_or_insert(reason);
    }

    pub(in crate::import::gtm) fn or_fault<T>(&self, value: T) -> Result<T, Reason> {
        self.fault.clone().map_or(Ok(value), Err)
    }

    /// Every field is read through this, so that the work on any file is bounded.
    fn read<'t>(&mut self, field: &'t str) -> Vec<Piece<'t>> {
        const PER_FIELD: usize = 256;
        self.variables.effort += PER_FIELD + field.len();
        if self.variables.is_exhausted() {
            self.fail(TOO_INVOLVED.into());
            return Vec::new();
        }
        pieces(field)
    }

    pub(in crate::import::gtm) fn variable(&mut self, name: &str) -> Converted {
        let (result, by_event) = match self.variables.sources.get(name) {
            Some(&source) => self.variables.convert(source, self.event),
            None => {
                (Err("it is not in the export, or is a built-in one that is not supported".into()), false)
            }
        };
        self.by_event |= by_event;
        self.accept(name, result)
    }

    /// A variable that GTM did not have.
    pub(in crate::import::gtm) fn add(&mut self, name: &str, definition: Definition) -> Converted {
        let result = self.or_fault(definition).and_then(|definition| self.variables.add(name, definition));
        self.accept(name, result)
    }

    fn accept(&mut self, name: &str, result: Result<Converted, Reason>) -> Converted {
        result.unwrap_or_else(|reason| {
            self.fail(format!("it needs the variable {}: {reason}", quoted(name)));
            Converted { name: name.into(), missing: None }
        })
    }

    /// A field as a JavaScript expression. A variable on its own keeps its type; with more, it is text.
    pub(in crate::import::gtm) fn expression(&mut self, field: &str) -> String {
        let pieces = self.read(field);
        let starts_as_text = matches!(pieces[..], [Piece::Text(_), ..] | [_]);
        let terms = pieces.into_iter().map(|piece| match piece {
            Piece::Text(text) => literal(text),
            Piece::Reference(name) => reference(&self.variable(name).name),
        });
        (!starts_as_text).then(|| literal("")).into_iter().chain(terms).collect::<Vec<_>>().join(" + ")
    }

    /// A field's text, if it is the same on every page.
    pub(in crate::import::gtm) fn fixed(&mut self, field: &str) -> Option<String> {
        const LONGEST: usize = 4096;
        let mut fixed = String::new();
        for piece in self.read(field) {
            match piece {
                Piece::Text(text) => fixed.push_str(text),
                Piece::Reference(name) => {
                    let name = self.variable(name).name;
                    fixed += self.variables.constant(&name).filter(|it| fixed.len() + it.len() <= LONGEST)?;
                }
            }
        }
        self.variables.effort += fixed.len();
        Some(fixed)
    }

    /// Markup or code, with the variables' new names. Code compares `"{{Name}}"` with `"undefined"`
    /// to see whether there is a value, so that one place keeps GTM's spelling of none.
    pub(in crate::import::gtm) fn code(&mut self, text: &str) -> String {
        let (pieces, mut code) = (self.read(text), String::new());
        for (at, piece) in pieces.iter().enumerate() {
            match *piece {
                Piece::Text(text) => code.push_str(text),
                Piece::Reference(name) => {
                    let mut variable = self.variable(name);
                    let is_quoted = matches!(pieces.get(at + 1), Some(Piece::Text(after))
                        if ['"', '\'', '`'].iter().any(|&quote| code.ends_with(quote) && after.starts_with(quote)));
                    if is_quoted {
                        let result = self.variables.as_text(&variable);
                        variable = self.accept(name, result);
                    }
                    code.push_str(&reference(&variable.name));
                }
            }
        }
        code
    }
}
