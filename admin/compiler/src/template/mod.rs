//! Reads templates in Google Tag Manager's `.tpl` format, and compiles their code.

pub(crate) mod apis;
mod built_in;
mod code;
mod compiled;
mod file;
mod form;
mod permissions;
mod subset;
#[cfg(test)]
pub(crate) mod tests;

use std::sync::LazyLock;

use scriptstore_common::model::{Invalid, Position};
use scriptstore_common::{Message, message, wording};
use serde::Serialize;
use serde_json::Value;
use utoipa::ToSchema;

pub(crate) use self::built_in::built_in_names;
pub(crate) use self::compiled::{Compiled, Library, Unusable, compiled};
use self::file::File;
pub(crate) use self::form::Field;
pub use self::permissions::Permission;

/// What a template makes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[schema(as = TemplateKind)]
pub enum Kind {
    Tag,
    Variable,
}

impl Kind {
    pub(crate) fn word(self) -> Message {
        match self {
            Self::Tag => wording::TAG,
            Self::Variable => wording::VARIABLE,
        }
    }
}

/// What an operator needs to know of a template, and a client to draw its form. All its text is untrusted.
#[derive(Debug, Clone, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[schema(as = TemplateDescription)]
pub struct Description {
    pub kind: Kind,
    /// A string, or `{text, translations}`.
    pub display_name: Value,
    /// Likewise.
    pub description: Value,
    /// Its `___TEMPLATE_PARAMETERS___`, as they are in the file.
    pub fields: Vec<Value>,
    pub permissions: Vec<Permission>,
    /// The names that its code requires.
    pub apis: Vec<String>,
    pub code: String,
    /// Each of them stops the publish of a container that uses it.
    pub problems: Vec<Fault>,
}

/// What is wrong with a template's code.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, ToSchema)]
#[schema(as = TemplateProblem)]
pub struct Fault {
    /// In English.
    pub message: String,
    #[serde(flatten)]
    pub reason: Message,
    /// In the whole file, from 1.
    pub line: usize,
    pub column: usize,
}

impl Fault {
    pub(crate) fn position(&self) -> Position {
        Position { line: self.line, column: self.column }
    }
}

/// Fails if `source` is no web template that can be read. Faults in its code are among the `problems`.
pub fn describe(source: &str) -> Result<Description, Invalid> {
    let unreadable = |reason: Message| {
        Invalid::coded(
            "/source",
            message!(templateUnreadable, "the template cannot be read: {reason}", reason),
        )
    };
    let file = File::read(source).map_err(unreadable)?;
    let compiled = compiled(source).map_err(unreadable)?;
    Ok(description(file, &compiled))
}

/// The templates that every container has, by name.
pub fn built_ins() -> &'static [(&'static str, Description)] {
    static ALL: LazyLock<Vec<(&str, Description)>> = LazyLock::new(|| {
        let described = built_in::TEMPLATES.iter().filter_map(|it| {
            Some((
                it.name(),
                description(File::read(it.source).ok()?, &*built_in::compiled(it.name())?.ok()?),
            ))
        });
        described.collect()
    });
    &ALL
}

fn description(file: File, compiled: &Compiled) -> Description {
    let text = |key: &str| file.info.get(key).cloned().unwrap_or_else(|| "".into());
    Description {
        kind: file.kind,
        display_name: text("displayName"),
        description: text("description"),
        code: file.code.trim().replace("\r\n", "\n"),
        fields: file.fields,
        permissions: file.permissions,
        apis: compiled.apis.iter().cloned().collect(),
        problems: compiled.faults.clone(),
    }
}
