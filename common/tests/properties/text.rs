//! Decoding files.

use proptest::collection::vec;
use proptest::prelude::*;
use scriptstore_common::text::{BOM, Undecodable, decode, encode};

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

proptest! {
    #![proptest_config(super::seeded())]

    #[test]
    fn unicode_that_starts_in_ascii_reads_back_in_every_form(text in r"[ -~][^\x00]{0,20}[一-龥а-я]{0,40}") {
        for saved in [text.clone(), format!("{BOM}{text}")] {
            for bytes in [utf16(&saved, u16::to_le_bytes), utf16(&saved, u16::to_be_bytes), saved.into()] {
                prop_assert_eq!(decode(&bytes, None), Ok(text.clone()));
            }
        }
    }

    #[test]
    fn what_is_written_reads_back_even_with_nuls(text in r"[\x00a一]{0,8}") {
        prop_assert_eq!(decode(encode(&text).as_bytes(), None), Ok(text));
    }

    #[test]
    fn bytes_with_no_mark_or_nul_are_utf8_or_ambiguous(bytes in vec(prop_oneof![8 => 1..0x80_u8, 1 => 0x80..0xef_u8], 0..12)) {
        let expected = String::from_utf8(bytes.clone()).map_err(|error| {
            let at = error.utf8_error().valid_up_to();
            Undecodable::Ambiguous { line: bytes[..at].split(|&byte| byte == b'\n').count(), byte: bytes[at] }
        });
        prop_assert_eq!(decode(&bytes, None), expected);
    }
}

#[test]
fn a_label_settles_a_code_page_but_yields_to_what_the_bytes_show() {
    let read = |bytes: &[u8], label: &str| decode(bytes, Some(label.parse().unwrap()));
    assert_eq!(read(b"\xc4\xe3", "GBK").unwrap(), "你");
    assert_eq!(read(b"\xc4\xe3", "windows-1252").unwrap(), "Äã");
    assert_eq!(read("\u{feff}é".as_bytes(), "gbk").unwrap(), "é");
    assert_eq!(read(&utf16("{é}", u16::to_be_bytes), "utf-16").unwrap(), "{é}");
    assert!(read(b"a\n\xc4", "gbk").unwrap_err().explain("").starts_with("line 2 is not valid GBK"));
}

#[test]
fn utf32_and_archives_are_named_as_such() {
    for bytes in [&b"\xff\xfe\0\0{\0\0\0"[..], b"{\0\0\0}\0\0\0", b"\0\0\0{\0\0\0}"] {
        assert_eq!(decode(bytes, None), Err(Undecodable::Utf32));
    }
    assert_eq!(decode(b"\x1f\x8b\x08\0\0\0\0\0\x02\x03\xab\xae", None), Err(Undecodable::Binary));
}
