//! Publishing and unpublishing. One compare-and-set on the release record commits either.

use scriptstore_common::model::ConvertedContent;
use scriptstore_common::{AdvertiserId, RecordId, Revision, now_ms};

use super::bundling::Compiled;
use super::versions::unedited;
use super::{ATTEMPTS, Error, Result, Workflow};
use crate::store::records::{Label, Release, ReleaseHead, Stage, Version};

impl Workflow {
    pub(crate) async fn publish_version(&self, adid: Option<&AdvertiserId>, id: RecordId) -> Result<Release> {
        for _ in 0..ATTEMPTS {
            let version = self.required_version(adid, id).await?;
            let compiled = Compiled::checked(&version).await?;
            if version.sealed
                || self.store.update::<Version>(unedited(&version), [("sealed", true.into())]).await?
            {
                return self.commit(compiled).await;
            }
        }
        Err(Error::CONTENDED)
    }

    /// Saves the draft as a version and publishes that.
    pub(crate) async fn publish_draft(&self, adid: &AdvertiserId, label: Label) -> Result<Release> {
        let draft = self.draft(adid).await?.ok_or(Error::NO_DRAFT)?;
        self.publish_new(Version::new(adid, label, draft.container)).await
    }

    /// Saves tags that are in release form as a version and publishes that.
    pub(crate) async fn publish_converted(
        &self,
        adid: &AdvertiserId,
        content: &ConvertedContent,
    ) -> Result<Release> {
        self.publish_new(Version::new(adid, Label::default(), content.to_container())).await
    }

    async fn publish_new(&self, version: Version) -> Result<Release> {
        let compiled = Compiled::checked(&version).await?;
        self.insert_version(&Version { sealed: true, ..version }).await?;
        self.commit(compiled).await
    }

    async fn commit(&self, compiled: Compiled) -> Result<Release> {
        let mut built: Option<Release> = None;
        for _ in 0..ATTEMPTS {
            let previous = self.relay.settled_head(&compiled.adid).await?;
            let head = self.next_head(&compiled.adid, compiled.vid, previous.as_ref());
            // The bundle holds the record's id, which changes only when two first publishes race.
            let release = match built.take() {
                Some(built) if built.head.id == head.id => Release { head, ..built },
                _ => compiled.release(head).await?,
            };
            if self.relay.commit(previous.map(|previous| previous.revision), &release).await? {
                self.relay.metrics().publishes.inc();
                tracing::info!(adid = ?compiled.adid, vid = %compiled.vid, by = ?self.actor.name, "published");
                return Ok(release);
            }
            built = Some(release);
        }
        Err(Error::CONTENDED)
    }

    /// False if nothing was live.
    pub(crate) async fn unpublish(&self, adid: &AdvertiserId) -> Result<bool> {
        for _ in 0..ATTEMPTS {
            let Some(previous) = self.relay.settled_head(adid).await?.filter(|head| head.live) else {
                return Ok(false);
            };
            let head = ReleaseHead { live: false, ..self.next_head(adid, previous.vid, Some(&previous)) };
            if self.relay.commit(Some(previous.revision), &Release::unpublished(head)).await? {
                self.relay.metrics().unpublishes.inc();
                tracing::info!(?adid, by = ?self.actor.name, "unpublished");
                return Ok(true);
            }
        }
        Err(Error::CONTENDED)
    }

    fn next_head(&self, adid: &AdvertiserId, vid: RecordId, previous: Option<&ReleaseHead>) -> ReleaseHead {
        ReleaseHead {
            id: previous.map_or_else(RecordId::generate, |previous| previous.id),
            vid,
            adid: adid.clone(),
            revision: previous.map_or(Revision::default(), |previous| previous.revision).next(),
            live: true,
            stage: Stage::COMMITTED,
            at: now_ms(),
            by: self.actor.name.clone(),
        }
    }
}
