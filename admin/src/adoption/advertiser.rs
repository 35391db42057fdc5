//! Adopts one advertiser's records. The release goes last, when all that it refers to is there.

use futures_util::{StreamExt, TryStreamExt, stream};
use mongodb::bson::RawDocument;
use scriptstore_common::{AdvertiserId, RecordId};

use super::inventory::{AdvertiserRecords, Ids};
use super::writer::{Old, Writer};
use super::{Result, convert, release};
use crate::store::records::Advertiser;
use crate::store::{Kind, Scalar};

const VERSIONS_AT_ONCE: usize = 4;

pub(super) async fn adopt(writer: &Writer<'_>, adid: AdvertiserId, owned: AdvertiserRecords) -> Result<()> {
    let AdvertiserRecords { drafts, versions, releases } = owned;
    let ids = drafts.old.iter().chain(&versions.old).chain(&releases.old);
    let advertiser = Advertiser::new(&adid, String::new());
    let creation = ids.copied().map(convert::made_at).fold(advertiser.creation, i64::min);
    writer.insert(&Advertiser { creation, ..advertiser }).await?;
    let versions = stream::iter(versions.old).map(|id| adopt_version(writer, id));
    versions.buffer_unordered(VERSIONS_AT_ONCE).try_collect::<()>().await?;
    adopt_draft(writer, &drafts).await?;

    let mut duplicates = Vec::new();
    for &id in &releases.old {
        if let Some((old, release)) = read(writer, Kind::Release, id, convert::release).await? {
            let dated = release::DatedRelease::new(writer, release).await?;
            duplicates.push(Duplicate { rank: (dated.at, id), old, converted: dated });
        }
    }
    match keep_latest(writer, duplicates, releases.own).await? {
        Some(Duplicate { old, converted, .. }) => release::adopt(writer, old, converted, &drafts).await,
        None => Ok(()),
    }
}

async fn adopt_version(writer: &Writer<'_>, id: RecordId) -> Result<()> {
    match read(writer, Kind::Version, id, convert::version).await? {
        Some((old, version)) => writer.replace(old, &version).await,
        None => Ok(()),
    }
}

async fn adopt_draft(writer: &Writer<'_>, drafts: &Ids) -> Result<()> {
    let mut duplicates = Vec::new();
    for &id in &drafts.old {
        if let Some((old, draft)) = read(writer, Kind::Draft, id, convert::draft).await? {
            duplicates.push(Duplicate { rank: (draft.creation, id), old, converted: draft });
        }
    }
    let Some(Duplicate { old, converted: draft, .. }) = keep_latest(writer, duplicates, drafts.own).await?
    else {
        return Ok(());
    };
    if let Err(invalid) = draft.container.clone().validate() {
        writer.report(&old, &format!("opens, but its next save has to mend this: {invalid}"));
    }
    writer.replace(old, &draft).await
}

/// An old record and its conversion. One that has none is set aside.
async fn read<T>(
    writer: &Writer<'_>,
    kind: Kind,
    id: RecordId,
    convert: fn(&RawDocument) -> convert::Outcome<convert::WithNotes<T>>,
) -> Result<Option<(Old, T)>> {
    let Some(old) = writer.fetch(kind, Scalar::from(id).into()).await? else { return Ok(None) };
    match convert(&old.record) {
        Ok((converted, notes)) => Ok(Some((old.with_notes(notes), converted))),
        Err(cause) => writer.set_aside_unreadable(old, &cause).await.map(|()| None),
    }
}

/// One of the records that claim to be an advertiser's draft, or its release.
struct Duplicate<T> {
    /// Its time, then its id.
    rank: (i64, RecordId),
    old: Old,
    converted: T,
}

/// Sets the others aside first, so that no later attempt can see one of them without the one that is kept.
async fn keep_latest<T>(
    writer: &Writer<'_>,
    mut duplicates: Vec<Duplicate<T>>,
    own: Option<RecordId>,
) -> Result<Option<Duplicate<T>>> {
    duplicates.sort_by_key(|duplicate| duplicate.rank);
    let (kept, reason) = match own {
        Some(own) => (None, format!("ScriptStore has {own} in its place")),
        None => {
            let Some(latest) = duplicates.pop() else { return Ok(None) };
            let reason = format!("{} is later", latest.rank.1);
            (Some(latest), reason)
        }
    };
    for duplicate in duplicates {
        writer.set_aside(duplicate.old, reason.clone()).await?;
    }
    Ok(kept)
}
