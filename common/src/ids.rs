//! Identifiers that are valid by construction.

use std::borrow::Borrow;
use std::fmt;
use std::str::FromStr;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, LazyLock};
use std::time::{SystemTime, UNIX_EPOCH};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use serde_json::Value;

use crate::{Message, json, limits, message};

/// Milliseconds since the epoch.
pub fn now_ms() -> i64 {
    SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |since| since.as_millis() as i64)
}

/// Why some text is not an id.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("{}", Message::from(*self))]
pub enum InvalidId {
    Empty,
    TooLong,
    ControlCharacter,
    NotText,
    NotObjectId,
}

impl From<InvalidId> for Message {
    fn from(error: InvalidId) -> Self {
        match error {
            InvalidId::Empty => message!(adidEmpty, "adid is empty"),
            InvalidId::TooLong => {
                let limit = limits::ADID_CHARS;
                message!(adidTooLong, "adid is longer than the limit of {limit} characters", limit)
            }
            InvalidId::ControlCharacter => message!(adidHasControl, "adid contains a control character"),
            InvalidId::NotText => message!(adidNotText, "adid must be a string or a whole number"),
            InvalidId::NotObjectId => message!(notObjectId, "the id is not an ObjectId (24 hex digits)"),
        }
    }
}

/// An advertiser's id: any short text without control characters.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AdvertiserId(Arc<str>);

impl AdvertiserId {
    /// Checks `text` without allocating.
    pub fn check(text: &str) -> Result<(), InvalidId> {
        if text.is_empty() {
            Err(InvalidId::Empty)
        } else if text.len() > limits::ADID_CHARS && text.chars().count() > limits::ADID_CHARS {
            Err(InvalidId::TooLong)
        } else if text.chars().any(char::is_control) {
            Err(InvalidId::ControlCharacter)
        } else {
            Ok(())
        }
    }

    /// Reads a JSON string, or a number as its digits. A number too large to be exact is refused,
    /// because rounding it would name another advertiser.
    pub fn from_json(value: &Value) -> Result<Self, InvalidId> {
        match value {
            Value::String(text) => text.parse(),
            Value::Number(number) if !number.is_f64() => number.to_string().parse(),
            Value::Number(number) => {
                number.as_f64().and_then(json::exact_integer).ok_or(InvalidId::NotText)?.to_string().parse()
            }
            _ => Err(InvalidId::NotText),
        }
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The id as one segment of a URL's path.
    pub fn path_segment(&self) -> String {
        const RESERVED: &percent_encoding::AsciiSet =
            &percent_encoding::NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.');
        percent_encoding::utf8_percent_encode(&self.0, RESERVED).to_string()
    }
}

impl FromStr for AdvertiserId {
    type Err = InvalidId;

    fn from_str(text: &str) -> Result<Self, InvalidId> {
        Self::check(text).map(|()| Self(text.into()))
    }
}

impl Borrow<str> for AdvertiserId {
    fn borrow(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for AdvertiserId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for AdvertiserId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}

impl Serialize for AdvertiserId {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.0)
    }
}

impl<'de> Deserialize<'de> for AdvertiserId {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_json(&Value::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

/// A record's id, laid out as a MongoDB ObjectId and written as 24 hex digits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RecordId([u8; 12]);

impl RecordId {
    /// A new id. Those made by one process sort in the order they were made.
    pub fn generate() -> Self {
        static PROCESS: LazyLock<[u8; 5]> = LazyLock::new(rand::random);
        static COUNTER: AtomicU32 = AtomicU32::new(0);
        let mut bytes = [0; 12];
        bytes[..4].copy_from_slice(&((now_ms() / 1000) as u32).to_be_bytes());
        bytes[4..9].copy_from_slice(&*PROCESS);
        bytes[9..].copy_from_slice(&COUNTER.fetch_add(1, Ordering::Relaxed).to_be_bytes()[1..]);
        Self(bytes)
    }

    pub const fn from_bytes(bytes: [u8; 12]) -> Self {
        Self(bytes)
    }

    pub const fn bytes(self) -> [u8; 12] {
        self.0
    }
}

impl FromStr for RecordId {
    type Err = InvalidId;

    fn from_str(text: &str) -> Result<Self, InvalidId> {
        let mut bytes = [0; 12];
        hex::decode_to_slice(text, &mut bytes).map_err(|_| InvalidId::NotObjectId)?;
        Ok(Self(bytes))
    }
}

impl fmt::Display for RecordId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&hex::encode(self.0))
    }
}

impl fmt::Debug for RecordId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Serialize for RecordId {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for RecordId {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}

/// Orders one advertiser's publishes and unpublishes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Revision(#[serde(deserialize_with = "json::integer")] pub i64);

impl Revision {
    /// The revision after this one. It follows the clock, so that it also outranks revisions which
    /// a restored backup has forgotten.
    pub fn next(self) -> Self {
        Self(self.0.saturating_add(1).max(now_ms()))
    }
}

impl fmt::Display for Revision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_numeric_adid_means_its_digits_only_when_it_is_exact() {
        assert_eq!(AdvertiserId::from_json(&json!(234)).unwrap().as_str(), "234");
        assert_eq!(AdvertiserId::from_json(&json!(234.0)).unwrap().as_str(), "234");
        assert_eq!(AdvertiserId::from_json(&json!(2.5)), Err(InvalidId::NotText));
        assert_eq!(AdvertiserId::from_json(&json!(1e25)), Err(InvalidId::NotText));
    }

    #[test]
    fn the_adid_limit_counts_characters() {
        assert!("商".repeat(128).parse::<AdvertiserId>().is_ok());
        assert_eq!("a".repeat(129).parse::<AdvertiserId>(), Err(InvalidId::TooLong));
        assert_eq!("a\nb".parse::<AdvertiserId>(), Err(InvalidId::ControlCharacter));
    }

    #[test]
    fn a_revision_rises_even_when_it_is_ahead_of_the_clock() {
        let ahead = Revision(now_ms() + 1_000_000);
        assert_eq!(ahead.next(), Revision(ahead.0 + 1));
        assert!(Revision(5).next().0 > 1_000_000_000_000);
    }
}
