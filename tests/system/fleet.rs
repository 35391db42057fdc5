//! What the admin knows of its edges, and publishes that wait for them.

use nix::sys::signal::Signal;
use serde_json::{Value, json};

use crate::support::{App, Client, Database, Fleet, Service, TOKEN, eventually, keys};

on_both_stores!(a_publish_that_waits_is_served_when_it_returns);

async fn edges(client: &Client) -> Vec<Value> {
    serde_json::from_value(client.get("/manage/edges").await.data()).unwrap()
}

fn is_named_for(name: &Value, edge: &Service) -> bool {
    name.as_str().unwrap().ends_with(&format!(":{}", edge.ports[0].address.port()))
}

async fn a_publish_that_waits_is_served_when_it_returns(app: &mut App) {
    let shop = app.advertiser("shop");
    shop.save_draft("first").await;
    for bad in ["-1", "61", "NaN", "soon"] {
        assert!(shop.get("/manage/publish/draft").param("wait", bad).await.fails(1).contains("wait"));
    }
    assert_eq!(shop.release().await, Value::Null);

    let published = shop.get("/manage/publish/draft").param("wait", 20).await.data();
    let served = app.edges[0].bundle("shop").await;
    assert_eq!(served.header("x-scriptstore-release"), published["vid"].as_str());
    let edge = shop.get("/manage/edges").await.data()[0].take();
    assert_eq!(published["edges"], json!({ "complete": true, "confirmed": [edge["name"]], "lagging": [] }));
    assert_eq!(keys(&edge), "current id lastContact live name started version");
    assert_eq!((&edge["current"], &edge["version"]), (&json!(true), &json!(env!("CARGO_PKG_VERSION"))));
}

#[tokio::test]
async fn any_admin_names_the_edge_that_lags_and_forgets_one_that_leaves() {
    let mut fleet = Fleet::start(Database::new().await, 2, &[]).await;
    // No edge reports to this one.
    let mut other = Service::admin(&fleet.database.url, &fleet.redis.url(), &[]);
    other.ready().await;
    let client = Client::new(other.url(), Vec::new(), TOKEN);
    let shop = client.advertiser("shop");
    shop.save_draft("first").await;
    eventually("both edges have reported", async || edges(&client).await.len() == 2).await;

    fleet.edges[1].process.signal(Signal::SIGSTOP);
    let outcome = shop.get("/manage/publish/draft").param("wait", 3).await.data()["edges"].take();
    assert_eq!(outcome["complete"], false);
    assert!(is_named_for(&outcome["confirmed"][0], &fleet.edges[0]), "{outcome}");
    assert!(is_named_for(&outcome["lagging"][0], &fleet.edges[1]), "{outcome}");

    let outcome = shop.get("/manage/publish/draft").param("wait", 15).await.data()["edges"].take();
    assert_eq!(outcome["complete"], true, "a silent edge stops counting: {outcome}");
    assert_eq!(edges(&client).await.iter().filter(|edge| edge["live"] == false).count(), 1);

    fleet.edges[1].process.signal(Signal::SIGCONT);
    eventually("both are current", async || {
        let edges = shop.get("/manage/edges").await.data();
        [0, 1].iter().all(|&at| edges[at]["current"] == true && edges[at]["live"] == true)
    })
    .await;

    fleet.edges[0].process.signal(Signal::SIGTERM);
    eventually("one has left", async || edges(&client).await.len() == 1).await;
}

#[tokio::test]
async fn a_wait_with_no_edge_is_not_a_confirmation() {
    let fleet = Fleet::start(Database::new().await, 0, &[]).await;
    let client = fleet.client();
    let shop = client.advertiser("shop");
    shop.save_draft("first").await;
    let published = shop.get("/manage/publish/draft").param("wait", 0.1).await.data();
    assert_eq!(published["edges"], json!({ "complete": false, "confirmed": [], "lagging": [] }));
}
