//! What a caller takes a draft, a version or a release to be.

use super::{Error, Result};
use crate::store::records::Draft;

#[derive(Debug, Clone, Default)]
pub(crate) enum Expected {
    #[default]
    Anything,
    Absent,
    Present,
    /// It has one of these as its etag.
    Etag(Vec<String>),
}

impl Expected {
    /// `etag` is `None` for what does not exist.
    pub(super) fn require(&self, etag: Option<String>, otherwise: Error) -> Result<()> {
        let holds = match self {
            Self::Anything => true,
            Self::Absent => etag.is_none(),
            Self::Present => etag.is_some(),
            Self::Etag(etags) => etag.is_some_and(|etag| etags.contains(&etag)),
        };
        if holds { Ok(()) } else { Err(otherwise) }
    }

    pub(super) fn check(&self, draft: Option<&Draft>) -> Result<()> {
        self.require(draft.map(Draft::etag), Error::DRAFT_CHANGED)
    }
}
