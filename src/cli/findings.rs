//! An error or warning about one place in the content.

use serde::{Deserialize, Serialize};

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Finding {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) code: Option<String>,
    #[serde(alias = "detail")]
    pub(super) message: String,
    #[serde(default)]
    pub(super) pointer: String,
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    pub(super) file: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) column: Option<usize>,
}

impl Finding {
    /// In the form that editors and CI logs link to the place.
    pub(super) fn describe(&self, severity: &str) -> String {
        let mut place = self.file.as_ref().unwrap_or(&self.pointer).clone();
        place.extend([self.line, self.column].iter().flatten().map(|number| format!(":{number}")));
        let code = self.code.as_ref().map(|code| format!(" [{code}]")).unwrap_or_default();
        let separator = if place.is_empty() { "" } else { ": " };
        format!("{place}{separator}{severity}: {}{code}", self.message)
    }
}
