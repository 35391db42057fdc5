//! Creating, naming and listing advertisers.

use std::collections::HashMap;

use scriptstore_common::AdvertiserId;

use super::{Error, Result, Workflow};
use crate::access::Role;
use crate::store::records::{Action, Advertiser, DraftHead, ReleaseHead, VersionHead};
use crate::store::{Filter, Page, Query, Test};

/// An advertiser at a glance.
pub(crate) struct AdvertiserStatus {
    pub(crate) advertiser: Advertiser,
    /// The release, and its version's name.
    pub(crate) live: Option<(ReleaseHead, String)>,
    /// There is a draft, and it is not what is live.
    pub(crate) draft_differs: bool,
}

impl Workflow {
    pub(crate) async fn advertiser(&self, adid: &AdvertiserId) -> Result<Advertiser> {
        self.require(Role::Viewer, adid)?;
        self.store.first(Filter::adid(adid)).await?.ok_or(Error::NO_ADVERTISER)
    }

    pub(crate) async fn advertisers(&self, query: Query) -> Result<Page<AdvertiserStatus>> {
        let Page { total, items } = self.store.page(query.narrow(|filter| self.within_reach(filter))).await?;
        Ok(Page { total, items: self.statuses(items).await? })
    }

    pub(crate) async fn status(&self, advertiser: Advertiser) -> Result<AdvertiserStatus> {
        self.statuses(vec![advertiser]).await?.pop().ok_or(Error::NO_ADVERTISER)
    }

    /// Three reads for any number of them, none of which fetches a script.
    async fn statuses(&self, advertisers: Vec<Advertiser>) -> Result<Vec<AdvertiserStatus>> {
        let among = |field, values| Filter::any_record().and(field, Test::In(values));
        let theirs = among("adid", advertisers.iter().map(|each| (&each.adid).into()).collect());
        let (drafts, releases) = tokio::try_join!(
            self.store.find::<DraftHead>(Query::all(theirs.clone())),
            self.store.find::<ReleaseHead>(Query::all(theirs.eq("live", true))),
        )?;
        let live = among("_id", releases.iter().map(|release| release.vid.into()).collect());
        let versions: Vec<VersionHead> = self.store.find(Query::all(live)).await?;
        let versions: HashMap<_, _> = versions.into_iter().map(|version| (version.id, version)).collect();
        let drafts: HashMap<_, _> = drafts.into_iter().map(|draft| (draft.adid, draft.digest)).collect();
        let mut releases: HashMap<_, _> =
            releases.into_iter().map(|head| (head.adid.clone(), head)).collect();
        let status = |advertiser: Advertiser| {
            let release = releases.remove(&advertiser.adid);
            let version = release.as_ref().and_then(|release| versions.get(&release.vid));
            let live_digest = version.and_then(|version| version.digest.as_ref());
            AdvertiserStatus {
                draft_differs: drafts
                    .get(&advertiser.adid)
                    .is_some_and(|own| own.is_none() || own.as_ref() != live_digest),
                live: release.map(|head| (head, version.map(|it| it.label.name.clone()).unwrap_or_default())),
                advertiser,
            }
        };
        Ok(advertisers.into_iter().map(status).collect())
    }

    pub(crate) async fn create_advertiser(&self, adid: &AdvertiserId, name: String) -> Result<Advertiser> {
        self.require(Role::Editor, adid)?;
        let advertiser = Advertiser::new(adid, name);
        if !self.store.insert(&advertiser).await? {
            return Err(Error::Conflict("this advertiser exists already"));
        }
        self.note(adid, Action::CreateAdvertiser, None, &advertiser.name).await;
        Ok(advertiser)
    }

    pub(crate) async fn rename_advertiser(&self, adid: &AdvertiserId, name: String) -> Result<Advertiser> {
        self.require(Role::Editor, adid)?;
        let advertiser = self.advertiser(adid).await?;
        self.store.update::<Advertiser>(Filter::id(advertiser.id), [("name", name.as_str().into())]).await?;
        self.note(adid, Action::RenameAdvertiser, None, &name).await;
        Ok(Advertiser { name, ..advertiser })
    }

    pub(super) async fn ensure_advertiser(&self, adid: &AdvertiserId) -> Result<()> {
        if self.store.first::<Advertiser>(Filter::adid(adid)).await?.is_none() {
            self.store.insert(&Advertiser::new(adid, String::new())).await?;
        }
        Ok(())
    }
}
