//! How far the edges have got.

use std::time::Duration;

use scriptstore_common::{AdvertiserId, Revision};

use super::{Result, Workflow};
use crate::fleet::{Confirmation, Edge};
use crate::store::Filter;
use crate::store::records::ReleaseHead;

impl Workflow {
    /// With an advertiser, each edge says whether it has that advertiser's newest revision.
    pub(crate) async fn edges(&self, adid: Option<&AdvertiserId>) -> Result<Vec<Edge>> {
        let Some(adid) = adid else { return Ok(self.fleet.edges(None).await?) };
        let head: Option<ReleaseHead> = self.store.first(Filter::adid(adid)).await?;
        let revision = head.map_or(Revision::default(), |head| head.revision);
        Ok(self.fleet.edges(Some((adid, revision))).await?)
    }

    pub(crate) async fn wait_for_edges(&self, head: &ReleaseHead, patience: Duration) -> Confirmation {
        self.fleet.confirm(&head.adid, head.revision, patience).await
    }
}
