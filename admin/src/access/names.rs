//! Names of users and tokens, which the history must be able to tell apart.

use serde::Deserialize;

pub(super) const BUILT_IN: &str = "owner";
const LONGEST: usize = 100;

fn checked(name: String, allows: impl Fn(char) -> bool, alphabet: &str) -> Result<String, String> {
    if !(1..=LONGEST).contains(&name.chars().count()) {
        return Err(format!("it must have from 1 to {LONGEST} characters"));
    }
    if !name.chars().all(allows) {
        return Err(format!("it may have only {alphabet}"));
    }
    Ok(name)
}

/// ASCII, so that no other alphabet's letters can imitate it.
#[derive(Debug, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct UserName(String);

impl UserName {
    /// The form in which names are unique and are looked up.
    pub(crate) fn fold(name: &str) -> String {
        name.to_ascii_lowercase()
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }
}

impl TryFrom<String> for UserName {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        if Self::fold(&name) == BUILT_IN {
            return Err(format!("{BUILT_IN} is the name of whoever holds SCRIPTSTORE_ADMIN_TOKEN"));
        }
        let allows = |c: char| c.is_ascii_alphanumeric() || "._@+-".contains(c);
        checked(name, allows, "ASCII letters, digits and . _ @ + -").map(Self)
    }
}

/// Freer than a user's, because the history shows it after its holder's.
#[derive(Debug, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct TokenName(String);

impl TokenName {
    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }
}

impl TryFrom<String> for TokenName {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        if name.trim() != name {
            return Err("it must not start or end with a space".to_owned());
        }
        let allows = |c: char| c.is_alphanumeric() || c.is_ascii_punctuation() || c == ' ';
        checked(name, allows, "letters, digits, spaces and ASCII punctuation").map(Self)
    }
}
