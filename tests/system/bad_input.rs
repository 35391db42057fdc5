//! No request, however malformed, stops a process or leaves half a change.

use reqwest::header::COOKIE;

use crate::support::{App, with_scripts};

on_both_stores!(
    a_malformed_body_is_code_1,
    deep_nesting_in_a_parameter_or_a_cookie_stops_nothing,
    a_deeply_nested_script_is_refused_at_publish,
    a_malformed_path_or_escape_gets_an_answer,
);

async fn a_malformed_body_is_code_1(app: &App) {
    let shop = app.advertiser("234");
    let release = shop.publish("a").await;
    let before = app.everything().await;
    let (arrays, objects) = ("[".repeat(500_000), r#"{"tags":"#.repeat(100_000));
    let bodies: [&[u8]; 10] = [
        b"",
        b"null",
        b"[]",
        br#"{"adid":"234","triggers":[],"tags":["#,
        br#"{"adid":"234","triggers":[],"tags":[]} and more"#,
        br#"{"adid":"234","triggers":[null],"tags":[null]}"#,
        br#"{"adid":1e999,"triggers":[],"tags":[]}"#,
        b"{\"adid\":\"\xff\",\"triggers\":[],\"tags\":[]}",
        arrays.as_bytes(),
        objects.as_bytes(),
    ];
    for body in bodies {
        for path in ["/rest/draft", "/rest/version", "/rest/release"] {
            app.post(path).bytes(body).await.fails(1);
            app.put(path).query("{adid:234}").bytes(body).await.fails(1);
        }
    }
    assert_eq!(app.everything().await, before);
    shop.edges_serve(&release).await;
}

async fn deep_nesting_in_a_parameter_or_a_cookie_stops_nothing(app: &App) {
    let (shop, edge) = (app.advertiser("234"), &app.edges[0]);
    let release = shop.publish("a").await;
    shop.edges_serve(&release).await;
    for deep in ["[".repeat(4000), "{a:".repeat(1500)] {
        assert!(app.get("/rest/draft").query(&deep).await.fails(1).contains("32"));
        assert!(edge.get("/manage/release").query(&deep).await.fails(1).contains("32"));
        shop.get("/rest/draft").param("select", &deep).await.fails(1);
        shop.get("/rest/draft").param("release", &deep).await.fails(1);
        let requests = [
            shop.get("/manage/release").param("cookie", &deep),
            shop.get("/manage/release").header(COOKIE, &format!("scriptStore={deep}")),
            app.post("/manage/release").query("{adid:234}").body(&deep),
            edge.release("234").param("cookie", &deep),
            edge.release("234").header(COOKIE, &format!("scriptStore={deep}")),
            edge.post("/manage/release").query("{adid:234}").body(&deep),
        ];
        for request in requests {
            assert_eq!(request.await.data(), release);
        }
    }
}

async fn a_deeply_nested_script_is_refused_at_publish(app: &App) {
    let shop = app.advertiser("234");
    let release = shop.publish("a").await;
    let openers = ["(", "[", "{", "!", "a=", "a=>", "`${", "if(a)", "a?a:", "new ", "function f(){"];
    let scripts = openers.map(|opener| opener.repeat(500_000 / opener.len()));
    for script in scripts.into_iter().chain([format!("/{}/", "(".repeat(500_000))]) {
        shop.put("/rest/draft", with_scripts([script])).await.data();
        assert!(shop.get("/manage/publish/draft").await.fails(7).contains("tag 0"));
    }
    assert_eq!((shop.release().await, shop.versions().await.as_array().unwrap().len()), (release, 1));
}

async fn a_malformed_path_or_escape_gets_an_answer(app: &App) {
    app.get("/rest/%ff%00").await.fails(5);
    app.get("/rest/draft/%ff%00").await.fails(4);
    app.get("/rest/draft?query=%ff%zz").await.fails(1);
    for path in ["/s/%ff.js", "/s/%00.js", "/s/.js", "/s/234"] {
        assert!(app.edges[0].get(path).await.status.is_client_error(), "{path}");
    }
}
