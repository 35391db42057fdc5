//! File names, `ADVERTISER.REVISION.CONTENT`. They say enough for a start to open no file, and they
//! still give the revision when a file is damaged.

use scriptstore_common::feed::{Listing, Message, Payload};
use scriptstore_common::{AdvertiserId, Revision};
use sha2::{Digest, Sha256};

/// A longer id would not fit in a file name as hex, so it is named by its hash.
const LONGEST_SPELLED: usize = 100;
const HASHED: &str = "sha256-";

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Content {
    /// Only the revision of a release for which there was no room.
    Marker,
    Unpublished,
    Release,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Name {
    pub(super) adid: AdvertiserId,
    pub(super) revision: Revision,
    pub(super) content: Content,
}

impl Content {
    fn extension(self) -> &'static str {
        match self {
            Self::Marker => "marker",
            Self::Unpublished => "unpublished",
            Self::Release => "release",
        }
    }
}

impl Name {
    pub(super) fn of(message: &Message) -> Self {
        let content = match message.payload {
            Payload::Release(_) => Content::Release,
            Payload::Reference => Content::Marker,
            Payload::Unpublished => Content::Unpublished,
        };
        Self { adid: message.adid.clone(), revision: message.revision, content }
    }

    /// `look_inside` is called for an id that the name does not spell.
    pub(super) fn parse(text: &str, look_inside: impl FnOnce() -> Option<AdvertiserId>) -> Option<Self> {
        let (stem, rest) = text.split_once('.')?;
        let (revision, extension) = rest.split_once('.')?;
        let contents = [Content::Release, Content::Unpublished, Content::Marker];
        let content = contents.into_iter().find(|content| content.extension() == extension)?;
        let adid = if stem.starts_with(HASHED) {
            look_inside()?
        } else {
            String::from_utf8(hex::decode(stem).ok()?).ok()?.parse().ok()?
        };
        let name = Self { adid, revision: Revision(revision.parse().ok()?), content };
        (name.text() == text).then_some(name)
    }

    pub(super) fn text(&self) -> String {
        let stem = match self.adid.as_str() {
            adid if adid.len() <= LONGEST_SPELLED => hex::encode(adid),
            adid => format!("{HASHED}{}", hex::encode(Sha256::digest(adid))),
        };
        format!("{stem}.{}.{}", self.revision, self.content.extension())
    }

    /// Of two files for one advertiser, the higher one stays.
    pub(super) fn rank(&self) -> (Revision, Content) {
        (self.revision, self.content)
    }

    pub(super) fn listing(&self) -> Listing {
        let live = self.content != Content::Unpublished;
        Listing { adid: self.adid.clone(), revision: self.revision, live }
    }

    /// What stands in for this release when its bytes cannot be kept.
    pub(super) fn marker(&self) -> Message {
        Message { adid: self.adid.clone(), revision: self.revision, payload: Payload::Reference }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn any_id_has_a_short_plain_name_that_reads_back(adid in r"[./\\A]{1,4}|\PC{1,128}", revision: i64) {
            let name = Name { adid: adid.parse().unwrap(), revision: Revision(revision), content: Content::Unpublished };
            let text = name.text();
            prop_assert!(text.len() <= 255 && !text.starts_with('.'));
            prop_assert!(text.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'.' | b'-')));
            prop_assert_eq!(Name::parse(&text, || Some(name.adid.clone())), Some(name));
        }
    }
}
