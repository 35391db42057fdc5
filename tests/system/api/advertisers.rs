//! Advertisers, with their history, previews and edges.

use serde_json::{Value, json};

use super::{DELETE, GET, PATCH, POST, PUT, column, pointers, served, text};
use crate::support::{App, MISSING_ID, container, eventually, id, keys, now_ms, script};

on_both_stores!(advertisers_are_created_read_previewed_and_remembered);

async fn advertisers_are_created_read_previewed_and_remembered(app: &App) {
    one_request_reads_all_that_is_included(app).await;
    any_id_survives_the_path(app).await;
    the_history_tells_of_both_apis(app).await;
    a_preview_link_shows_what_it_names(app).await;
    edges_say_whether_they_are_current(app).await;
}

async fn one_request_reads_all_that_is_included(app: &App) {
    let shop = app.advertiser("shop");
    shop.api(GET, "").await.json(404);
    let create = || app.api(POST, "/advertisers").body(json!({ "adid": "shop", "name": "Shop" }));
    let created = create().await;
    assert_eq!(created.header("location"), Some("/api/v1/advertisers/shop"));
    assert_eq!(shop.api(GET, "").await.json(200), created.json(201));
    assert_eq!(keys(&created.json(201)), "adid creation draftDiffers live name requireApproval snippet");
    create().await.json(409);
    assert_eq!(pointers(&app.api(POST, "/advertisers").body(json!({ "adid": "" })).await), ["/adid"]);
    assert_eq!(shop.api(PATCH, "").body(json!({ "name": "<b>" })).await.json(200)["name"], "<b>");
    assert_eq!(pointers(&shop.api(PATCH, "").body(json!({ "name": "n".repeat(201) })).await), ["/name"]);

    let in_full = async || shop.api(GET, "?include=draft,release,versions").await.json(200);
    let empty = in_full().await;
    assert_eq!(empty["name"], "<b>");
    assert_eq!((empty.get("draft"), empty.get("release")), (Some(&Value::Null), Some(&Value::Null)));
    assert_eq!(empty["versions"], json!([]));

    let release = shop.publish("one").await;
    let full = in_full().await;
    assert_eq!((&full["live"]["version"], &full["draftDiffers"]), (&release["vid"], &json!(false)));
    for part in ["draft", "release", "versions"] {
        assert_eq!(full[part], shop.api(GET, &format!("/{part}")).await.json(200));
    }
    shop.save_draft("two").await;
    assert_eq!(in_full().await["draftDiffers"], true);
    assert_eq!(shop.api(GET, "?include=secrets").await.json(400)["errors"][0]["parameter"], "include");
}

async fn any_id_survives_the_path(app: &App) {
    let longest = "é".repeat(128);
    let adids = ["a/b", "../x", "a.js", "...", "50%", "%2F", "a b+c?d#e", "店😀", "\"><i>", "$ne", &longest];
    for (n, adid) in adids.into_iter().enumerate() {
        let (shop, mark) = (app.advertiser(adid), format!("odd{n}"));
        let saved = shop.api(PUT, "/draft").body(container(&mark)).await;
        assert_eq!(app.get(saved.header("location").unwrap()).await.json(200), saved.json(201));
        assert_eq!(shop.draft().await["adid"], adid);
        shop.api(POST, "/release").await.json(200);
        served(&shop).await;

        let advertiser = shop.api(GET, "").await.json(200);
        let parts: Vec<_> = text(&advertiser["snippet"]).split('"').collect();
        assert_eq!((parts[0], parts[2], parts.len()), ("<script async src=", "></script>", 3), "{adid}");
        let source = reqwest::Url::parse(parts[1]).unwrap();
        assert!(app.edges[0].get(source.path()).await.text.contains(&script(&mark)), "{adid}");

        let versions = shop.api(GET, "/versions").await;
        let first = versions.header("link").unwrap().split(['<', '>']).nth(1).unwrap();
        assert_eq!(app.get(first).await.json(200), versions.json(200));
    }
    // Clients resolve these two away in a URL, but not in a batch.
    for adid in [".", ".."] {
        let path = format!("/advertisers/{adid}/draft");
        let operations = json!([{ "method": "PUT", "path": path, "body": container("dots") }]);
        let batch = app.api(POST, "/batch").body(json!({ "operations": operations })).await.json(200);
        assert_eq!(batch["results"][0]["body"]["adid"], adid);
    }
    for segment in ["%00", "%0A", "%FF", &"a".repeat(129)] {
        let problem = app.api(GET, &format!("/advertisers/{segment}")).await.json(400);
        assert_eq!(problem["errors"][0]["parameter"], "adid");
    }
}

async fn the_history_tells_of_both_apis(app: &App) {
    let (shop, started) = (app.advertiser("told"), now_ms());
    shop.api(GET, "/history").await.json(404);
    let first = shop.publish("one").await;
    shop.api(PUT, "/draft").body(container("two")).await.json(200);
    let second = shop.api(POST, "/release").body(json!({ "name": "Second" })).await.json(200);
    shop.api(POST, "/tags/sale/pause").await.json(200);
    shop.api(POST, "/rollback").await.json(200);
    shop.delete("/rest/release").await.data();
    shop.api(DELETE, &format!("/versions/{}", text(&first["vid"]))).await.json(204);
    shop.get("/manage/export").await.data();
    shop.get("/manage/toversion").await.data();
    shop.delete("/rest/draft").await.data();
    shop.api(POST, "/release").await.json(404);

    let history = shop.api(GET, "/history?sort=creation").await.json(200);
    assert_eq!(
        column(&history, "action").join(" "),
        "saveDraft publish saveDraft publish pause rollback unpublish deleteVersion loadDraft saveVersion deleteDraft"
    );
    assert_eq!((&history[3]["detail"], &history[3]["version"]), (&json!("Second"), &second["version"]));
    assert_eq!(history[4]["detail"], "sale");
    for entry in history.as_array().unwrap() {
        assert_eq!(entry["by"], "owner");
        assert!((started..=now_ms()).contains(&entry["creation"].as_i64().unwrap()));
    }
    let of_first = shop.api(GET, "/history").param("version", text(&first["vid"])).await.json(200);
    assert_eq!(column(&of_first, "action"), ["deleteVersion", "publish"]);
    let others = shop.api(GET, "/history").param("version[ne]", text(&first["vid"])).await;
    assert_eq!(others.header("x-total-count"), Some("9"));
}

async fn a_preview_link_shows_what_it_names(app: &App) {
    const PAGE: &str = "https://shop.example/cart";
    let shop = app.advertiser("previewed");
    let ask = |body: Value| shop.api(POST, "/previews").body(body);
    ask(json!({ "url": PAGE })).await.json(404);
    let version = shop.save_version("saved").await;
    shop.save_draft("draft").await;
    for (version, mark) in [(None, "draft"), (Some(id(&version)), "saved")] {
        let answer = ask(json!({ "url": PAGE, "version": version })).await;
        let link = answer.json(201);
        assert_eq!(link["url"], format!("{PAGE}#scriptstore_preview={}", text(&link["grant"])));
        assert_eq!(answer.header("location"), link["url"].as_str());
        let preview = app.edges[0].get("/p/previewed.js").param("grant", text(&link["grant"])).await;
        assert!(preview.text.contains(&script(mark)), "{mark}: {}", preview.status);
    }
    ask(json!({ "url": PAGE, "version": MISSING_ID })).await.json(404);
    assert_eq!(pointers(&ask(json!({ "url": "javascript:void(0)" })).await), ["/url"]);
    assert_eq!(pointers(&ask(json!({ "url": PAGE, "seconds": 0 })).await), ["/seconds"]);
}

async fn edges_say_whether_they_are_current(app: &App) {
    let current = async || app.api(GET, "/edges?adid=shop").await.json(200)[0]["current"] == true;
    eventually("the edge has reported the release", current).await;
    let edges = app.api(GET, "/edges").await.json(200);
    assert_eq!(keys(&edges[0]), "id lastContact live name started version");
    for (filter, total) in [("id", "1"), ("id[ne]", "0")] {
        let answer = app.api(GET, "/edges").param(filter, text(&edges[0]["id"])).await;
        assert_eq!(answer.header("x-total-count"), Some(total));
    }
}
