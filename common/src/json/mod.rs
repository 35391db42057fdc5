//! Reads untrusted JSON and JSON5 within the nesting limit.

mod reasons;

use std::fmt;

use serde::de::{self, DeserializeOwned, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::{Map, Value};

use crate::{Message, limits, wording};

/// Why some input is not the JSON that was expected.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{path}{}{message}", if path.is_empty() { "" } else { ": " })]
pub struct JsonError {
    /// Where in the value, such as `tags[2].script`; empty for the input as a whole.
    pub path: String,
    /// In English.
    pub message: String,
    /// The same, with its code and values.
    pub reason: Message,
}

impl From<JsonError> for Message {
    fn from(JsonError { path, reason, .. }: JsonError) -> Self {
        if path.is_empty() { reason } else { wording::at_path(&path, reason) }
    }
}

impl JsonError {
    pub fn new(path: String, reason: Message) -> Self {
        Self { path, message: reason.to_string(), reason }
    }

    fn whole(cause: impl fmt::Display) -> Self {
        Self::new(String::new(), reasons::of_syntax(&cause.to_string()))
    }

    /// The place as a JSON pointer, which for a missing field names that field.
    pub fn pointer(&self) -> String {
        let missing = self.message.strip_prefix("missing field `").and_then(|rest| rest.strip_suffix('`'));
        let steps = self.path.split(['.', '[', ']']).chain(missing).filter(|step| !step.is_empty());
        steps.map(pointer_step).collect()
    }
}

pub(crate) fn pointer_step(key: &str) -> String {
    format!("/{}", key.replace('~', "~0").replace('/', "~1"))
}

/// Parses strict JSON.
pub fn parse(bytes: &[u8]) -> Result<Value, JsonError> {
    let mut deserializer = serde_json::Deserializer::from_slice(bytes);
    let value = Bounded(limits::NESTING).deserialize(&mut deserializer).map_err(JsonError::whole)?;
    deserializer.end().map_err(JsonError::whole)?;
    Ok(value)
}

/// Parses JSON as people write it: bare keys, single quotes, comments and trailing commas.
pub fn parse_loose(text: &str) -> Result<Value, JsonError> {
    struct Json5Value(Value);
    impl<'de> Deserialize<'de> for Json5Value {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            Bounded(limits::NESTING).deserialize(deserializer).map(Self)
        }
    }
    json5::from_str::<Json5Value>(text).map(|loose| loose.0).map_err(JsonError::whole)
}

/// Converts a parsed value to a type, naming the field that does not fit.
pub fn typed<T: DeserializeOwned>(value: &Value) -> Result<T, JsonError> {
    serde_path_to_error::deserialize(value).map_err(|error| {
        let path =
            if error.path().iter().next().is_some() { error.path().to_string() } else { String::new() };
        // serde quotes the offending value, which may be a whole script.
        JsonError::new(path, reasons::of_type(&abridge(&error.into_inner().to_string(), 200)))
    })
}

/// Cuts users' text short for a message.
pub fn abridge(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// The integer that a double stands for, if it stands for exactly one.
pub fn exact_integer(number: f64) -> Option<i64> {
    const LARGEST_EXACT: f64 = 9_007_199_254_740_991.0;
    (number.fract() == 0.0 && number.abs() <= LARGEST_EXACT).then_some(number as i64)
}

/// Deserializes a whole number, which JavaScript writers may have stored as a double.
pub fn integer<'de, D: Deserializer<'de>>(deserializer: D) -> Result<i64, D::Error> {
    struct Integer;
    impl Visitor<'_> for Integer {
        type Value = i64;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a whole number")
        }

        fn visit_i64<E>(self, number: i64) -> Result<i64, E> {
            Ok(number)
        }

        fn visit_u64<E: de::Error>(self, number: u64) -> Result<i64, E> {
            number.try_into().map_err(|_| E::invalid_value(de::Unexpected::Unsigned(number), &self))
        }

        fn visit_f64<E: de::Error>(self, number: f64) -> Result<i64, E> {
            exact_integer(number).ok_or_else(|| E::invalid_value(de::Unexpected::Float(number), &self))
        }
    }
    deserializer.deserialize_any(Integer)
}

/// Deserializes `null` as the type's default.
pub fn or_default<'de, D: Deserializer<'de>, T: Deserialize<'de> + Default>(
    deserializer: D,
) -> Result<T, D::Error> {
    Option::deserialize(deserializer).map(Option::unwrap_or_default)
}

/// For leaving out a field that is not set.
pub fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// Whether a value is null, false or an empty list, which is the same as leaving a field out.
pub fn is_unset(value: &Value) -> bool {
    value.is_null() || *value == false || value.as_array().is_some_and(Vec::is_empty)
}

/// As [`integer`], for a field that may be null.
pub fn optional_integer<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<i64>, D::Error> {
    #[derive(Deserialize)]
    struct Integer(#[serde(deserialize_with = "integer")] i64);
    Ok(Option::deserialize(deserializer)?.map(|Integer(number)| number))
}

/// Builds a value with at most this many more levels. The parsers recurse through it, so it bounds
/// their stack too.
#[derive(Clone, Copy)]
struct Bounded(usize);

impl Bounded {
    fn deeper<E: de::Error>(self) -> Result<Self, E> {
        self.0.checked_sub(1).map(Self).ok_or_else(|| E::custom(reasons::too_deep()))
    }
}

impl<'de> DeserializeSeed<'de> for Bounded {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Value, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Bounded {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_i64<E>(self, value: i64) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_u64<E>(self, value: u64) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Value, E> {
        serde_json::Number::from_f64(value).map(Value::Number).ok_or_else(|| E::custom(reasons::NOT_FINITE))
    }

    fn visit_str<E>(self, value: &str) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Value, A::Error> {
        let inner = self.deeper()?;
        let mut array = Vec::new();
        while let Some(item) = items.next_element_seed(inner)? {
            array.push(item);
        }
        Ok(Value::Array(array))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Value, A::Error> {
        let inner = self.deeper()?;
        let mut object = Map::new();
        while let Some(key) = entries.next_key::<String>()? {
            object.insert(key, entries.next_value_seed(inner)?);
        }
        Ok(Value::Object(object))
    }
}
