//! An export's values, however they are spelled.

use std::ops::Deref;

use scriptstore_common::json::{exact_integer, or_default};
use scriptstore_common::{Message, message};
use serde::Deserialize;
use serde_json::Value;

const NOT_TEXT: Message = message!(scalarExpected, "expected a string, a number or a boolean");
const NOT_A_FLAG: Message = message!(flagExpected, "expected true or false");
/// As [`Spelling`] has it.
const NOT_A_PARAMETER: Message =
    message!(parameterExpected, "expected a parameter, such as {{\"key\": \"html\", \"value\": \"…\"}}");

/// serde passes on only the text of these types' errors.
pub(super) fn with_code(error: Message) -> Message {
    [NOT_TEXT, NOT_A_FLAG, NOT_A_PARAMETER].into_iter().find(|known| **known == *error).unwrap_or(error)
}

/// A string, or a number or boolean as one.
#[derive(Clone, Default, Deserialize)]
#[serde(try_from = "Value")]
pub(super) struct Text(String);

impl TryFrom<Value> for Text {
    type Error = Message;

    fn try_from(value: Value) -> Result<Self, Self::Error> {
        match value {
            Value::String(text) => Ok(Self(text)),
            Value::Array(_) | Value::Object(_) | Value::Null => Err(NOT_TEXT),
            scalar => Ok(Self(match scalar.as_f64().and_then(exact_integer) {
                Some(whole) => whole.to_string(),
                None => scalar.to_string(),
            })),
        }
    }
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        Self(text)
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl Text {
    pub(super) fn word(&self) -> String {
        word(self)
    }
}

/// An enum's value, such that `DOM_READY` and `domReady` are both `domready`.
pub(super) fn word(text: &str) -> String {
    text.replace('_', "").to_ascii_lowercase()
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(try_from = "Text")]
pub(super) struct Flag(pub(super) bool);

impl TryFrom<Text> for Flag {
    type Error = Message;

    fn try_from(text: Text) -> Result<Self, Self::Error> {
        text.word().parse().map(Self).map_err(|_| NOT_A_FLAG)
    }
}

/// `{type, key, value | list | map}`, or a bare value.
#[derive(Clone, Default, Deserialize)]
#[serde(from = "Spelling")]
pub(super) struct Parameter {
    pub(super) r#type: Text,
    pub(super) key: Text,
    pub(super) value: Text,
    pub(super) list: Vec<Parameter>,
    pub(super) map: Parameters,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a parameter, such as {\"key\": \"html\", \"value\": \"…\"}")]
enum Spelling {
    Full {
        #[serde(default, deserialize_with = "or_default")]
        r#type: Text,
        #[serde(default, deserialize_with = "or_default")]
        key: Text,
        #[serde(default, deserialize_with = "or_default")]
        value: Text,
        #[serde(default, deserialize_with = "or_default")]
        list: Vec<Parameter>,
        #[serde(default, deserialize_with = "or_default")]
        map: Parameters,
    },
    Bare(Text),
}

impl From<Spelling> for Parameter {
    fn from(spelling: Spelling) -> Self {
        match spelling {
            Spelling::Full { r#type, key, value, list, map } => Self { r#type, key, value, list, map },
            Spelling::Bare(value) => Self { value, ..Self::default() },
        }
    }
}

impl Parameter {
    pub(super) fn row<const N: usize>(cells: [(&str, &str); N]) -> Self {
        Self { map: Parameters::of(cells), ..Self::default() }
    }

    pub(super) fn is_true(&self) -> bool {
        self.value.eq_ignore_ascii_case("true")
    }
}

#[derive(Clone, Default, Deserialize)]
pub(super) struct Parameters(pub(super) Vec<Parameter>);

impl Parameters {
    pub(super) fn of<const N: usize>(fields: [(&str, &str); N]) -> Self {
        let mut parameters = Self::default();
        fields.into_iter().for_each(|(key, value)| parameters.set(key, value));
        parameters
    }

    pub(super) fn get(&self, key: &str) -> Option<&Parameter> {
        self.0.iter().find(|parameter| &*parameter.key == key)
    }

    /// Empty if it is missing.
    pub(super) fn text(&self, key: &str) -> &str {
        self.get(key).map_or("", |parameter| &parameter.value)
    }

    pub(super) fn is_true(&self, key: &str) -> bool {
        self.get(key).is_some_and(Parameter::is_true)
    }

    pub(super) fn list(&self, key: &str) -> &[Parameter] {
        self.get(key).map_or(&[], |parameter| &parameter.list)
    }

    /// Empty if it is missing.
    pub(super) fn take(&mut self, key: &str) -> Parameter {
        self.0.extract_if(.., |parameter| &*parameter.key == key).reduce(|first, _| first).unwrap_or_default()
    }

    pub(super) fn set(&mut self, key: &str, value: &str) {
        self.take(key);
        self.0.push(Parameter { key: key.into(), value: value.into(), ..Parameter::default() });
    }

    pub(super) fn set_list(&mut self, key: &str, list: Vec<Parameter>) {
        self.take(key);
        self.0.push(Parameter { key: key.into(), list, ..Parameter::default() });
    }
}
