//! Rolling back and pausing. Both start from what is live, and commit only if it still is.

use scriptstore_common::json::abridge;
use scriptstore_common::model::Container;
use scriptstore_common::{AdvertiserId, message};

use super::bundling::Compiled;
use super::publishing::Precondition;
use super::{ATTEMPTS, Error, Expected, Result, Workflow};
use crate::access::Role;
use crate::store::Filter;
use crate::store::records::{Action, Event, Label, Release, ReleaseHead, Version};

impl Workflow {
    /// Publishes what was live before, even if that version has been deleted since.
    pub(crate) async fn rollback(&self, adid: &AdvertiserId, expected: &Expected) -> Result<Release> {
        const NOTHING_BEFORE: Error =
            Error::Conflict(message!(nothingBefore, "nothing was live before this"));
        self.require(Role::Publisher, adid)?;
        self.advertiser(adid).await?;
        let head = self.head(adid).await?;
        let live = head.as_ref().filter(|head| head.live);
        expected.require(live.map(ReleaseHead::etag), Error::RELEASE_CHANGED)?;
        let head = head.ok_or(NOTHING_BEFORE)?;
        let before = Filter::id(head.rollback_target().ok_or(NOTHING_BEFORE)?).eq("adid", adid);
        let version: Version = self.store.first(before).await?.ok_or(Error::NO_VERSION)?;
        let event = Event::new(Action::Rollback, &version.label.name);
        let committed = self
            .commit_over(Compiled::unchecked(&version).await?, event, Precondition::Release(&head))
            .await?;
        committed.ok_or(match expected {
            Expected::Anything => Error::Conflict(message!(
                justPublished,
                "someone has just published: look again before you roll back"
            )),
            _ => Error::RELEASE_CHANGED,
        })
    }

    /// Publishes the live version with one tag paused. The draft's tag of that name is paused too,
    /// or the next publish would bring it back.
    pub(crate) async fn pause(&self, adid: &AdvertiserId, tag: &str) -> Result<Release> {
        self.require(Role::Publisher, adid)?;
        for attempt in 0..ATTEMPTS {
            let (head, live) = self.live(adid).await?;
            let mut container = live.container;
            match pause_tag(&mut container, tag) {
                None => {
                    return Err(Error::Missing(message!(
                        noLiveTag,
                        "the live version has no tag of this name"
                    )));
                }
                Some(false) if attempt == 0 => {
                    return Err(Error::Conflict(message!(pausedAlready, "this tag is paused already")));
                }
                Some(_) => {}
            }
            let label = Label { name: format!("Paused {}", abridge(tag, 150)), description: String::new() };
            let version =
                Version { sealed: true, authors: live.authors, ..Version::new(adid, label, container) };
            let compiled = Compiled::unchecked(&version).await?;
            let version = self.insert_version(version).await?;
            // The draft goes first, so that a publish which follows the commit cannot read the tag as running.
            if let Err(error) = self.pause_in_draft(adid, tag).await {
                tracing::error!(?adid, ?tag, %error, "a tag will be paused on the pages, but not in the draft");
            }
            match self
                .commit_over(compiled, Event::new(Action::Pause, tag), Precondition::Release(&head))
                .await?
            {
                Some(release) => return Ok(release),
                None => self.discard(&version).await?,
            }
        }
        Err(Error::CONTENDED)
    }

    async fn pause_in_draft(&self, adid: &AdvertiserId, tag: &str) -> Result<()> {
        for _ in 0..ATTEMPTS {
            let Some(draft) = self.draft(adid).await? else { return Ok(()) };
            let mut container = draft.container.clone();
            if pause_tag(&mut container, tag) != Some(true)
                || self.write_draft(adid, Some(&draft), container, draft.authors.clone()).await?.is_some()
            {
                return Ok(());
            }
        }
        Err(Error::CONTENDED)
    }
}

/// Whether the tag was running, if there is one.
fn pause_tag(container: &mut Container, name: &str) -> Option<bool> {
    let tag = container.tags.iter_mut().find(|tag| tag.name == name)?;
    let was_running = !std::mem::replace(&mut tag.body.options.paused, true);
    if was_running {
        // It was the reason for an earlier pause.
        tag.pause_reason.clear();
    }
    Some(was_running)
}
