//! Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, or a named code page.

use std::str::FromStr;

use encoding_rs::{DecoderResult, UTF_8, UTF_16BE, UTF_16LE};
use serde_json::Value;

use crate::{Message, json, message};

pub const BOM: char = '\u{feff}';

/// An encoding that a user has named, by one of the labels that browsers know.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

/// Why a label is no [`Encoding`].
pub static UNKNOWN_ENCODING: Message =
    message!(unknownEncoding, "it must name an encoding, such as windows-1252, gbk, shift_jis or utf-16le");

impl FromStr for Encoding {
    type Err = &'static str;

    fn from_str(label: &str) -> Result<Self, Self::Err> {
        let known = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        known.map(Self).ok_or(&UNKNOWN_ENCODING)
    }
}

/// Why some bytes are not text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Undecodable {
    Utf32,
    /// It has NULs, as no code page's text has.
    Binary,
    /// It is not UTF-8, and nothing says what it is.
    Ambiguous {
        line: usize,
        byte: u8,
    },
    /// It breaks the encoding that it shows, or that was named.
    Broken {
        encoding: Encoding,
        line: usize,
    },
}

impl Undecodable {
    /// `option` is what the user writes before an encoding's label, such as `--encoding `.
    pub fn explain(&self, option: &str) -> String {
        self.reason(option).to_string()
    }

    /// The same, with its code and values.
    pub fn reason(&self, option: &str) -> Message {
        match self {
            Self::Utf32 => message!(isUtf32, "it is UTF-32; save it as UTF-8"),
            Self::Binary => message!(
                notText,
                "it does not look like text; unpack it if it is an archive, or give {option}utf-16le if it is that",
                option
            ),
            Self::Ambiguous { line, byte } => message!(
                encodingAmbiguous,
                "line {line} is not valid UTF-8 (byte {byte}), and the file does not say which encoding it \
                 has; name it, as in {option}windows-1252 or {option}gbk, or save the file as UTF-8",
                line,
                byte = format!("{byte:#04x}"),
                option
            ),
            Self::Broken { encoding: Encoding(encoding), line } => {
                let encoding = encoding.name();
                message!(
                    encodingBroken,
                    "line {line} is not valid {encoding}; save the file as UTF-8",
                    line,
                    encoding
                )
            }
        }
    }
}

/// The text, without byte-order marks at its start. What the bytes show of their encoding outranks
/// `named`, and without either they must be UTF-8. No character is ever replaced.
pub fn decode(bytes: &[u8], named: Option<Encoding>) -> Result<String, Undecodable> {
    let known = evident(bytes)?.or(named.map(|named| named.0));
    let encoding = known.unwrap_or(UTF_8);
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or_default());
    if decoder.decode_to_string_without_replacement(bytes, &mut text, true).0 == DecoderResult::InputEmpty {
        text.drain(..text.len() - text.trim_start_matches(BOM).len());
        return Ok(text);
    }
    let line = text.split('\n').count();
    Err(match (known, bytes.get(text.len())) {
        (None, Some(&byte)) if !bytes.contains(&0) => Undecodable::Ambiguous { line, byte },
        (None, _) => Undecodable::Binary,
        (Some(_), _) => Undecodable::Broken { encoding: Encoding(encoding), line },
    })
}

/// The loose JSON in a file's text. The error says what the file holds instead.
pub fn parse_json(text: &str) -> Result<Value, Message> {
    let is_fence = |line: &str| ["```", "~~~"].iter().any(|fence| line.trim_start().starts_with(fence));
    json::parse_loose(text).map_err(|error| match text.trim_start().chars().next() {
        None => message!(fileEmpty, "the file is empty"),
        Some('<') => message!(fileIsMarkup, "the file is not JSON, but a web page or XML"),
        Some(first) if first == '`' || text.lines().any(is_fence) => {
            message!(fileHasFence, "the file is not JSON: remove the Markdown fence around it")
        }
        Some(_) => message!(fileNotJson, "the file is not JSON: {reason}", reason = error.reason),
    })
}

/// UTF-8, with a mark only if NULs would make it read as something else.
pub fn encode(text: &str) -> String {
    if evident(text.as_bytes()) == Ok(None) { text.to_owned() } else { format!("{BOM}{text}") }
}

/// Without a mark, UTF-16 shows in the zero half of an ASCII character: the first one, or most.
fn evident(bytes: &[u8]) -> Result<Option<&'static encoding_rs::Encoding>, Undecodable> {
    let is_zero_at =
        |half: usize| bytes.chunks_exact(2).filter(|unit| unit[half] == 0).count() * 4 > bytes.len();
    Ok(match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] | [1..0x80, 0, 0, 0, ..] | [0, 0, 0, 1..0x80, ..] => {
            return Err(Undecodable::Utf32);
        }
        [0xef, 0xbb, 0xbf, ..] => Some(UTF_8),
        [0xff, 0xfe, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] => Some(UTF_16BE),
        _ => match (is_zero_at(0), is_zero_at(1), bytes) {
            (false, true, _) | (false, false, [1..0x80, 0, ..]) => Some(UTF_16LE),
            (true, false, _) | (false, false, [0, 1..0x80, ..]) => Some(UTF_16BE),
            _ => None,
        },
    })
}
