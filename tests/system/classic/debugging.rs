//! The debug routes, the `scriptStore` cookie, and what `/manage/release` makes of it.

use percent_encoding::percent_decode_str;
use reqwest::header::COOKIE;
use serde_json::{Value, json};

use crate::support::{Answer, App, MISSING_ID, converted_tags, id, script};

on_both_stores!(
    the_cookie_is_readable_by_scripts_and_its_grant_is_not,
    each_advertiser_has_its_own_entry_and_the_last_one_clears_the_cookie,
    the_cookie_comes_from_the_parameter_the_body_or_the_header,
    a_cookie_that_names_nothing_gives_the_live_release,
    the_edge_previews_only_what_the_admin_granted,
);

fn entries(answer: &Answer) -> Value {
    assert_eq!(answer.data(), Value::Null);
    let value = answer.set_cookie("scriptStore").split([';', '=']).nth(1).unwrap();
    assert!(!value.contains(['{', '"', ',']), "{value} is not percent-encoded");
    serde_json::from_str(&percent_decode_str(value).decode_utf8().unwrap()).unwrap()
}

async fn the_cookie_is_readable_by_scripts_and_its_grant_is_not(app: &App) {
    let answer = app.advertiser("234").get("/manage/debug/draft").await;
    assert_eq!(entries(&answer), json!({ "234": "" }));
    let attributes: Vec<_> = answer.set_cookie("scriptStore").split("; ").collect();
    assert!(attributes.contains(&"Path=/") && attributes.contains(&"Max-Age=2400"), "{attributes:?}");
    assert!(!attributes.contains(&"HttpOnly"));
    assert!(answer.set_cookie("scriptStoreGrant").contains("HttpOnly"));
}

async fn each_advertiser_has_its_own_entry_and_the_last_one_clears_the_cookie(app: &App) {
    let (shop, other) = (app.advertiser("234"), app.advertiser("567"));
    let one = shop.get("/manage/debug/draft").await;
    let both = other.get(&format!("/manage/debug/version/{MISSING_ID}")).header(COOKIE, &one.cookies()).await;
    assert_eq!(entries(&both), json!({ "234": "", "567": MISSING_ID }));
    let rest = shop.get("/manage/undebug").header(COOKIE, &both.cookies()).await;
    assert_eq!(entries(&rest), json!({ "567": MISSING_ID }));
    let none = other.get("/manage/undebug").header(COOKIE, &rest.cookies()).await;
    assert_eq!(none.data(), Value::Null);
    assert!(none.set_cookie("scriptStore").starts_with("scriptStore=;"));
}

async fn the_cookie_comes_from_the_parameter_the_body_or_the_header(app: &App) {
    let shop = app.advertiser("234");
    shop.publish("live").await;
    let version = shop.save_version("saved").await;
    let draft = shop.save_draft("draft").await;
    for (entry, record, mark) in [("", &draft, "draft"), (id(&version), &version, "saved")] {
        let expected = json!({ "vid": record["_id"], "tags": converted_tags(mark) });
        let raw = json!({ "234": entry });
        let requests = [
            shop.get("/manage/release").param("cookie", &raw),
            app.post("/manage/release").query("{adid:234}").body(&raw),
            shop.get("/manage/release").header(COOKIE, &format!("a=b; scriptStore={raw}")),
            shop.get("/manage/release")
                .header(COOKIE, &format!("scriptStore=%7B%22234%22%3A%22{entry}%22%7D")),
            app.post("/manage/release").query("{adid:234}").header(COOKIE, &format!("scriptStore={raw}")),
        ];
        for request in requests {
            assert_eq!(request.await.data(), expected);
        }
    }
}

async fn a_cookie_that_names_nothing_gives_the_live_release(app: &App) {
    let shop = app.advertiser("234");
    let release = shop.publish("live").await;
    shop.delete("/rest/draft").await.data();
    let missing = json!({ "234": MISSING_ID }).to_string();
    for cookie in
        ["", "{", "%zz", "[]", r#"{"234":7}"#, r#"{"234":"x"}"#, r#"{"234":""}"#, r#"{"5":""}"#, &missing]
    {
        assert_eq!(shop.get("/manage/release").param("cookie", cookie).await.data(), release, "{cookie}");
        let by_header = shop.get("/manage/release").header(COOKIE, &format!("scriptStore={cookie}"));
        assert_eq!(by_header.await.data(), release, "{cookie}");
    }
}

async fn the_edge_previews_only_what_the_admin_granted(app: &App) {
    let (shop, edge) = (app.advertiser("234"), &app.edges[0]);
    let release = shop.publish("live").await;
    shop.edges_serve(&release).await;
    let version = shop.save_version("saved").await;
    shop.save_draft("draft").await;

    for (route, target, mark) in
        [("draft".to_owned(), "draft", "draft"), (format!("version/{}", id(&version)), id(&version), "saved")]
    {
        let cookies = shop.get(&format!("/manage/debug/{route}")).await.cookies();
        let preview = edge.bundle("234").header(COOKIE, &cookies).await;
        assert!(preview.text.contains(&script(mark)));
        assert_eq!(preview.header("x-scriptstore-debug"), Some(target));
        assert_eq!(preview.header("cache-control"), Some("private, no-store"));
        assert_eq!(edge.release("234").header(COOKIE, &cookies).await.data()["tags"], converted_tags(mark));
    }

    let elsewhere = app.advertiser("567").get("/manage/debug/draft").await;
    let others_grant = elsewhere.set_cookie("scriptStoreGrant").split(';').next().unwrap();
    for grant in ["", "scriptStoreGrant=made.up", others_grant] {
        let cookies = format!(r#"scriptStore={{"234":""}}; {grant}"#);
        assert_eq!(edge.release("234").header(COOKIE, &cookies).await.data(), release);
        assert_eq!(edge.bundle("234").header(COOKIE, &cookies).await.text, shop.bundle().await);
    }
    assert_eq!(edge.release("234").param("cookie", r#"{"234":""}"#).await.data(), release);
    assert!(shop.bundle().await.contains(&script("live")), "a preview entered the cache");
}
