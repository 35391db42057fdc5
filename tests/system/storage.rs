//! What the stores keep, and what the admin asks of MongoDB.

use mongodb::bson::doc;
use serde_json::Value;

use crate::support::{App, Database, Fleet, Mongod, eventually, id};

on_both_stores!(everything_acknowledged_survives_a_crash,);

async fn everything_acknowledged_survives_a_crash(app: &mut App) {
    app.advertiser("gone").publish("a").await;
    app.advertiser("gone").delete("/rest/release").await.data();
    let release = app.advertiser("234").publish("b").await;
    app.advertiser("234").save_draft("c").await;
    let before = app.everything().await;

    app.crash_and_restart().await;
    assert_eq!(app.everything().await, before);
    let shop = app.advertiser("234");
    shop.edges_serve(&release).await;
    app.advertiser("gone").edges_serve(&Value::Null).await;
    shop.edges_serve(&shop.publish("d").await).await;
}

#[tokio::test]
async fn mongodb_itself_refuses_a_second_draft_or_release() {
    let fleet = Fleet::start(Database::new().await, 0, &[]).await;
    fleet.client().advertiser("234").publish("a").await;
    for name in ["drafts", "releases"] {
        let second = fleet.database.collection(name).await.insert_one(doc! { "adid": "234" }).await;
        assert!(second.unwrap_err().to_string().contains("E11000"), "{name}");
    }
}

#[tokio::test]
async fn the_workflow_runs_on_a_replica_set() {
    let (_members, database) = Mongod::replica_set(3).await;
    let fleet = Fleet::start(database, 1, &[]).await;
    let client = fleet.client();
    let shop = client.advertiser("234");
    for mark in ["a", "b"] {
        shop.edges_serve(&shop.publish(mark).await).await;
    }
    shop.delete("/rest/release").await.data();
    shop.edges_serve(&Value::Null).await;
}

#[tokio::test]
async fn a_database_that_is_away_is_code_4_until_it_returns() {
    let mut mongod = Mongod::standalone().await;
    let fleet = Fleet::start(mongod.database("scriptstore"), 1, &[]).await;
    let client = fleet.client();
    let shop = client.advertiser("234");
    let release = shop.publish("a").await;
    shop.edges_serve(&release).await;

    mongod.process.kill();
    shop.get("/manage/publish/draft").await.fails(4);
    shop.edges_serve(&release).await;
    mongod.restart().await;
    eventually("the admin reads again", async || {
        shop.get("/manage/release").await.text.contains(id(&release))
    })
    .await;
}

#[tokio::test]
async fn a_database_of_a_newer_format_is_refused_and_left_alone() {
    let mut fleet = Fleet::start(Database::new().await, 0, &[]).await;
    fleet.admin.process.kill();
    let meta = fleet.database.collection("meta").await;
    let raised = meta.update_many(doc! { "format": 1 }, doc! { "$set": { "format": 2 } }).await.unwrap();
    assert_eq!(raised.modified_count, 1);

    fleet.admin.process.restart();
    assert!(!fleet.admin.process.exit_status().await.success());
    assert!(fleet.admin.process.log().contains("format 2"));
    assert_eq!(meta.count_documents(doc! { "format": 2 }).await.unwrap(), 1);
}
