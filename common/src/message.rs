//! Text for people, with a code and values from which a client can word it in another language.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;
use utoipa::ToSchema;

/// Makes a [`Message`]: `message!(duplicateName, "duplicate name {name}", name = quoted(name))`.
///
/// Each `{placeholder}` is listed after the text, by its name alone or with a value. A code stands for one text
/// everywhere, and clients rely on it. Without values, a message can be a constant.
#[macro_export]
macro_rules! message {
    ($code:ident, $text:literal $(,)?) => {
        $crate::Message::constant(stringify!($code), match format_args!(concat!($text)).as_str() {
            Some(text) => text,
            None => $text,
        })
    };
    ($code:ident, $text:literal, $($name:ident $(= $value:expr)?),+ $(,)?) => {
        match ($(&$crate::message!(@value $name $($value)?),)+) {
            ($($name,)+) => $crate::Message::with_values(
                stringify!($code),
                format!(concat!($text), $($name = $name),+),
                [$((stringify!($name), $crate::message::ToValue::to_value($name))),+],
            ),
        }
    };
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
}

/// It reads as its English text, and its JSON is its code and values.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, ToSchema)]
pub struct Message {
    /// Names the sentence, whatever its wording.
    code: &'static str,
    /// What the sentence mentions: text, a number, or a sentence of its own as `{code, values}`.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    #[schema(value_type = Object, required = false)]
    values: BTreeMap<&'static str, Value>,
    #[serde(skip)]
    text: Cow<'static, str>,
}

/// What fills a placeholder.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[serde(untagged)]
pub enum Value {
    Text(String),
    Number(i128),
    Message(Message),
}

impl Message {
    #[doc(hidden)]
    pub const fn constant(code: &'static str, text: &'static str) -> Self {
        Self { code, values: BTreeMap::new(), text: Cow::Borrowed(text) }
    }

    #[doc(hidden)]
    pub fn with_values<const N: usize>(
        code: &'static str,
        text: String,
        values: [(&'static str, Value); N],
    ) -> Self {
        Self { code, values: values.into(), text: text.into() }
    }

    /// Words that are not ours, such as a library's, and so have no translation.
    pub fn verbatim(text: impl fmt::Display) -> Self {
        message!(verbatim, "{text}", text = text.to_string())
    }

    pub fn code(&self) -> &'static str {
        self.code
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

impl std::ops::Deref for Message {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

#[doc(hidden)]
pub trait ToValue {
    fn to_value(&self) -> Value;
}

impl<T: ToValue + ?Sized> ToValue for &T {
    fn to_value(&self) -> Value {
        (**self).to_value()
    }
}

impl ToValue for Message {
    fn to_value(&self) -> Value {
        Value::Message(self.clone())
    }
}

macro_rules! values {
    ($this:ident => $value:expr, for $($type:ty),+) => {
        $(impl ToValue for $type {
            fn to_value(&self) -> Value {
                let $this = self;
                $value
            }
        })+
    };
}

values!(text => Value::Text(text.to_string()), for str, String, Cow<'_, str>, char);
values!(number => Value::Number(*number as i128), for usize, u64, i64, u32, i32, u16);

#[cfg(test)]
mod tests {
    use serde_json::json;

    #[test]
    fn a_message_reads_as_english_and_serializes_as_its_code_and_values() {
        const FAULT: super::Message = message!(testFault, "has {{braces}}");
        let (name, fault) = ("{count}".to_owned(), FAULT);
        let message = message!(testWhole, "{name} {fault}, {count} times", name, fault, count = name.len());
        assert_eq!(message.to_string(), "{count} has {braces}, 7 times");
        assert_eq!(
            json!(message),
            json!({"code": "testWhole", "values": {"name": name, "fault": {"code": "testFault"}, "count": 7}})
        );
    }
}
