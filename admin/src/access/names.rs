//! Names of users and tokens, which the history must be able to tell apart.

use scriptstore_common::{Message, message};

pub(super) const BUILT_IN: &str = "owner";
const LONGEST: usize = 100;

fn checked(name: String, allows: impl Fn(char) -> bool, refusal: Message) -> Result<String, Message> {
    if !(1..=LONGEST).contains(&name.chars().count()) {
        return Err(message!(
            accountNameLength,
            "it must have from 1 to {limit} characters",
            limit = LONGEST
        ));
    }
    if !name.chars().all(allows) {
        return Err(refusal);
    }
    Ok(name)
}

/// ASCII, so that no other alphabet's letters can imitate it.
#[derive(Debug)]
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
    type Error = Message;

    fn try_from(name: String) -> Result<Self, Message> {
        if Self::fold(&name) == BUILT_IN {
            return Err(message!(
                reservedUserName,
                "{name} is the name of whoever holds SCRIPTSTORE_ADMIN_TOKEN",
                name = BUILT_IN
            ));
        }
        let allows = |c: char| c.is_ascii_alphanumeric() || "._@+-".contains(c);
        checked(
            name,
            allows,
            message!(userNameAlphabet, "it may have only ASCII letters, digits and . _ @ + -"),
        )
        .map(Self)
    }
}

/// Freer than a user's, because the history shows it after its holder's.
#[derive(Debug)]
pub(crate) struct TokenName(String);

impl TokenName {
    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }
}

impl TryFrom<String> for TokenName {
    type Error = Message;

    fn try_from(name: String) -> Result<Self, Message> {
        if name.trim() != name {
            return Err(message!(tokenNameSpaces, "it must not start or end with a space"));
        }
        let allows = |c: char| c.is_alphanumeric() || c.is_ascii_punctuation() || c == ' ';
        checked(
            name,
            allows,
            message!(tokenNameAlphabet, "it may have only letters, digits, spaces and ASCII punctuation"),
        )
        .map(Self)
    }
}
