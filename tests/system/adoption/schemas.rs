//! A database with a schema that cannot be adopted is left as it is.

use mongodb::bson::{Document, doc};
use nix::sys::signal::Signal;

use super::dry_run::dry_run;
use super::old_service::{THEN, crowd, draft, hex, insert, oid, records, snapshot};
use super::{adopted, served};
use crate::support::{Database, Redis, Service};

/// A release as the last commits of the old service wrote it.
fn compressed_release(number: u32) -> Document {
    let tag = doc! { "s": "f()", "t": [{ "r": 0, "o": 0, "v": "" }] };
    doc! { "_id": oid(number), "advid": "late", "v": hex(1), "t": [tag] }
}

async fn change_all(database: &Database, name: &str, change: Document) {
    database.collection(name).await.update_many(doc! {}, change).await.unwrap();
}

async fn assert_refused(database: &Database, redis: &Redis, cause: &str) {
    let before = snapshot(database).await;
    let trial = dry_run(database);
    assert!(!trial.status.success() && trial.stdout.is_empty(), "{trial:?}");
    let mut admin = Service::admin(&database.url, &redis.url(), &[]);
    assert!(!admin.process.exit_status().await.success());
    for said in [String::from_utf8(trial.stderr).unwrap(), admin.process.log()] {
        assert!(
            said.contains(cause) && said.contains("Supported is the schema"),
            "{cause} is not in:\n{said}"
        );
    }
    assert_eq!(snapshot(database).await, before);
}

#[tokio::test]
async fn a_database_of_a_later_commit_is_refused_before_any_write() {
    let (database, redis) = (crowd(1).await, Redis::start().await);
    for name in ["drafts", "versions"] {
        change_all(&database, name, doc! { "$rename": { "adid": "advid" } }).await;
    }
    database.collection("releases").await.drop().await.unwrap();
    insert(&database, "releases", [compressed_release(9)]).await;
    assert_refused(&database, &redis, "2 of 2 drafts have \"advid\" in place of \"adid\"").await;
}

#[tokio::test]
async fn one_record_of_a_later_commit_is_enough_also_in_an_adopted_database() {
    let (database, redis) = (crowd(4).await, Redis::start().await);
    insert(&database, "releases", [compressed_release(99)]).await;
    assert_refused(&database, &redis, &format!("\"t\" in place of \"tags\", such as {}", hex(99))).await;

    let (mut fleet, _) = adopted(crowd(4).await).await;
    // A killed admin could leave an edge's report on its way into the database.
    fleet.admin.process.signal(Signal::SIGTERM);
    assert!(fleet.admin.process.exit_status().await.success());
    insert(&fleet.database, "releases", [compressed_release(99)]).await;
    assert_refused(&fleet.database, &redis, "1 of 5 releases").await;
}

#[tokio::test]
async fn one_collection_with_other_names_or_types_is_refused() {
    let redis = Redis::start().await;
    for (name, change, cause) in [
        ("drafts", doc! { "$rename": { "adid": "owner" } }, "\"owner\" in place of \"adid\""),
        ("releases", doc! { "$rename": { "tags": "scripts" } }, "\"scripts\" in place of \"tags\""),
        ("versions", doc! { "$set": { "tags": [{ "code": "f()" }] } }, "\"code\" in place of \"script\""),
        ("releases", doc! { "$set": { "tags": "[]" } }, "2 of 2 releases cannot be read"),
    ] {
        let database = crowd(1).await;
        change_all(&database, name, change).await;
        assert_refused(&database, &redis, cause).await;
    }
}

#[tokio::test]
async fn a_few_odd_records_are_no_schema() {
    let database = crowd(2).await;
    let mut ownerless = draft(90, "x", "a", THEN);
    ownerless.remove("adid");
    ownerless.insert("note", "lost");
    insert(&database, "drafts", [ownerless, doc! { "_id": oid(91), "junk": 1 }]).await;
    let (fleet, client) = adopted(database).await;
    served(&client, "1").await;
    assert_eq!(records(&fleet.database, "setAside").await.len(), 4 + 2);
}
