//! Reviewing content without publishing it.

use scriptstore_common::model::Container;
use scriptstore_common::{AdvertiserId, RecordId};

use super::bundling::compute;
use super::{Error, Result, Workflow};
use crate::access::Role;
use crate::compile::{self, Review};

/// What to review.
pub(crate) enum Candidate {
    Draft,
    Version(RecordId),
    /// Content that is not saved, and need not be valid.
    Given(Container),
}

impl Workflow {
    /// Changes nothing. What is wrong with the content is in the review, and is not a failure.
    pub(crate) async fn check(&self, adid: &AdvertiserId, candidate: Candidate) -> Result<Review> {
        self.require(Role::Viewer, adid)?;
        let (vid, container) = match candidate {
            Candidate::Draft => {
                let draft = self.draft(adid).await?.ok_or(Error::NO_DRAFT)?;
                (draft.id, draft.container)
            }
            Candidate::Version(id) => (id, self.required_version(Some(adid), id).await?.container),
            Candidate::Given(container) => (RecordId::generate(), container),
        };
        let adid = adid.clone();
        compute(move || compile::review(&adid, vid, &container).map_err(Error::internal)).await
    }
}
