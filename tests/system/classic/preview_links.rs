//! `/manage/preview`, which makes preview links.

use scriptstore_common::now_ms;

use crate::support::{App, MISSING_ID, id};

on_both_stores!(
    a_link_keeps_the_pages_fragment_and_lasts_as_long_as_asked,
    a_link_needs_a_web_page_a_lifetime_in_range_and_content_of_its_advertiser,
);

const PAGE: &str = "https://shop.example/en?a=1";

async fn a_link_keeps_the_pages_fragment_and_lasts_as_long_as_asked(app: &App) {
    let shop = app.advertiser("234");
    shop.save_draft("draft").await;
    for (given, kept) in [("", ""), ("#/cart", "#/cart"), ("#top#scriptstore_preview=old", "#top")] {
        let link = shop.get("/manage/preview").param("url", format!("{PAGE}{given}")).await.data();
        assert_eq!(
            link["url"],
            format!("{PAGE}{kept}#scriptstore_preview={}", link["grant"].as_str().unwrap())
        );
    }
    for (asked, seconds) in [(None, 2400), (Some(604_800), 604_800)] {
        let (before, request) = (now_ms(), shop.get("/manage/preview").param("url", PAGE));
        let link =
            asked.into_iter().fold(request, |request, asked| request.param("seconds", asked)).await.data();
        assert!(
            (before..=now_ms()).contains(&(link["expires"].as_i64().unwrap() - seconds * 1000)),
            "{link}"
        );
    }
}

async fn a_link_needs_a_web_page_a_lifetime_in_range_and_content_of_its_advertiser(app: &App) {
    let (shop, other) = (app.advertiser("234"), app.advertiser("567"));
    let ask = || shop.get("/manage/preview").param("url", PAGE);
    assert!(ask().await.fails(6).contains("no draft"));
    shop.save_draft("draft").await;
    for version in [MISSING_ID, id(&other.save_version("theirs").await)] {
        assert!(ask().param("version", version).await.fails(6).contains("no such version"));
    }
    assert!(shop.get("/manage/preview").await.fails(1).contains("url"));
    for (name, values) in [
        ("url", ["javascript:void(0)", "ftp://shop.example/", "/en"]),
        ("seconds", ["0", "604801", "soon"]),
        ("version", ["", "draft", "12"]),
    ] {
        for value in values {
            assert!(ask().param(name, value).await.fails(1).contains(name), "{name}={value}");
        }
    }
}
