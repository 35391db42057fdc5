//! The store on MongoDB.

mod bulk;
mod indexes;
mod old;

use std::time::Duration;

use anyhow::{Context, anyhow};
use async_trait::async_trait;
use futures_util::TryStreamExt;
use mongodb::bson::{Bson, Document, RawDocumentBuf, doc};
use mongodb::error::{Error, ErrorKind, WriteFailure};
use mongodb::options::{ClientOptions, FindOptions, ReadConcern, ReadPreference, WriteConcern};
use mongodb::{Client, Database};

use self::indexes::index_name;
pub(crate) use self::old::{Kind, OldRecords};
use super::{Backend, Collection, Filter, Query, Result, StoreError, Test, patience};

/// What is left of the request's [`patience`].
const DEADLINE: Option<Duration> = None;
/// For reading a whole collection.
const SCAN_DEADLINE: Option<Duration> = Some(Duration::from_secs(60));
const INDEX_DEADLINE: Option<Duration> = Some(Duration::from_secs(3600));
const DUPLICATE_KEY: i32 = 11000;
const NO_SUCH_COLLECTION: i32 = 26;

#[derive(Clone)]
pub(super) struct Mongo(Database);

impl Mongo {
    pub(super) async fn new(url: &str) -> anyhow::Result<Self> {
        // The driver's message may quote the URL, and with it the password.
        let mut options = ClientOptions::parse(url).await.map_err(|error| match *error.kind {
            ErrorKind::DnsResolve { message, .. } => anyhow!("--mongodb-url cannot be resolved: {message}"),
            _ => anyhow!("--mongodb-url is not a valid connection string (mongodb://HOST:PORT/DATABASE)"),
        })?;
        options.app_name.get_or_insert_with(|| "scriptstore".to_owned());
        options.server_selection_timeout.get_or_insert(Duration::from_secs(3));
        options.connect_timeout.get_or_insert(Duration::from_secs(3));
        // What is acknowledged must survive a failover, and a compare-and-set must read the latest.
        options.write_concern =
            Some(WriteConcern::builder().w(mongodb::options::Acknowledgment::Majority).journal(true).build());
        // A write that a failover may still undo must not reach an edge.
        options.read_concern = Some(ReadConcern::majority());
        options.selection_criteria = Some(ReadPreference::Primary.into());
        let database = Client::with_options(options)?.default_database();
        database
            .map(Self)
            .context("--mongodb-url must name a database, as in mongodb://127.0.0.1/scriptstore")
    }

    fn collection(&self, collection: Collection) -> mongodb::Collection<RawDocumentBuf> {
        self.0.collection(collection.name())
    }
}

/// Runs a call as its own task, because the driver's futures must not be dropped halfway.
async fn run<T: Send + 'static>(
    deadline: Option<Duration>,
    call: impl Future<Output = mongodb::error::Result<T>> + Send + 'static,
) -> Result<T> {
    let call = tokio::spawn(call);
    let outcome = match deadline {
        Some(deadline) => tokio::time::timeout(deadline, call).await.ok(),
        None => patience::wait_for(call).await,
    };
    match outcome {
        Some(Ok(outcome)) => outcome.map_err(classify),
        Some(Err(stopped)) => Err(StoreError::Unavailable(stopped.to_string())),
        None => Err(StoreError::Unavailable("MongoDB gave no answer in time".to_owned())),
    }
}

fn classify(error: Error) -> StoreError {
    match *error.kind {
        ErrorKind::Write(WriteFailure::WriteError(write)) if write.code == DUPLICATE_KEY => {
            StoreError::Duplicate
        }
        // Its own text is a page about the topology.
        ErrorKind::ServerSelection { .. } => StoreError::Unavailable("no MongoDB primary answers".to_owned()),
        other => StoreError::Unavailable(other.to_string()),
    }
}

fn to_document(filter: Filter) -> Document {
    let tests = filter.tests.into_iter().map(|(field, test)| {
        let (operator, value): (_, Bson) = match test {
            Test::Eq(value) => ("$eq", value.into()),
            Test::Ne(value) => ("$ne", value.into()),
            Test::Gt(value) => ("$gt", value.into()),
            Test::Gte(value) => ("$gte", value.into()),
            Test::Lt(value) => ("$lt", value.into()),
            Test::Lte(value) => ("$lte", value.into()),
            Test::In(values) => ("$in", values.into()),
            Test::NotIn(values) => ("$nin", values.into()),
            Test::Within(texts) => {
                return doc! { field: { "$type": "array", "$not": { "$elemMatch": { "$nin": texts } } } };
            }
        };
        doc! { field: { operator: value } }
    });
    let search = filter.search.map(|(fields, text)| {
        // Every character that could have a meaning in a pattern is written as its number.
        let literal = |c: char| {
            if c.is_ascii() && !c.is_alphanumeric() { format!("\\x{:02x}", u32::from(c)) } else { c.into() }
        };
        let pattern: String = text.chars().map(literal).collect();
        let any = fields.iter().map(|&field| doc! { field: { "$regex": &pattern, "$options": "i" } });
        doc! { "$or": any.collect::<Vec<_>>() }
    });
    let alternatives: Vec<_> = filter.alternatives.into_iter().map(to_document).collect();
    let alternatives = (!alternatives.is_empty()).then(|| doc! { "$or": alternatives });
    let tests: Vec<_> = tests.chain(search).chain(alternatives).collect();
    if tests.is_empty() {
        Document::new()
    } else {
        doc! { "$and": tests }
    }
}

fn each_with(fields: &[&str], value: i32) -> Document {
    fields.iter().map(|&field| (field.to_owned(), value.into())).collect()
}

#[async_trait]
impl Backend for Mongo {
    async fn create_indexes(&self) -> Result<()> {
        for &collection in Collection::ALL {
            self.create_indexes_of(collection).await?;
        }
        Ok(())
    }

    /// Dropping a collection drops its indexes, and `mongorestore` builds them after the last record.
    async fn is_whole(&self) -> Result<bool> {
        let releases = self.collection(Collection::Releases);
        let listed = run(DEADLINE, async move {
            releases.list_index_names().await.or_else(|error| match &*error.kind {
                ErrorKind::Command(failure) if failure.code == NO_SUCH_COLLECTION => Ok(Vec::new()),
                _ => Err(error),
            })
        });
        let names = listed.await?;
        Ok(Collection::Releases.indexes().iter().all(|index| names.contains(&index_name(index))))
    }

    async fn find(
        &self,
        from: Collection,
        query: Query,
        fields: &'static [&'static str],
    ) -> Result<Vec<RawDocumentBuf>> {
        let mut options = FindOptions::default();
        options.limit = query.limit.map(|limit| limit as i64);
        options.skip = Some(query.skip as u64).filter(|skip| *skip > 0);
        if !query.sort.is_empty() {
            let direction = |descending| if descending { -1 } else { 1 };
            let sort = query
                .sort
                .iter()
                .map(|&(field, descending)| (field.to_owned(), direction(descending).into()));
            options.sort = Some(sort.collect());
            options.allow_disk_use = Some(true);
        }
        if !fields.is_empty() {
            let mut projection = doc! { "_id": 0 };
            projection.extend(each_with(fields, 1));
            options.projection = Some(projection);
        }
        let bounded = query.limit.is_some() || query.filter.mentions("adid") || query.filter.mentions("_id");
        let records = self.collection(from);
        run(if bounded { DEADLINE } else { SCAN_DEADLINE }, async move {
            records.find(to_document(query.filter)).with_options(options).await?.try_collect().await
        })
        .await
    }

    async fn count(&self, from: Collection, filter: Filter) -> Result<u64> {
        let records = self.collection(from);
        run(DEADLINE, async move { records.count_documents(to_document(filter)).await }).await
    }

    async fn insert(&self, into: Collection, record: RawDocumentBuf) -> Result<()> {
        let records = self.collection(into);
        run(DEADLINE, async move { records.insert_one(record).await.map(drop) }).await
    }

    async fn replace(&self, within: Collection, filter: Filter, record: RawDocumentBuf) -> Result<bool> {
        let records = self.collection(within);
        let outcome = run(DEADLINE, async move { records.replace_one(to_document(filter), record).await });
        Ok(outcome.await?.matched_count > 0)
    }

    async fn update(&self, within: Collection, filter: Filter, fields: Document) -> Result<bool> {
        let records = self.collection(within);
        let change = doc! { "$set": fields };
        let outcome = run(DEADLINE, async move { records.update_one(to_document(filter), change).await });
        Ok(outcome.await?.matched_count > 0)
    }

    async fn delete(&self, from: Collection, filter: Filter) -> Result<bool> {
        let records = self.collection(from);
        let outcome = run(DEADLINE, async move { records.delete_one(to_document(filter)).await });
        Ok(outcome.await?.deleted_count > 0)
    }
}
