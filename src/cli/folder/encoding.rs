//! Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark.

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub(super) const BOM: char = '\u{feff}';
/// The largest request, as UTF-16.
const LARGEST_MIB: usize = 16;

/// The text has no byte-order mark at its start.
pub(in crate::cli) fn read(path: &Path) -> Result<String, String> {
    let (mut bytes, largest) = (Vec::new(), LARGEST_MIB << 20);
    let read = File::open(path).and_then(|file| file.take(largest as u64 + 1).read_to_end(&mut bytes));
    if read.map_err(|error| format!("cannot read it: {error}"))? > largest {
        return Err(format!("it is larger than the limit of {LARGEST_MIB} MiB"));
    }
    Ok(decode(&bytes)?.trim_start_matches(BOM).to_owned())
}

/// UTF-8, with a mark only if NULs would make it read as something else.
pub(super) fn encode(text: &str) -> String {
    if decode(text.as_bytes()).is_ok_and(|read| read == text) {
        text.to_owned()
    } else {
        format!("{BOM}{text}")
    }
}

fn decode(bytes: &[u8]) -> Result<String, String> {
    // Without a mark, UTF-16 shows in the zero half of each ASCII character.
    let is_zero_at =
        |half: usize| bytes.chunks_exact(2).filter(|unit| unit[half] == 0).count() * 4 > bytes.len();
    match bytes {
        [0xef, 0xbb, 0xbf, ..] => utf8(bytes),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Err("it is UTF-32; save it as UTF-8".to_owned()),
        [0xff, 0xfe, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] => utf16(bytes, u16::from_be_bytes),
        _ => match (is_zero_at(0), is_zero_at(1)) {
            (false, true) => utf16(bytes, u16::from_le_bytes),
            (true, false) => utf16(bytes, u16::from_be_bytes),
            _ => utf8(bytes),
        },
    }
}

fn utf8(bytes: &[u8]) -> Result<String, String> {
    str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
        let at = error.valid_up_to();
        let line = bytes[..at].split(|&byte| byte == b'\n').count();
        format!("line {line} is not valid UTF-8 (byte {:#04x}); save the file as UTF-8", bytes[at])
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let refusal = |cause| format!("it is not valid UTF-16 ({cause}); save the file as UTF-8");
    let (units, []) = bytes.as_chunks() else {
        return Err(refusal("an odd number of bytes"));
    };
    char::decode_utf16(units.iter().copied().map(unit))
        .collect::<Result<_, _>>()
        .map_err(|_| refusal("an unpaired surrogate"))
}
