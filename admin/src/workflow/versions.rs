//! Saving, changing and deleting versions.

use scriptstore_common::model::ValidContainer;
use scriptstore_common::{AdvertiserId, RecordId, message};

use super::{ATTEMPTS, Error, Expected, Result, VersionRef, Workflow};
use crate::access::Role;
use crate::store::records::{Action, Authors, Label, Version, VersionHead, digest};
use crate::store::{Filter, Page, Query};

const LIVE: Error = Error::Conflict(message!(versionIsLive, "the live version cannot be deleted"));

/// What is `None` stays as it is.
pub(crate) struct LabelChange {
    pub(crate) name: Option<String>,
    pub(crate) description: Option<String>,
}

impl LabelChange {
    pub(crate) fn over(&self, old: &Label) -> Label {
        Label {
            name: self.name.as_ref().unwrap_or(&old.name).clone(),
            description: self.description.as_ref().unwrap_or(&old.description).clone(),
        }
    }
}

impl From<Label> for LabelChange {
    fn from(Label { name, description }: Label) -> Self {
        Self { name: Some(name), description: Some(description) }
    }
}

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
        self.number_stored_versions(adid).await?;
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

    /// The advertiser of what [`Self::required_version`] would give.
    pub(super) async fn version_owner(
        &self,
        adid: Option<&AdvertiserId>,
        id: RecordId,
    ) -> Result<AdvertiserId> {
        adid.map_or(Ok(()), |adid| self.require(Role::Viewer, adid))?;
        let head: Option<VersionHead> = self.store.first(self.within_reach(usable_version(adid, id))).await?;
        Ok(head.ok_or(Error::NO_VERSION)?.adid)
    }

    /// It has its number.
    pub(crate) async fn named_version(&self, adid: &AdvertiserId, which: VersionRef) -> Result<Version> {
        let version = self.required_version(Some(adid), self.version_id(adid, which).await?).await?;
        if version.number.is_some() {
            return Ok(version);
        }
        let number = self.numbered(vec![version.id]).await?.remove(&version.id).and_then(|head| head.number);
        Ok(Version { number, ..version })
    }

    pub(crate) async fn create_version(
        &self,
        adid: &AdvertiserId,
        label: Label,
        container: ValidContainer,
    ) -> Result<Version> {
        self.require(Role::Editor, adid)?;
        self.ensure_advertiser(adid).await?;
        let authors = self.with_actor(Authors::new());
        self.keep_version(Version { authors, ..Version::new(adid, label, container.into_inner()) }).await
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
        self.keep_version(draft.ok_or(Error::NO_DRAFT)?.to_version(label)).await
    }

    pub(super) async fn keep_version(&self, version: Version) -> Result<Version> {
        let version = self.insert_version(version).await?;
        self.note(&version.adid, Action::SaveVersion, Some(version.id), &version.label.name).await;
        Ok(version)
    }

    /// Gives it the next number.
    pub(super) async fn insert_version(&self, version: Version) -> Result<Version> {
        let version = Version { number: Some(self.next_number(&version.adid).await?), ..version };
        let inserted = self.store.insert(&version).await?;
        if inserted { Ok(version) } else { Err(Error::internal("a new version's id is taken")) }
    }

    /// Writes only what `change` names, so that another's change to the rest stands.
    pub(crate) async fn rename_version(
        &self,
        mut version: Version,
        change: LabelChange,
        expected: &Expected,
    ) -> Result<Version> {
        self.require(Role::Editor, &version.adid)?;
        let mut which = Filter::id(version.id);
        if !matches!(expected, Expected::Anything) {
            expected.require(Some(version.head().etag()), Error::VERSION_CHANGED)?;
            let Label { name, description } = &version.label;
            which = unedited(&version).eq("name", name.as_str()).eq("description", description.as_str());
        }
        let fields = [("name", &change.name), ("description", &change.description)];
        let fields: Vec<_> =
            fields.into_iter().filter_map(|(key, text)| Some((key, text.as_deref()?.into()))).collect();
        if !fields.is_empty() && !self.store.update::<Version>(which, fields).await? {
            return Err(if matches!(expected, Expected::Anything) {
                Error::NO_VERSION
            } else {
                Error::VERSION_CHANGED
            });
        }
        version.label = change.over(&version.label);
        self.note(&version.adid, Action::RenameVersion, Some(version.id), &version.label.name).await;
        Ok(version)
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
                return Err(Error::Conflict(message!(
                    versionIsSealed,
                    "a version that was published can change only its name and description"
                )));
            }
            let unchanged = unedited(&current).ne("sealed", true);
            let edits = Some(current.edits.unwrap_or(0) + 1);
            let replaced = Version {
                label: label.clone(),
                container: (*container).clone(),
                edits,
                digest: digest(&container),
                authors: self.with_actor(current.authors.clone()),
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
    usable_version(None, version.id).eq("edits", version.edits)
}
