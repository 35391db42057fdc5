//! The admin's routine work reads no more from MongoDB when there are many advertisers and versions.

use futures_util::TryStreamExt;
use mongodb::bson::oid::ObjectId;
use mongodb::bson::{Document, doc};
use redis::AsyncCommands;
use scriptstore_common::feed::redis::{RedisAddress, RedisFeed};

use crate::support::{Database, Fleet, Service, eventually, id};

const MANY: i64 = 300;
const SEQUENCE: &str = "\u{1}sequence";

/// Copies the first record of a collection, with the fields that `changes` gives for each number.
async fn multiply(database: &Database, name: &str, changes: impl Fn(i64) -> Document) {
    let records = database.collection(name).await;
    let template = records.find_one(doc! {}).await.unwrap().unwrap();
    let copies = (1..=MANY).map(|number| {
        let mut copy = template.clone();
        copy.insert("_id", ObjectId::new());
        copy.extend(changes(number));
        copy
    });
    records.insert_many(copies).await.unwrap();
}

async fn crowded() -> Fleet {
    let fleet = Fleet::start(Database::new().await, 0, &[]).await;
    fleet.client().advertiser("234").publish("a").await;
    multiply(&fleet.database, "versions", |_| doc! {}).await;
    multiply(&fleet.database, "drafts", |n| doc! { "adid": format!("live{n}") }).await;
    multiply(&fleet.database, "releases", |n| doc! { "adid": format!("live{n}"), "revision": n, "stage": 2 })
        .await;
    fleet
}

#[tokio::test]
async fn starting_publishing_and_polling_scan_nothing_but_the_first_catalog() {
    let mut fleet = crowded().await;
    let gone =
        |n| doc! { "adid": format!("gone{n}"), "revision": n, "stage": 2, "live": false, "runtime": null };
    multiply(&fleet.database, "releases", gone).await;
    let profile = fleet.database.collection("system.profile").await;
    let database = profile.client().default_database().unwrap();
    database.run_command(doc! { "profile": 2 }).await.unwrap();

    fleet.admin.restart().await;
    fleet.edges.push(Service::edge(&fleet.redis.url(), &fleet.admin.url(), &[]));
    fleet.edges[0].ready().await;
    let client = fleet.client();
    let shop = client.advertiser("234");
    shop.edges_serve(&shop.publish("b").await).await;
    let version = shop.save_version("c").await;
    shop.get(&format!("/manage/publish/version/{}", id(&version))).await.data();
    let recompile_check = doc! { "command.filter.$and.0.runtime": { "$exists": true } };
    let edges_poll = doc! { "command.filter.$and.1.revision.$lt": { "$exists": true } };
    for query in [recompile_check, edges_poll] {
        eventually(&format!("{query} has run"), async || {
            profile.find_one(query.clone()).await.unwrap().is_some()
        })
        .await;
    }

    // The catalog comes from an index alone, once for Redis and once for the new edge.
    let whole_catalog =
        ["$gt", "$gte"].map(|test| doc! { format!("command.filter.$and.0.revision.{test}"): 0 });
    let scans = doc! {
        "appName": "scriptstore",
        "$or": [
            { "docsExamined": { "$gt": 50 } },
            { "keysExamined": { "$gt": 50 }, "op": { "$ne": "getmore" }, "$nor": whole_catalog.to_vec() },
        ],
    };
    let scans: Vec<_> = profile.find(scans).await.unwrap().try_collect().await.unwrap();
    assert!(scans.is_empty(), "{scans:#?}");
}

#[tokio::test]
async fn every_advertiser_is_compared_again_when_redis_goes_back_in_time() {
    let fleet = crowded().await;
    let feed = RedisFeed::connect(&RedisAddress::new(&fleet.redis.url()).unwrap()).await.unwrap();
    let client = redis::Client::open(fleet.redis.url()).unwrap();
    let mut redis = client.get_multiplexed_async_connection().await.unwrap();
    let lists_all = async || {
        let Ok(catalog) = feed.catalog().await else { return false };
        catalog.position.complete && catalog.listings.len() as i64 == MANY + 1
    };
    redis.flushall::<()>().await.unwrap();
    eventually("Redis is refilled", lists_all).await;

    // As a replica that was behind would have it: complete, in the same epoch, with fewer changes.
    let catalog = redis.keys::<_, Vec<String>>("*catalog").await.unwrap().remove(0);
    let _: () = redis.hincr(&catalog, SEQUENCE, 1_000_000).await.unwrap();
    let _: () = redis.hdel(&catalog, "live1").await.unwrap();
    // The admin sees the sequence only now and then, so it goes on falling.
    eventually("the lost advertiser is back", async || {
        let _: () = redis.hincr(&catalog, SEQUENCE, -1).await.unwrap();
        lists_all().await
    })
    .await;
}
