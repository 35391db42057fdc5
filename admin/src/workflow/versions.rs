//! Saving, changing and deleting versions.

use scriptstore_common::model::{Container, ValidContainer};
use scriptstore_common::{AdvertiserId, RecordId};

use super::{ATTEMPTS, Error, Expected, Result, Workflow};
use crate::access::Role;
use crate::store::records::{Action, Label, Version, VersionHead, digest};
use crate::store::{Filter, Page, Query, Scalar};

const LIVE: Error = Error::Conflict("the live version cannot be deleted");

impl Workflow {
    /// Oldest first. Deleted ones are left out unless the filter names an id or `deleted`.
    pub(crate) async fn versions(&self, filter: Filter) -> Result<Vec<Version>> {
        let shows_deleted = filter.mentions("deleted") || filter.names_one_id();
        let filter = if shows_deleted { filter } else { filter.ne("deleted", true) };
        Ok(self
            .store
            .find(Query::all(self.within_reach(filter)).ascending("creation").ascending("_id"))
            .await?)
    }

    pub(crate) async fn version_heads(&self, adid: &AdvertiserId, query: Query) -> Result<Page<VersionHead>> {
        self.advertiser(adid).await?;
        Ok(self.store.page(query.narrow(|filter| filter.eq("adid", adid).ne("deleted", true))).await?)
    }

    /// A version that is not deleted and, if `adid` is given, belongs to that advertiser.
    pub(crate) async fn version(&self, adid: Option<&AdvertiserId>, id: RecordId) -> Result<Option<Version>> {
        adid.map_or(Ok(()), |adid| self.require(Role::Viewer, adid))?;
        Ok(self.store.first(self.within_reach(usable_version(adid, id))).await?)
    }

    pub(crate) async fn required_version(
        &self,
        adid: Option<&AdvertiserId>,
        id: RecordId,
    ) -> Result<Version> {
        self.version(adid, id).await?.ok_or(Error::NO_VERSION)
    }

    pub(crate) async fn create_version(
        &self,
        adid: &AdvertiserId,
        label: Label,
        container: ValidContainer,
    ) -> Result<Version> {
        self.require(Role::Editor, adid)?;
        self.ensure_advertiser(adid).await?;
        self.keep_version(adid, label, container.into_inner()).await
    }

    /// Saves the draft that `which` picks out as a version.
    pub(crate) async fn save_version(
        &self,
        which: Filter,
        label: Label,
        expected: &Expected,
    ) -> Result<Version> {
        self.require_role(Role::Editor)?;
        let draft = self.drafts(which).await?.pop();
        expected.check(draft.as_ref())?;
        let draft = draft.ok_or(Error::NO_DRAFT)?;
        self.keep_version(&draft.adid, label, draft.container).await
    }

    pub(super) async fn keep_version(
        &self,
        adid: &AdvertiserId,
        label: Label,
        container: Container,
    ) -> Result<Version> {
        let version = Version::new(adid, label, container);
        self.insert_version(&version).await?;
        self.note(adid, Action::SaveVersion, Some(version.id), &version.label.name).await;
        Ok(version)
    }

    pub(super) async fn insert_version(&self, version: &Version) -> Result<()> {
        let inserted = self.store.insert(version).await?;
        if inserted { Ok(()) } else { Err(Error::internal("a new version's id is taken")) }
    }

    pub(crate) async fn rename_version(&self, version: &Version, label: &Label) -> Result<()> {
        self.require(Role::Editor, &version.adid)?;
        let fields =
            [("name", label.name.as_str().into()), ("description", label.description.as_str().into())];
        if !self.store.update::<Version>(Filter::id(version.id), fields).await? {
            return Err(Error::NO_VERSION);
        }
        self.note(&version.adid, Action::RenameVersion, Some(version.id), &label.name).await;
        Ok(())
    }

    /// Replaces the content of a version that was never published.
    pub(crate) async fn replace_version(
        &self,
        id: RecordId,
        label: Label,
        container: ValidContainer,
    ) -> Result<()> {
        for _ in 0..ATTEMPTS {
            let current = self.required_version(None, id).await?;
            self.require(Role::Editor, &current.adid)?;
            if current.sealed || current.publish > 0 {
                return Err(Error::Conflict(
                    "a version that was published can change only its name and description",
                ));
            }
            let unchanged = unedited(&current).ne("sealed", true);
            let edits = Some(current.edits.unwrap_or(0) + 1);
            let replaced = Version {
                label: label.clone(),
                container: (*container).clone(),
                edits,
                digest: digest(&container),
                ..current
            };
            if self.store.replace(unchanged, &replaced).await? {
                self.note(&replaced.adid, Action::EditVersion, Some(id), &label.name).await;
                return Ok(());
            }
        }
        Err(Error::CONTENDED)
    }

    /// Marks one advertiser's versions as deleted, and counts them. If one is live, none is deleted.
    pub(crate) async fn delete_versions(&self, versions: &[Version]) -> Result<u64> {
        let Some(adid) = versions.first().map(|version| &version.adid) else { return Ok(0) };
        self.require(Role::Editor, adid)?;
        let live_among_them = async || {
            let live = self.live_version(adid).await?;
            Ok::<_, Error>(live.filter(|live| versions.iter().any(|version| version.id == *live)))
        };
        if live_among_them().await?.is_some() {
            return Err(LIVE);
        }
        let mut deleted = 0;
        for version in versions {
            let which = usable_version(Some(adid), version.id);
            if self.store.update::<Version>(which, [("deleted", true.into())]).await? {
                self.note(adid, Action::DeleteVersion, Some(version.id), &version.label.name).await;
                deleted += 1;
            }
        }
        // A publish that commits after this check restores its version when it marks it as published.
        if let Some(published_meanwhile) = live_among_them().await? {
            self.store
                .update::<Version>(Filter::id(published_meanwhile), [("deleted", false.into())])
                .await?;
            return Err(LIVE);
        }
        Ok(deleted)
    }
}

pub(super) fn usable_version(adid: Option<&AdvertiserId>, id: RecordId) -> Filter {
    adid.map_or_else(Filter::any_record, Filter::adid).eq("_id", id).ne("deleted", true)
}

/// Matches `version` while its content is what was read.
pub(super) fn unedited(version: &Version) -> Filter {
    usable_version(None, version.id).eq("edits", version.edits.map_or(Scalar::Null, Scalar::from))
}
