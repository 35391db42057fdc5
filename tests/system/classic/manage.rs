//! `/manage`: listing, exporting, saving and publishing.

use serde_json::{Value, json};

use crate::support::{App, MISSING_ID, container, converted_tags, eventually, id, ids, keys, now_ms, script};

on_both_stores!(
    the_list_is_the_versions_oldest_first_then_the_marked_draft,
    every_route_takes_post_too_and_needs_an_adid,
    export_copies_a_version_or_empties_the_draft_and_keeps_its_id,
    export_without_overwrite_first_saves_an_existing_draft,
    a_bad_export_changes_nothing,
    toversion_saves_the_draft_and_leaves_it,
    publishing_a_version_stamps_it_each_time_and_needs_no_query,
    publishing_the_draft_saves_it_as_a_version_and_leaves_it,
    publishing_what_the_advertiser_does_not_have_is_code_6,
);

async fn the_list_is_the_versions_oldest_first_then_the_marked_draft(app: &App) {
    let shop = app.advertiser("234");
    assert_eq!(shop.get("/manage").await.data(), json!([]));
    let (first, second) = (shop.save_version("a").await, shop.save_version("b").await);
    app.advertiser("567").save_version("c").await;
    let mut draft = shop.draft().await;
    draft["draft"] = true.into();
    assert_eq!(shop.get("/manage").await.data(), json!([first, second, draft]));

    let selected = shop.get("/manage").param("select", "['creation']").await.data();
    assert_eq!([keys(&selected[0]), keys(&selected[2])], ["_id creation", "_id creation draft"]);
}

async fn every_route_takes_post_too_and_needs_an_adid(app: &App) {
    let debug_version = format!("/debug/version/{MISSING_ID}");
    let routes = [
        "",
        "/export",
        "/toversion",
        "/publish/draft",
        "/debug/draft",
        &debug_version,
        "/undebug",
        "/release",
    ];
    for route in routes {
        let path = format!("/manage{route}");
        assert!(app.get(&path).await.fails(1).contains("adid"));
        app.get(&path).query("{}").await.fails(1);
        app.post(&path).query("{adid:234}").await.data();
    }
    assert_eq!(ids(&app.advertiser("234").versions().await).len(), 2);
}

async fn export_copies_a_version_or_empties_the_draft_and_keeps_its_id(app: &App) {
    let shop = app.advertiser("234");
    let empty = shop.get("/manage/export").await.data();
    assert_eq!(keys(&empty), "__v _id adid creation tags triggers");
    assert_eq!((&empty["tags"], &empty["triggers"]), (&json!([]), &json!([])));

    let version = shop.save_version("a").await;
    shop.save_draft("b").await;
    let copy = shop.get("/manage/export").param("from", id(&version)).await.data();
    assert_eq!(
        (id(&copy), &copy["tags"], &copy["triggers"]),
        (id(&empty), &version["tags"], &version["triggers"])
    );
    assert_eq!(shop.draft().await, copy);

    let emptied = shop.get("/manage/export").await.data();
    assert_eq!((id(&emptied), &emptied["tags"]), (id(&empty), &json!([])));
    assert_eq!(shop.versions().await, json!([version]), "overwrite defaults to true");
}

async fn export_without_overwrite_first_saves_an_existing_draft(app: &App) {
    let shop = app.advertiser("234");
    shop.get("/manage/export").param("overwrite", false).await.data();
    assert_eq!(shop.versions().await, json!([]));
    shop.save_draft("a").await;
    assert_eq!(shop.get("/manage/export").param("overwrite", false).await.data()["tags"], json!([]));
    assert_eq!(shop.versions().await[0]["tags"], container("a")["tags"]);
}

async fn a_bad_export_changes_nothing(app: &App) {
    let shop = app.advertiser("234");
    shop.save_draft("a").await;
    let foreign = app.advertiser("567").save_version("b").await;
    let before = app.everything().await;
    for from in [MISSING_ID, id(&foreign), "not-an-id"] {
        shop.get("/manage/export").param("from", from).param("overwrite", false).await.fails(6);
    }
    shop.get("/manage/export").param("overwrite", "maybe").await.fails(1);
    assert_eq!(app.everything().await, before);
}

async fn toversion_saves_the_draft_and_leaves_it(app: &App) {
    let shop = app.advertiser("234");
    let draft = shop.save_draft("a").await;
    let foreign = app.advertiser("567").save_draft("b").await;
    for path in ["/manage/toversion".to_owned(), format!("/manage/toversion/{}", id(&draft))] {
        let version = shop.get(&path).await.data();
        assert_eq!(keys(&version), "__v _id adid creation deleted description name publish tags triggers");
        assert_eq!((&version["tags"], &version["publish"]), (&draft["tags"], &json!(0)));
        assert_ne!(id(&version), id(&draft));
    }
    for other in [MISSING_ID, id(&foreign)] {
        shop.get(&format!("/manage/toversion/{other}")).await.fails(6);
    }
    assert_eq!((shop.draft().await, ids(&shop.versions().await).len()), (draft, 2));
}

async fn publishing_a_version_stamps_it_each_time_and_needs_no_query(app: &App) {
    let shop = app.advertiser("234");
    let (first, second) = (shop.save_version("a").await, shop.save_version("b").await);
    for (version, mark) in [(&first, "a"), (&second, "b"), (&first, "a")] {
        let start = now_ms();
        let release = app.get(&format!("/manage/publish/version/{}", id(version))).await.data();
        assert_eq!((&release["vid"], &release["tags"]), (&version["_id"], &converted_tags(mark)));
        let stamp =
            app.get(&format!("/rest/version/{}", id(version))).await.data()["publish"].as_i64().unwrap();
        assert!((start..=now_ms()).contains(&stamp), "{stamp} is not the time of the publish at {start}");
        shop.edges_serve(&release).await;
        assert!(shop.bundle().await.contains(&script(mark)));
        eventually("the clock moves on", async || now_ms() > stamp).await;
    }
}

async fn publishing_the_draft_saves_it_as_a_version_and_leaves_it(app: &App) {
    let shop = app.advertiser("234");
    let draft = shop.save_draft("a").await;
    let release = shop.get("/manage/publish/draft").await.data();
    let versions = shop.versions().await;
    assert_eq!(ids(&versions), [release["vid"].as_str().unwrap()]);
    assert!(versions[0]["publish"].as_i64().unwrap() > 0);
    assert_eq!((keys(&release).as_str(), &release["tags"]), ("_id adid tags vid", &converted_tags("a")));
    assert_eq!((shop.draft().await, &shop.release().await), (draft, &release));
    shop.edges_serve(&release).await;
}

async fn publishing_what_the_advertiser_does_not_have_is_code_6(app: &App) {
    let shop = app.advertiser("234");
    let foreign = app.advertiser("567").save_version("b").await;
    shop.get("/manage/publish/draft").await.fails(6);
    for version in [MISSING_ID, id(&foreign)] {
        shop.get(&format!("/manage/publish/version/{version}")).await.fails(6);
    }
    assert_eq!((app.get("/rest/release").await.data(), shop.release().await), (json!([]), Value::Null));
}
