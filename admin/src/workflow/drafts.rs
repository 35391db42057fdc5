//! Reading and writing an advertiser's draft.

use scriptstore_common::model::{Container, ValidContainer};
use scriptstore_common::{AdvertiserId, RecordId, now_ms};

use super::{ATTEMPTS, Error, Result, Workflow};
use crate::store::records::{Draft, Label, Version};
use crate::store::{Filter, Query};

impl Workflow {
    /// Oldest first.
    pub(crate) async fn drafts(&self, filter: Filter) -> Result<Vec<Draft>> {
        Ok(self.store.find(Query::all(filter).ascending("creation").ascending("_id")).await?)
    }

    pub(crate) async fn draft(&self, adid: &AdvertiserId) -> Result<Option<Draft>> {
        Ok(self.store.first(Filter::adid(adid)).await?)
    }

    pub(crate) async fn create_draft(&self, adid: &AdvertiserId, container: ValidContainer) -> Result<Draft> {
        let created = self.write_draft(adid, None, container.into_inner()).await?;
        created.ok_or(Error::Conflict("this advertiser has a draft already"))
    }

    /// Replaces the draft, or creates it.
    pub(crate) async fn save_draft(&self, adid: &AdvertiserId, container: ValidContainer) -> Result<Draft> {
        self.overwrite_draft(adid, container.into_inner(), false).await
    }

    /// Makes the draft a copy of a version, or empty. With `keep`, the draft that it replaces is
    /// saved as a version first.
    pub(crate) async fn load_draft(
        &self,
        adid: &AdvertiserId,
        from: Option<RecordId>,
        keep: bool,
    ) -> Result<Draft> {
        let container = match from {
            Some(id) => self.required_version(Some(adid), id).await?.container,
            None => Container::default(),
        };
        self.overwrite_draft(adid, container, keep).await
    }

    pub(crate) async fn delete_draft(&self, draft: &Draft) -> Result<bool> {
        Ok(self.store.delete::<Draft>(Filter::id(draft.id)).await?)
    }

    async fn overwrite_draft(&self, adid: &AdvertiserId, container: Container, keep: bool) -> Result<Draft> {
        for _ in 0..ATTEMPTS {
            let current = self.draft(adid).await?;
            if keep && let Some(draft) = &current {
                self.insert_version(&Version::new(adid, Label::default(), draft.container.clone())).await?;
            }
            if let Some(saved) = self.write_draft(adid, current.as_ref(), container.clone()).await? {
                return Ok(saved);
            }
        }
        Err(Error::CONTENDED)
    }

    /// `None` if the draft is no longer `current`.
    async fn write_draft(
        &self,
        adid: &AdvertiserId,
        current: Option<&Draft>,
        container: Container,
    ) -> Result<Option<Draft>> {
        let draft = Draft {
            id: current.map_or_else(RecordId::generate, |current| current.id),
            creation: current.map_or(0, |current| current.creation + 1).max(now_ms()),
            adid: adid.clone(),
            version_key: current.map_or(0, |current| current.version_key),
            container,
        };
        let written = match current {
            Some(current) => {
                self.store.replace(Filter::id(current.id).eq("creation", current.creation), &draft).await?
            }
            None => self.store.insert(&draft).await?,
        };
        Ok(written.then_some(draft))
    }
}
