//! Records as the old service stored them, and a look at what is in a database.

use std::collections::BTreeMap;

use futures_util::TryStreamExt;
use mongodb::bson::oid::ObjectId;
use mongodb::bson::{Bson, Document, doc};
use serde_json::{Value, json};

use crate::support::{Database, container, converted_tags};

/// A time in 2015.
pub(super) const THEN: i64 = 1_430_000_000_000;

/// Ids from [`THEN`], in the order of their numbers.
pub(super) fn oid(number: u32) -> ObjectId {
    ObjectId::parse_str(format!("{:08x}{number:016x}", THEN / 1000)).unwrap()
}

pub(super) fn hex(number: u32) -> String {
    oid(number).to_hex()
}

/// Numbers become doubles, and objects in lists get an `_id`.
fn aged(value: &Value) -> Bson {
    match value {
        Value::Number(number) => number.as_f64().into(),
        Value::Array(items) => items.iter().map(aged).collect(),
        Value::Object(_) => record(ObjectId::new(), &[value]).into(),
        other => mongodb::bson::serialize_to_bson(other).unwrap(),
    }
}

/// The fields of all `parts`; later ones win.
pub(super) fn record(id: ObjectId, parts: &[&Value]) -> Document {
    let mut record = doc! { "_id": id };
    let fields = parts.iter().flat_map(|part| part.as_object().unwrap());
    record.extend(fields.map(|(name, value)| (name.clone(), aged(value))));
    record
}

/// The sample container for `mark`, with none of the fields that have a default.
pub(super) fn draft(number: u32, adid: impl Into<Value>, mark: &str, creation: i64) -> Document {
    record(oid(number), &[&json!({ "adid": adid.into(), "creation": creation }), &container(mark)])
}

pub(super) fn version(number: u32, adid: impl Into<Value>, mark: &str, publish: i64) -> Document {
    let mut version = draft(number, adid, mark, THEN);
    version.extend((publish > 0).then(|| ("publish".to_owned(), Bson::Double(publish as f64))));
    version
}

pub(super) fn release(number: u32, adid: impl Into<Value>, mark: &str, version: u32) -> Document {
    let mut release = record(oid(number), &[&json!({ "adid": adid.into(), "tags": converted_tags(mark) })]);
    release.insert("vid", oid(version));
    release
}

pub(super) async fn insert(database: &Database, name: &str, records: impl IntoIterator<Item = Document>) {
    database.collection(name).await.insert_many(records).await.unwrap();
}

/// Advertisers named by their numbers from 0. Each has two drafts, two versions and two releases, of which
/// those marked `new` and numbered twice its own plus one are the later.
pub(super) async fn crowd(advertisers: u32) -> Database {
    let database = Database::new().await;
    let all =
        || (0..advertisers * 2).map(|n| (n, n / 2, ["old", "new"][n as usize % 2], THEN + i64::from(n)));
    insert(&database, "drafts", all().map(|(n, adid, mark, at)| draft(n, adid, mark, at))).await;
    insert(&database, "versions", all().map(|(n, adid, mark, at)| version(n, adid, mark, at))).await;
    insert(&database, "releases", all().map(|(n, adid, mark, _)| release(n, adid, mark, n))).await;
    database
}

pub(super) async fn records(database: &Database, name: &str) -> Vec<Document> {
    let found = database.collection(name).await.find(doc! {}).sort(doc! { "_id": 1 }).await;
    found.unwrap().try_collect().await.unwrap()
}

/// Each collection's indexes and records.
pub(super) async fn snapshot(database: &Database) -> BTreeMap<String, (Vec<String>, Vec<Document>)> {
    let all = database.collection("meta").await.client().default_database().unwrap();
    let mut snapshot = BTreeMap::new();
    for name in all.list_collection_names().await.unwrap() {
        let indexes = all.collection::<Document>(&name).list_index_names().await.unwrap();
        snapshot.insert(name.clone(), (indexes, records(database, &name).await));
    }
    snapshot
}
