//! The admin-to-edge `Message`.

use bytes::Bytes;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use scriptstore_common::Revision;
use scriptstore_common::feed::{Bundle, FORMAT, Message, MessageError, Payload};

use crate::{adid, record_id};

fn message() -> impl Strategy<Value = Message> {
    let part = || vec(any::<u8>(), 0..60).prop_map(Bytes::from);
    let release = (record_id(), "[0-9a-f]{20}", part(), part(), part()).prop_map(
        |(vid, digest, script_gzip, script_brotli, json_gzip)| {
            Payload::Release(Bundle { vid, digest, script_gzip, script_brotli, json_gzip })
        },
    );
    let payload = prop_oneof![Just(Payload::Reference), Just(Payload::Unpublished), release];
    (adid(), (0..i64::MAX).prop_map(Revision), payload).prop_map(|(adid, revision, payload)| Message {
        adid,
        revision,
        payload,
    })
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn it_decodes_to_what_was_encoded(message in message()) {
        prop_assert_eq!(Message::decode(message.encode()), Ok(message));
    }

    #[test]
    fn any_changed_byte_is_noticed(message in message(), at: Index, flipped in 1..=u8::MAX) {
        let mut bytes = message.encode().to_vec();
        *at.get_mut(&mut bytes) ^= flipped;
        prop_assert!(Message::decode(bytes.into()).is_err());
    }

    #[test]
    fn a_cut_or_lengthened_message_is_damaged(message in message(), at: Index, extra in vec(any::<u8>(), 1..9)) {
        let bytes = message.encode();
        prop_assert_eq!(Message::decode(bytes.slice(..at.index(bytes.len()))), Err(MessageError::Damaged));
        prop_assert_eq!(Message::decode([&bytes[..], &extra].concat().into()), Err(MessageError::Damaged));
    }

    #[test]
    fn a_newer_format_is_told_from_damage(format in FORMAT + 1..=u16::MAX, rest in vec(any::<u8>(), 0..40)) {
        let bytes = [&b"SSRM"[..], &format.to_be_bytes(), &rest].concat();
        prop_assert_eq!(Message::decode(bytes.into()), Err(MessageError::Newer(format)));
    }

    #[test]
    fn a_right_checksum_does_not_make_nonsense_a_message(length in 0..60_u32, rest in vec(any::<u8>(), 0..40)) {
        let mut bytes = [&b"SSRM"[..], &FORMAT.to_be_bytes(), &length.to_be_bytes(), &rest].concat();
        bytes.extend(crc32fast::hash(&bytes).to_be_bytes());
        prop_assert_eq!(Message::decode(bytes.into()), Err(MessageError::Damaged));
    }
}
