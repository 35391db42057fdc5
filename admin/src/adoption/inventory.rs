//! Sorts the old records by advertiser, once it is clear that they can be adopted.

use std::collections::BTreeMap;

use mongodb::bson::{Bson, RawDocument};
use scriptstore_common::{AdvertiserId, RecordId};

use super::{Result, convert, schema};
use crate::store::{Kind, OldRecords};

#[derive(Default)]
pub(super) struct Inventory {
    pub(super) advertisers: BTreeMap<AdvertiserId, AdvertiserRecords>,
    /// Records without a usable `_id` or `adid`, each with what is wrong.
    pub(super) unreadable: Vec<(Kind, Bson, String)>,
}

/// The records of an advertiser that has at least one old one.
#[derive(Default)]
pub(super) struct AdvertiserRecords {
    pub(super) drafts: Ids,
    pub(super) versions: Ids,
    pub(super) releases: Ids,
}

#[derive(Default)]
pub(super) struct Ids {
    pub(super) old: Vec<RecordId>,
    /// The draft or release that ScriptStore has already.
    pub(super) own: Option<RecordId>,
}

impl AdvertiserRecords {
    fn of(&mut self, kind: Kind) -> &mut Ids {
        match kind {
            Kind::Draft => &mut self.drafts,
            Kind::Version => &mut self.versions,
            Kind::Release => &mut self.releases,
        }
    }
}

impl Inventory {
    /// `None` if nothing is old. It fails for a store that must not be touched.
    pub(super) async fn take(records: &OldRecords) -> Result<Option<Self>> {
        records.check_stamp().await?;
        let mut inventory = Self::default();
        for kind in Kind::ALL {
            for head in records.old_heads(kind).await? {
                inventory.add(kind, &head);
            }
        }
        if inventory.advertisers.is_empty() && inventory.unreadable.is_empty() {
            return Ok(None);
        }
        schema::check(records).await?;
        for kind in [Kind::Draft, Kind::Release] {
            for (id, adid) in records.own_heads(kind).await?.iter().flat_map(|head| convert::identity(head)) {
                if let Some(owned) = inventory.advertisers.get_mut(&adid) {
                    owned.of(kind).own = Some(id);
                }
            }
        }
        Ok(Some(inventory))
    }

    fn add(&mut self, kind: Kind, head: &RawDocument) {
        match convert::identity(head) {
            Ok((id, adid)) => self.advertisers.entry(adid).or_default().of(kind).old.push(id),
            Err(reason) => match head.get("_id").ok().flatten().and_then(|id| id.try_into().ok()) {
                Some(id) => self.unreadable.push((kind, id, reason)),
                None => tracing::warn!(?kind, "a record is left where it is: even its _id cannot be read"),
            },
        }
    }
}
