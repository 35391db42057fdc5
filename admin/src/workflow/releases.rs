//! Reading what is live, and what a debugging browser sees in its place.

use scriptstore_common::debug::Target;
use scriptstore_common::model::{Container, Converted};
use scriptstore_common::{AdvertiserId, RecordId};

use super::versions::usable_version;
use super::{Result, Workflow};
use crate::store::records::{Draft, ReleaseContent, ReleaseHead, Version};
use crate::store::{Filter, Query, Store};

impl Workflow {
    /// Oldest first.
    pub(crate) async fn releases(&self, filter: Filter) -> Result<Vec<ReleaseContent>> {
        Ok(self.store.find(Query::all(filter.eq("live", true)).ascending("_id")).await?)
    }

    pub(crate) async fn release(&self, adid: &AdvertiserId) -> Result<Option<ReleaseContent>> {
        Ok(self.store.first(Filter::adid(adid).eq("live", true)).await?)
    }

    pub(super) async fn live_version(&self, adid: &AdvertiserId) -> Result<Option<RecordId>> {
        let head: Option<ReleaseHead> = self.store.first(Filter::adid(adid).eq("live", true)).await?;
        Ok(head.map(|head| head.vid))
    }

    /// The advertiser's draft or version in release form.
    pub(crate) async fn converted(&self, adid: &AdvertiserId, target: Target) -> Result<Option<Converted>> {
        let Some((vid, container)) = unpublished(&self.store, adid, target).await? else { return Ok(None) };
        Ok(Some(Converted { vid, content: container.convert()? }))
    }
}

/// The id and content of a draft or version, only if it is this advertiser's.
pub(super) async fn unpublished(
    store: &Store,
    adid: &AdvertiserId,
    target: Target,
) -> Result<Option<(RecordId, Container)>> {
    Ok(match target {
        Target::Draft => {
            store.first(Filter::adid(adid)).await?.map(|draft: Draft| (draft.id, draft.container))
        }
        Target::Version(id) => {
            let version: Option<Version> = store.first(usable_version(Some(adid), id)).await?;
            version.map(|version| (version.id, version.container))
        }
    })
}
