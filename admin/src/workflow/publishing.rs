//! Publishing and unpublishing. One compare-and-set on the release record commits either.

use std::collections::HashSet;

use scriptstore_common::model::{Container, ConvertedContent};
use scriptstore_common::{AdvertiserId, RecordId, Revision, now_ms};

use super::bundling::Compiled;
use super::versions::unedited;
use super::{ATTEMPTS, Error, Expected, Result, Workflow};
use crate::access::Role;
use crate::store::Filter;
use crate::store::records::{Action, Event, Label, Release, ReleaseHead, Stage, Version};

/// What content was made from, and so what must still hold when it is committed.
#[derive(Clone, Copy)]
pub(super) enum Precondition<'a> {
    Nothing,
    /// This release is still the current one.
    Release(&'a ReleaseHead),
    /// No tag has been paused since this draft was read, which was after `revision` was.
    Draft {
        container: &'a Container,
        revision: Option<Revision>,
    },
}

impl Workflow {
    pub(crate) async fn publish_version(&self, adid: Option<&AdvertiserId>, id: RecordId) -> Result<Release> {
        for _ in 0..ATTEMPTS {
            let version = self.required_version(adid, id).await?;
            self.require(Role::Publisher, &version.adid)?;
            let compiled = Compiled::checked(&version).await?;
            if version.sealed
                || self.store.update::<Version>(unedited(&version), [("sealed", true.into())]).await?
            {
                return self.commit(compiled, &version.label).await;
            }
        }
        Err(Error::CONTENDED)
    }

    /// Saves the draft as a version and publishes that.
    pub(crate) async fn publish_draft(
        &self,
        adid: &AdvertiserId,
        label: Label,
        expected: &Expected,
    ) -> Result<Release> {
        self.require(Role::Publisher, adid)?;
        for _ in 0..ATTEMPTS {
            let head: Option<ReleaseHead> = self.store.first(Filter::adid(adid)).await?;
            let version =
                Version::new(adid, label.clone(), self.expected_draft(adid, expected).await?.container);
            let version = Version { sealed: true, ..version };
            let compiled = self.insert_checked(&version).await?;
            let precondition = Precondition::Draft {
                container: &version.container,
                revision: head.map(|head| head.revision),
            };
            match self.commit_over(compiled, Event::new(Action::Publish, &label.name), precondition).await? {
                Some(release) => return Ok(release),
                None => self.discard(&version).await?,
            }
        }
        Err(Error::CONTENDED)
    }

    /// Saves tags that are in release form as a version and publishes that.
    pub(crate) async fn publish_converted(
        &self,
        adid: &AdvertiserId,
        content: &ConvertedContent,
    ) -> Result<Release> {
        self.require(Role::Publisher, adid)?;
        let version =
            Version { sealed: true, ..Version::new(adid, Label::default(), content.to_container()) };
        self.commit(self.insert_checked(&version).await?, &version.label).await
    }

    async fn insert_checked(&self, version: &Version) -> Result<Compiled> {
        let compiled = Compiled::checked(version).await?;
        self.ensure_advertiser(&version.adid).await?;
        self.insert_version(version).await?;
        Ok(compiled)
    }

    /// Removes a version that was made for a commit that did not happen.
    pub(super) async fn discard(&self, version: &Version) -> Result<()> {
        self.store.delete::<Version>(Filter::id(version.id).eq("publish", 0)).await?;
        Ok(())
    }

    async fn still_holds(
        &self,
        precondition: Precondition<'_>,
        current: Option<&ReleaseHead>,
    ) -> Result<bool> {
        Ok(match (precondition, current) {
            (Precondition::Release(precondition), _) => {
                current.is_some_and(|head| (head.vid, head.live) == (precondition.vid, precondition.live))
            }
            (Precondition::Draft { container, revision }, Some(head)) if revision != Some(head.revision) => {
                let tags =
                    self.draft(&head.adid).await?.map(|draft| draft.container.tags).unwrap_or_default();
                let paused: HashSet<_> =
                    tags.iter().filter(|tag| tag.body.options.paused).map(|tag| &tag.name).collect();
                container.tags.iter().all(|tag| tag.body.options.paused || !paused.contains(&tag.name))
            }
            _ => true,
        })
    }

    async fn commit(&self, compiled: Compiled, label: &Label) -> Result<Release> {
        self.commit_over(compiled, Event::new(Action::Publish, &label.name), Precondition::Nothing)
            .await?
            .ok_or(Error::CONTENDED)
    }

    /// `None` if the precondition no longer holds.
    pub(super) async fn commit_over(
        &self,
        compiled: Compiled,
        event: Event,
        precondition: Precondition<'_>,
    ) -> Result<Option<Release>> {
        let mut built: Option<Release> = None;
        for _ in 0..ATTEMPTS {
            let previous = self.relay.settled_head(&compiled.adid).await?;
            if !self.still_holds(precondition, previous.as_ref()).await? {
                return Ok(None);
            }
            let head = self.next_head(&compiled.adid, compiled.vid, previous.as_ref(), event.clone());
            // The bundle holds the record's id, which changes only when two first publishes race.
            let release = match built.take() {
                Some(built) if built.head.id == head.id => Release { head, ..built },
                _ => compiled.release(head).await?,
            };
            if self.relay.commit(previous.map(|previous| previous.revision), &release).await? {
                self.relay.metrics().publishes.inc();
                tracing::info!(adid = ?compiled.adid, vid = %compiled.vid, by = ?self.actor.name, "published");
                return Ok(Some(release));
            }
            built = Some(release);
        }
        Err(Error::CONTENDED)
    }

    /// False if nothing was live.
    pub(crate) async fn unpublish(&self, adid: &AdvertiserId) -> Result<bool> {
        self.require(Role::Publisher, adid)?;
        for _ in 0..ATTEMPTS {
            let Some(previous) = self.relay.settled_head(adid).await?.filter(|head| head.live) else {
                return Ok(false);
            };
            let event = Event::new(Action::Unpublish, "");
            let head =
                ReleaseHead { live: false, ..self.next_head(adid, previous.vid, Some(&previous), event) };
            if self.relay.commit(Some(previous.revision), &Release::unpublished(head)).await? {
                self.relay.metrics().unpublishes.inc();
                tracing::info!(?adid, by = ?self.actor.name, "unpublished");
                return Ok(true);
            }
        }
        Err(Error::CONTENDED)
    }

    fn next_head(
        &self,
        adid: &AdvertiserId,
        vid: RecordId,
        previous: Option<&ReleaseHead>,
        event: Event,
    ) -> ReleaseHead {
        let before = |last: &ReleaseHead| {
            if [vid, ReleaseHead::NO_VERSION].contains(&last.vid) { last.before } else { Some(last.vid) }
        };
        ReleaseHead {
            id: previous.map_or_else(RecordId::generate, |previous| previous.id),
            vid,
            adid: adid.clone(),
            revision: previous.map_or(Revision::default(), |previous| previous.revision).next(),
            live: true,
            stage: Stage::COMMITTED,
            at: now_ms(),
            by: self.actor.name.clone(),
            before: previous.and_then(before),
            event: Some(event),
        }
    }
}
