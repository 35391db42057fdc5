//! Finds and changes the records that the old Node service wrote, before the store is prepared.
//!
//! A record is old for as long as it lacks a field that ScriptStore always writes. Each change to one
//! is conditional on that, so an admin that lags behind cannot undo what has happened since.

use futures_util::TryStreamExt;
use mongodb::bson::{Bson, Document, RawBsonRef, RawDocument, RawDocumentBuf, doc};
use scriptstore_common::RecordId;
use serde::Serialize;

use super::{BULK_DEADLINE, INDEX_DEADLINE, Mongo, run};
use crate::store::{Collection, Deadline, Result, Scalar, Store, View, encode, insert_new, usable_stamp};

/// The kinds of record that the old service wrote.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Draft,
    Version,
    Release,
}

impl Kind {
    pub(crate) const ALL: [Self; 3] = [Self::Draft, Self::Version, Self::Release];

    pub(crate) fn collection(self) -> Collection {
        match self {
            Self::Draft => Collection::Drafts,
            Self::Version => Collection::Versions,
            Self::Release => Collection::Releases,
        }
    }

    /// The field that an old record lacks. It has an index.
    fn mark(self) -> &'static str {
        if self == Self::Release { "revision" } else { "digest" }
    }

    pub(crate) fn is_old(self, record: &RawDocument) -> bool {
        matches!(record.get(self.mark()), Ok(None | Some(RawBsonRef::Null | RawBsonRef::Undefined)))
    }

    /// Any value can be the id of an old record.
    fn still_old(self, id: &Bson) -> Document {
        doc! { "_id": { "$eq": id }, self.mark(): null }
    }
}

pub(crate) struct OldRecords(Mongo);

impl OldRecords {
    /// Does not connect yet.
    pub(crate) async fn new(url: &str) -> anyhow::Result<Self> {
        Ok(Self(Mongo { write_deadline: BULK_DEADLINE, ..Mongo::new(url).await? }))
    }

    /// The store on the same connections.
    pub(crate) fn store(&self) -> Store {
        Store::over(Mongo { write_deadline: Deadline::Request, ..self.0.clone() })
    }

    /// Fails for a store that must not be touched.
    pub(crate) async fn check_stamp(&self) -> Result<()> {
        usable_stamp(&self.0).await.map(drop)
    }

    /// The `_id` and `adid` of each old record.
    pub(crate) async fn old_heads(&self, kind: Kind) -> Result<Vec<RawDocumentBuf>> {
        self.heads(kind, doc! { kind.mark(): null }).await
    }

    /// The `_id` and `adid` of each other record.
    pub(crate) async fn own_heads(&self, kind: Kind) -> Result<Vec<RawDocumentBuf>> {
        self.heads(kind, doc! { kind.mark(): { "$ne": null } }).await
    }

    async fn heads(&self, kind: Kind, filter: Document) -> Result<Vec<RawDocumentBuf>> {
        let records = self.0.collection(kind.collection());
        let heads =
            async move { records.find(filter).projection(doc! { "adid": 1 }).await?.try_collect().await };
        run(INDEX_DEADLINE, heads).await
    }

    /// Of old and adopted records alike.
    pub(crate) async fn count(&self, kind: Kind) -> Result<u64> {
        let records = self.0.collection(kind.collection());
        run(INDEX_DEADLINE, async move { records.count_documents(doc! {}).await }).await
    }

    /// Shows `state` each old record, with no more than a batch of them in memory.
    pub(crate) async fn fold_old<S: Send + 'static>(
        &self,
        kind: Kind,
        mut state: S,
        add: fn(&mut S, &RawDocument),
    ) -> Result<S> {
        let records = self.0.collection(kind.collection());
        run(INDEX_DEADLINE, async move {
            // Small batches, so that the cursor is never idle for long.
            let mut old = records.find(doc! { kind.mark(): null }).batch_size(1000).await?;
            while let Some(record) = old.try_next().await? {
                add(&mut state, &record);
            }
            Ok(state)
        })
        .await
    }

    pub(crate) async fn old(&self, kind: Kind, id: &Bson) -> Result<Option<RawDocumentBuf>> {
        self.first(kind, kind.still_old(id)).await
    }

    pub(crate) async fn old_or_own(&self, kind: Kind, id: RecordId) -> Result<Option<RawDocumentBuf>> {
        self.first(kind, doc! { "_id": Scalar::from(id) }).await
    }

    async fn first(&self, kind: Kind, filter: Document) -> Result<Option<RawDocumentBuf>> {
        let records = self.0.collection(kind.collection());
        run(BULK_DEADLINE, async move { records.find_one(filter).await }).await
    }

    /// The other collections cannot have their unique indexes until they have been adopted.
    pub(crate) async fn index_advertisers(&self) -> Result<()> {
        self.0.create_indexes_of(Collection::Advertisers).await
    }

    /// False if a unique key is taken.
    pub(crate) async fn insert<R: View + Serialize>(&self, record: &R) -> Result<bool> {
        insert_new(&self.0, R::COLLECTION, encode(record)?).await
    }

    pub(crate) async fn replace(&self, kind: Kind, id: &Bson, record: RawDocumentBuf) -> Result<()> {
        let old = kind.still_old(id);
        self.0
            .write(kind.collection(), async move |records| records.replace_one(old, record).await.map(drop))
            .await
    }

    pub(crate) async fn delete(&self, kind: Kind, id: &Bson) -> Result<()> {
        self.0.delete_first(kind.collection(), kind.still_old(id)).await.map(drop)
    }

    /// Leaves an adopted version as a publish at this time would have.
    pub(crate) async fn mark_live(&self, version: RecordId, at: i64) -> Result<()> {
        let change = doc! { "$max": { "publish": at }, "$set": { "deleted": false, "sealed": true } };
        self.0
            .update_first(Collection::Versions, doc! { "_id": Scalar::from(version) }, change)
            .await
            .map(drop)
    }
}
