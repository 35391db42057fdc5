//! Changing the shared secret, one process at a time.

use reqwest::header::COOKIE;

use super::program::{Program, SECRET as OLD};
use crate::support::{Client, Database, Redis, TOKEN, script};

const NEW: &str = "the-second-secret-of-these-tests";
const STEPS: [(&str, &str); 3] = [(OLD, NEW), (NEW, OLD), (NEW, "")];

/// Makes a draft that differs from the release, and gives the cookies that preview it.
async fn begin_debugging(client: &Client) -> String {
    let shop = client.advertiser("234");
    shop.edges_serve(&shop.publish("live").await).await;
    shop.save_draft("draft").await;
    grant(client).await
}

async fn grant(client: &Client) -> String {
    client.advertiser("234").get("/manage/debug/draft").await.cookies()
}

/// A preview needs the edge to accept the grant, and the admin to accept the edge's token.
async fn previews(client: &Client, cookies: &str) -> bool {
    let bundle = client.edges[0].bundle("234").header(COOKIE, cookies).await.text;
    assert_ne!(bundle.contains(&script("draft")), bundle.contains(&script("live")), "{bundle}");
    bundle.contains(&script("draft"))
}

#[tokio::test]
async fn previews_work_through_a_rolling_change_whichever_program_goes_first() {
    let (redis, database) = (Redis::start().await, Database::new().await);
    for order in [[0, 1], [1, 0]] {
        let admin = Program::admin(&database.url, &redis.url()).await;
        let edge = Program::edge(&[], &redis.url(), &admin.url(), &[]).await;
        let client = Client::new(admin.url(), vec![edge.url()], TOKEN);
        let old_cookies = begin_debugging(&client).await;
        let mut programs = [admin, edge];
        let mut edge_knows_old = true;
        for (secret, also) in STEPS {
            for index in order {
                programs[index].restart_with(secret, also).await;
                edge_knows_old &= !(index == 1 && also.is_empty());
                let step = format!("program {index} with {secret} and {also:?}");
                assert!(previews(&client, &grant(&client).await).await, "{step}");
                assert_eq!(previews(&client, &old_cookies).await, edge_knows_old, "{step}");
            }
        }
    }
}

#[tokio::test]
async fn serve_accepts_the_second_secret_but_never_signs_with_it() {
    let mut serve = Program::serve(&[]).await;
    let client = serve.client();
    serve.restart_with(OLD, NEW).await;
    let cookies = begin_debugging(&client).await;
    serve.restart_with(NEW, OLD).await;
    assert!(previews(&client, &cookies).await);
    serve.restart_with(NEW, "").await;
    assert!(!previews(&client, &cookies).await);
}
