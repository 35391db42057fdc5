//! What every list takes. Both stores must give these same answers.

use reqwest::header::IF_NONE_MATCH;
use serde_json::json;

use super::{GET, HEAD, POST, column, text};
use crate::support::{App, keys};

on_both_stores!(lists_are_paged_sorted_searched_and_filtered);

const NAMES: [(&str, &str); 7] = [
    ("a", "Zebra"),
    ("b", "apple"),
    ("c", "Éclair"),
    ("d", "a.c (1)"),
    ("e", "apple"),
    ("f", ""),
    ("G", "abc"),
];

async fn lists_are_paged_sorted_searched_and_filtered(app: &App) {
    for (adid, name) in NAMES {
        app.api(POST, "/advertisers").body(json!({ "adid": adid, "name": name })).await.json(201);
    }
    queries_select_and_order(app).await;
    links_lead_through_every_page(app).await;
    a_bad_parameter_is_named(app).await;
    versions_take_the_same_parameters(app).await;
}

async fn queries_select_and_order(app: &App) {
    for (query, expected) in [
        ("", "Gabcdef"),
        ("sort=-adid", "fedcbaG"),
        ("sort=-creation", "Gfedcba"),
        ("sort=name", "fadGbec"),
        ("sort=name,-adid", "fadGebc"),
        ("q=APP", "be"),
        ("q=g", "G"),
        ("q=éCL", "c"),
        ("q=a.c", "d"),
        ("q=(1", "d"),
        ("q=.*", ""),
        ("q=%5C", ""),
        ("q=%00", ""),
        ("q=+", "Gabcdef"),
        ("name=apple", "be"),
        ("name=", "f"),
        ("name=%00", ""),
        ("name[eq]=Apple", ""),
        ("name[ne]=apple", "Gacdf"),
        ("adid[gt]=d", "ef"),
        ("adid[gte]=d", "def"),
        ("adid[lt]=b", "Ga"),
        ("adid[lte]=b", "Gab"),
        ("adid[in]=a,c,z", "ac"),
        ("adid[nin]=a,c,z", "Gbdef"),
        ("adid[gt]=a&adid[lt]=e&adid[ne]=c", "bd"),
        ("adid=a&adid=b", ""),
        ("q=apple&adid[ne]=b", "e"),
        ("creation[gt]=0", "Gabcdef"),
        ("creation[lte]=-9223372036854775808", ""),
    ] {
        let path = format!("/advertisers?{query}");
        let (answer, head) = (app.api(GET, &path).await, app.api(HEAD, &path).await);
        assert_eq!(column(&answer.json(200), "adid").concat(), expected, "{query}");
        assert!(head.json(200).is_null());
        for answer in [answer, head] {
            assert_eq!(answer.header("x-total-count"), Some(&*expected.len().to_string()), "{query}");
        }
    }
    let narrow = app.api(GET, "/advertisers?fields=adid,live&perPage=1").await.json(200);
    assert_eq!(narrow, json!([{ "adid": "G", "live": null }]));
}

async fn links_lead_through_every_page(app: &App) {
    let (mut next, mut pages) =
        (Some("/api/v1/advertisers?sort=name&perPage=2&adid[ne]=a".to_owned()), vec![]);
    while let Some(path) = next {
        let answer = app.get(&path).await;
        assert_eq!(answer.header("x-total-count"), Some("6"));
        let links: Vec<_> = answer
            .header("link")
            .unwrap()
            .split(", ")
            .map(|link| link[1..].split_once(">; rel=").unwrap())
            .collect();
        let relations: Vec<_> = links.iter().map(|(_, relation)| relation.trim_matches('"')).collect();
        pages.push(format!("{} {}", column(&answer.json(200), "adid").concat(), relations.join(" ")));
        next = links.iter().find(|(_, relation)| *relation == "\"next\"").map(|(path, _)| (*path).to_owned());
    }
    assert_eq!(pages, ["fd first next last", "Gb first prev next last", "ec first prev last"]);
    let beyond = app.api(GET, "/advertisers?page=1000000000&perPage=500").await;
    assert_eq!((beyond.json(200), beyond.header("x-total-count")), (json!([]), Some("7")));

    let first = || app.api(GET, "/advertisers?perPage=1");
    let held = first().await;
    first().header(IF_NONE_MATCH, held.header("etag").unwrap()).await.json(304);
    app.advertiser("last").save_draft("any").await;
    first().header(IF_NONE_MATCH, held.header("etag").unwrap()).await.json(200);
}

async fn a_bad_parameter_is_named(app: &App) {
    let long = format!("q={}", "q".repeat(201));
    let paging =
        ["page=0", "page=x", "perPage=0", "perPage=501", "sort=live", "sort=name,-name", "fields=_id"];
    for query in paging.into_iter().chain(["colour=red", "name[like]=a", "creation[in]=1,x", &long]) {
        let problem = app.api(GET, &format!("/advertisers?{query}")).await.json(400);
        assert_eq!(problem["errors"][0]["parameter"].as_str(), query.split('=').next());
    }
}

async fn versions_take_the_same_parameters(app: &App) {
    let shop = app.advertiser("a");
    shop.save_draft("any").await;
    let mut ids = vec![];
    for (name, description) in [("1", "Spring sale"), ("2", ""), ("3", "SALE ends")] {
        let body = json!({ "name": name, "description": description });
        ids.push(text(&shop.api(POST, "/versions").body(body).await.json(201)["id"]).to_owned());
    }
    shop.api(POST, "/release").body(json!({ "version": ids[1] })).await.json(200);
    for (query, expected) in [
        ("", "321"),
        ("sort=-publish,name", "213"),
        ("q=sale", "31"),
        ("publish[gt]=0", "2"),
        ("perPage=2&page=2", "1"),
        (&format!("id[nin]={},{}", ids[0], ids[2]), "2"),
        (&format!("id[gt]={}&sort=id", ids[0]), "23"),
    ] {
        let versions = shop.api(GET, &format!("/versions?{query}")).await.json(200);
        assert_eq!(column(&versions, "name").concat(), expected, "{query}");
        assert_eq!(keys(&versions[0]), "creation description etag id live name number publish");
    }
}
