//! How far the edges have got.

use std::time::Duration;

use scriptstore_common::{AdvertiserId, Revision};

use super::{Result, Workflow};
use crate::access::Role;
use crate::fleet::{Confirmation, Edge};
use crate::store::records::ReleaseHead;
use crate::store::{Filter, Page, Query};

impl Workflow {
    /// With an advertiser, each edge says whether it has that advertiser's newest revision.
    pub(crate) async fn edges(&self, adid: Option<&AdvertiserId>, query: Query) -> Result<Page<Edge>> {
        let Some(adid) = adid else { return Ok(self.fleet.edges(None, query).await?) };
        self.require(Role::Viewer, adid)?;
        let head: Option<ReleaseHead> = self.store.first(Filter::adid(adid)).await?;
        let revision = head.map_or(Revision::default(), |head| head.revision);
        Ok(self.fleet.edges(Some((adid, revision)), query).await?)
    }

    pub(crate) async fn wait_for_edges(&self, head: &ReleaseHead, longest_wait: Duration) -> Confirmation {
        self.fleet.confirm(&head.adid, head.revision, longest_wait).await
    }
}
