//! MongoDB goes back in time, or turns out to be the wrong database.

use futures_util::TryStreamExt;
use mongodb::IndexModel;
use mongodb::bson::{Document, doc};
use serde_json::Value;

use crate::support::{Client, Database, Fleet, Service, TOKEN, eventually};

/// A dump, restored in the order of `mongorestore --drop`: drop, records, then indexes.
struct Backup(Vec<(&'static str, Vec<Document>, Vec<IndexModel>)>);

impl Backup {
    async fn of(database: &Database) -> Self {
        let mut dump = Vec::new();
        for name in ["meta", "drafts", "versions", "releases"] {
            let collection = database.collection(name).await;
            let records = collection.find(doc! {}).await.unwrap().try_collect().await.unwrap();
            let indexes = collection.list_indexes().await.unwrap().try_collect().await.unwrap();
            dump.push((name, records, indexes));
        }
        Self(dump)
    }

    async fn drop_collections(&self, database: &Database) {
        for name in ["edges", "drafts", "versions", "releases"] {
            database.collection(name).await.drop().await.unwrap();
        }
    }

    async fn fill(&self, database: &Database) {
        for (name, records, indexes) in &self.0[1..] {
            let collection = database.collection(name).await;
            collection.insert_many(records).await.unwrap();
            collection.create_indexes(indexes.clone()).await.unwrap();
        }
    }
}

/// A backup, then one of each kind of change that it does not have. Gives what the backup holds.
async fn diverge(fleet: &Fleet) -> (Backup, [(&'static str, Value); 4]) {
    let client = fleet.client();
    let publish = async |adid| (adid, client.advertiser(adid).publish("old").await);
    let restored =
        [publish("same").await, publish("changed").await, publish("removed").await, ("added", Value::Null)];
    let backup = Backup::of(&fleet.database).await;
    for adid in ["changed", "added"] {
        let advertiser = client.advertiser(adid);
        advertiser.edges_serve(&advertiser.publish("new").await).await;
    }
    client.advertiser("removed").delete("/rest/release").await.data();
    client.advertiser("removed").edges_serve(&Value::Null).await;
    (backup, restored)
}

async fn converges(client: &Client, restored: &[(&str, Value)]) {
    for (adid, release) in restored {
        client.advertiser(adid).edges_serve(release).await;
        assert_eq!(client.advertiser(adid).release().await, *release);
    }
    for (adid, _) in restored {
        let advertiser = client.advertiser(adid);
        advertiser.edges_serve(&advertiser.publish("later").await).await;
    }
}

#[tokio::test]
async fn the_edges_keep_serving_through_a_restore_and_then_follow_it() {
    let mut fleet = Fleet::start(Database::new().await, 2, &[]).await;
    let (backup, restored) = diverge(&fleet).await;
    let client = fleet.client();
    backup.drop_collections(&fleet.database).await;
    for edge in &mut fleet.edges {
        edge.process
            .until("meets the empty store", async |edge| {
                edge.log().contains("following the admin has failed")
            })
            .await;
    }
    client.advertiser("same").edges_serve(&restored[0].1).await;
    backup.fill(&fleet.database).await;
    converges(&client, &restored).await;
}

#[tokio::test]
async fn a_restore_that_fails_no_request_is_noticed() {
    let fleet = Fleet::start(Database::new().await, 1, &[]).await;
    let (backup, restored) = diverge(&fleet).await;
    let (releases, edges) =
        (fleet.database.collection("releases").await, fleet.database.collection("edges").await);
    eventually("the edge has reported", async || edges.count_documents(doc! {}).await.unwrap() == 1).await;
    for record in &backup.0[3].1 {
        releases.replace_one(doc! { "_id": record.get("_id") }, record).await.unwrap();
    }
    releases.delete_one(doc! { "adid": "added" }).await.unwrap();
    edges.update_many(doc! {}, doc! { "$inc": { "lastContact": -60_000 } }).await.unwrap();
    converges(&fleet.client(), &restored).await;
}

#[tokio::test]
async fn an_edge_that_starts_after_a_restore_does_not_believe_redis() {
    let mut fleet = Fleet::start(Database::new().await, 1, &[]).await;
    let (backup, restored) = diverge(&fleet).await;
    fleet.edges.clear();
    fleet.admin.process.kill();
    backup.drop_collections(&fleet.database).await;
    backup.fill(&fleet.database).await;
    fleet.admin.restart().await;
    fleet.edges.push(Service::edge(&fleet.redis.url(), &fleet.admin.url(), &[]));
    fleet.edges[0].ready().await;
    converges(&fleet.client(), &restored).await;
}

#[tokio::test]
async fn an_admin_on_the_wrong_database_takes_no_script_off_a_page() {
    let mut fleet = Fleet::start(Database::new().await, 1, &[]).await;
    let release = fleet.client().advertiser("shop").publish("live").await;
    fleet.client().advertiser("shop").edges_serve(&release).await;
    fleet.admin.process.kill();

    let empty = Database::new().await;
    let mut admin = Service::admin(&empty.url, &fleet.redis.url(), &[]);
    admin.ready().await;
    Client::new(admin.url(), Vec::new(), TOKEN).advertiser("stray").publish("stray").await;
    let mut edge = Service::edge(&fleet.redis.url(), &admin.url(), &[]);
    edge.process.until("notices", async |edge| edge.log().contains("another database")).await;

    let client = Client::new(admin.url(), vec![fleet.edges[0].url(), edge.url()], TOKEN);
    let stray = client.advertiser("stray").get("/manage/publish/draft").param("wait", 20).await.data();
    assert_eq!(stray["edges"]["complete"], true);
    client.advertiser("shop").edges_serve(&release).await;
}
