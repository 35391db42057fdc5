//! Publishes that need a second user's approval.

use futures_util::future::join_all;
use reqwest::header::IF_MATCH;
use serde_json::{Value, json};

use super::{DELETE, GET, PATCH, POST, PUT, code, served, text, user};
use crate::support::{
    Advertiser, Answer, App, Client, Database, Fleet, container, converted_tags, id, script,
};

on_both_stores!(a_publish_needs_another_users_approval_of_its_very_content);

/// `what` is `/draft` or a version's path.
async fn approve(shop: &Advertiser<'_>, what: &str) -> Answer {
    let reviewed = shop.api(GET, what).await.json(200);
    let body = reviewed.get("number").map_or(json!({}), |number| json!({ "version": number }));
    shop.api(POST, "/approval").header(IF_MATCH, text(&reviewed["etag"])).body(body).await
}

async fn guarded<'a>(owner: &Client, adid: &str, people: [&'a Client; 2]) -> [Advertiser<'a>; 2] {
    owner.advertiser(adid).publish("old").await;
    owner.advertiser(adid).api(PATCH, "").body(json!({ "requireApproval": true })).await.json(200);
    people.map(|person| person.advertiser(adid))
}

async fn a_publish_needs_another_users_approval_of_its_very_content(app: &App) {
    let (ann, bob) =
        (user(app, "ann", "publisher", Value::Null).await, user(app, "bob", "publisher", Value::Null).await);
    no_route_publishes_without_one(app, guarded(app, "refused", [&ann, &bob]).await).await;
    it_holds_for_one_content_and_one_publish(guarded(app, "once", [&ann, &bob]).await).await;
    no_author_approves(&ann, guarded(app, "authors", [&ann, &bob]).await).await;
    rollback_and_pause_never_wait(guarded(app, "urgent", [&ann, &bob]).await).await;
}

async fn no_route_publishes_without_one(app: &App, [ann, bob]: [Advertiser<'_>; 2]) {
    let version = ann.save_version("new").await;
    let before = app.everything().await;
    for body in [json!({}), json!({ "version": 1 }), json!({ "version": 2 })] {
        assert_eq!(code(&bob.api(POST, "/release").body(body).await, 409), "approvalNeeded");
    }
    let batch = json!({ "operations": [{ "method": "POST", "path": "/advertisers/refused/release" }] });
    assert_eq!(app.api(POST, "/batch").body(batch).await.json(200)["results"][0]["status"], 409);
    for classic in [
        ann.get("/manage/publish/draft"),
        ann.get(&format!("/manage/publish/version/{}", id(&version))),
        ann.post("/rest/release", json!({ "vid": id(&version) })),
        ann.put("/rest/release", json!({ "tags": converted_tags("raw") })),
    ] {
        assert!(classic.await.fails(6).contains("requires approval"));
    }
    assert_eq!(app.everything().await, before);

    ann.api(PATCH, "").body(json!({ "name": "Off", "requireApproval": false })).await.json(403);
    let read = ann.api(GET, "").await.json(200);
    assert_eq!(ann.api(PATCH, "").body(&read).await.json(200), read);

    approve(&bob, "/versions/2").await.json(200);
    ann.get(&format!("/manage/publish/version/{}", id(&version))).await.data();
    assert!(served(&ann).await.contains(&script("new")));
    let entry = ann.api(GET, "/history?action=publish").await.json(200)[0].take();
    assert_eq!(
        [&entry["by"], &entry["approvedBy"], &entry["authors"]],
        [&json!("ann/t"), &json!("bob/t"), &json!(["ann"])]
    );

    app.advertiser("refused").api(PATCH, "").body(json!({ "requireApproval": false })).await.json(200);
    assert_eq!(code(&approve(&bob, "/draft").await, 409), "approvalIsOff");
    assert_eq!(ann.api(POST, "/release").await.json(200)["number"], 3);
    let actions =
        ann.api(GET, "/history?action[in]=enableApproval,approve,disableApproval&fields=action,by").await;
    let done = [("owner", "disableApproval"), ("bob/t", "approve"), ("owner", "enableApproval")];
    assert_eq!(
        actions.json(200),
        Value::from_iter(done.map(|(by, action)| json!({ "by": by, "action": action })))
    );
}

async fn it_holds_for_one_content_and_one_publish([ann, bob]: [Advertiser<'_>; 2]) {
    let refused = async || assert_eq!(code(&ann.api(POST, "/release").await, 409), "approvalNeeded");
    let stale = ann.api(PUT, "/draft").body(container("seen")).await.json(200)["etag"].take();
    ann.save_draft("reviewed").await;
    bob.api(POST, "/approval").header(IF_MATCH, text(&stale)).await.json(412);
    bob.api(POST, "/approval").await.json(428);
    bob.api(POST, "/approval").header(IF_MATCH, "*").await.json(428);
    assert_eq!(approve(&bob, "/draft").await.json(200)["approval"]["by"], "bob/t");
    ann.save_draft("swapped").await;
    assert_eq!(ann.api(GET, "/approval").await.json(200)["approval"], Value::Null);
    refused().await;

    // A classic client can replace the content of a version that was never live.
    let version = ann.save_version("reviewed").await;
    approve(&bob, "/versions/2").await.json(200);
    ann.put(&format!("/rest/version/{}", id(&version)), container("swapped")).await.data();
    ann.api(POST, "/release").body(json!({ "version": 2 })).await.json(409);

    bob.api(DELETE, "/approval").await.json(204);
    refused().await;
    approve(&bob, "/draft").await.json(200);
    let answers = join_all((0..4).map(|_| ann.api(POST, "/release").into_future())).await;
    assert_eq!(answers.iter().filter(|answer| answer.status == 200).count(), 1);
    assert_eq!(ann.versions().await.as_array().unwrap().len(), 3, "a refused publish left its version");
    assert!(served(&ann).await.contains(&script("reviewed")));
    refused().await;
}

async fn no_author_approves(anns_client: &Client, [ann, bob]: [Advertiser<'_>; 2]) {
    let authors =
        async |query: &str| ann.api(GET, &format!("/approval{query}")).await.json(200)["authors"].take();
    ann.save_draft("anns").await;
    let status = json!({ "required": true, "authors": ["ann"], "approval": null, "mayApprove": false });
    assert_eq!(ann.api(GET, "/approval").await.json(200), status);
    let token = anns_client.api(POST, "/tokens").body(json!({ "name": "other" })).await.json(201);
    let other_token = anns_client.with_token(text(&token["token"]));
    assert_eq!(code(&approve(&other_token.advertiser("authors"), "/draft").await, 403), "ownWork");

    bob.api(POST, "/versions").await.json(201);
    approve(&ann, "/versions/2").await.json(403);
    bob.api(POST, "/import").body(container("bobs")).await.json(200);
    assert_eq!([authors("").await, authors("?version=3").await], [json!(["ann", "bob"]), json!(["ann"])]);
    bob.api(POST, "/draft/load").body(json!({ "version": 2 })).await.json(200);
    assert_eq!(authors("").await, json!(["ann", "bob"]));
    assert_eq!(bob.post("/rest/version", container("posted")).await.data()["adid"], "authors");
    assert_eq!(authors("?version=4").await, json!(["bob"]));

    // Once their work is live, they are no authors of the next change.
    approve(&bob, "/versions/2").await.json(200);
    bob.api(POST, "/release").body(json!({ "version": 2 })).await.json(200);
    bob.save_draft("next").await;
    assert_eq!(approve(&ann, "/draft").await.json(200)["authors"], json!(["bob"]));
}

async fn rollback_and_pause_never_wait([ann, bob]: [Advertiser<'_>; 2]) {
    ann.save_version("new").await;
    approve(&bob, "/versions/2").await.json(200);
    bob.api(POST, "/tags/sale/pause").await.json(200);
    // It would bring the paused tag back.
    ann.api(POST, "/release").body(json!({ "version": 2 })).await.json(409);
    assert_eq!(bob.api(GET, "/approval").await.json(200)["mayApprove"], true);
    assert_eq!(ann.api(POST, "/rollback").await.json(200)["number"], 1);
    ann.api(DELETE, "/release").await.json(204);
}

#[tokio::test]
async fn content_whose_authors_were_not_recorded_still_takes_two_users() {
    let fleet = Fleet::start(Database::new().await, 0, &[]).await;
    let owner = fleet.client();
    let ann = user(&owner, "ann", "publisher", Value::Null).await;
    let [ann, owner] = guarded(&owner, "shop", [&ann, &owner]).await;
    ann.save_draft("new").await;
    let forget = mongodb::bson::doc! { "$unset": { "contentAuthors": 1 } };
    fleet.database.collection("drafts").await.update_many(Default::default(), forget).await.unwrap();
    approve(&ann, "/draft").await.json(200);
    assert_eq!(code(&ann.api(POST, "/release").await, 409), "approverCannotPublish");
    owner.api(POST, "/release").await.json(200);
}
