//! The embedded store under `kill -9` and on a full disk.

use std::cell::Cell;
use std::time::Duration;

use futures_util::future::join_all;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

use super::program::{Program, SECRET};
use crate::support::{TOKEN, container, eventually, id, noise, script, with_scripts};

const WRITERS: usize = 4;
const KILLS: usize = 6;

/// What one advertiser has been told, by a writer that saves draft 1, publishes it, saves draft 2, and so on.
#[derive(Default)]
struct Acknowledged {
    sent: usize,
    draft: usize,
    releases: Vec<(usize, Value)>,
}

impl Acknowledged {
    /// Returns when the server has gone.
    async fn write(&mut self, url: &str, adid: usize, answers: &Cell<usize>) -> Option<()> {
        let http = reqwest::Client::builder().tls_certs_only([]).no_proxy().build().unwrap();
        let send = async |request: reqwest::RequestBuilder| {
            let request = request.bearer_auth(TOKEN).query(&[("query", json!({ "adid": adid }).to_string())]);
            let mut answer: Value = request.send().await.ok()?.json().await.ok()?;
            assert_eq!(answer["code"], 0, "{answer}");
            answers.set(answers.get() + 1);
            Some(answer["data"].take())
        };
        loop {
            self.sent += 1;
            let mut draft = container(&self.sent.to_string());
            draft["adid"] = adid.into();
            send(http.put(format!("{url}/rest/draft")).json(&draft)).await?;
            self.draft = self.sent;
            let release = send(http.post(format!("{url}/manage/publish/draft")).json(&json!({}))).await?;
            self.releases.push((self.sent, release));
        }
    }

    /// Whether the record holds the acknowledged content, or some that was sent after it.
    fn is_at_least(&self, acknowledged: usize, record: &Value) -> bool {
        acknowledged == 0
            || (acknowledged..=self.sent).any(|n| record["tags"][0]["script"] == script(&n.to_string()))
    }
}

#[tokio::test]
async fn serve_killed_during_writes_keeps_everything_that_it_acknowledged() {
    let mut random = StdRng::seed_from_u64(4);
    let mut serve = Program::serve(&[]).await;
    let (client, url) = (serve.client(), serve.url());
    let mut writers: [Acknowledged; WRITERS] = Default::default();
    for _ in 0..KILLS {
        let (answers, enough) = (Cell::new(0), random.random_range(2 * WRITERS..8 * WRITERS));
        let writing = writers.iter_mut().enumerate().map(|(adid, writer)| writer.write(&url, adid, &answers));
        let killing = async {
            eventually("writes are acknowledged", async || answers.get() >= enough).await;
            tokio::time::sleep(Duration::from_micros(random.random_range(0..20_000))).await;
            serve.process.kill();
        };
        tokio::join!(join_all(writing), killing);
        serve.restart_with(SECRET, "").await;

        for (adid, writer) in writers.iter().enumerate() {
            let shop = client.advertiser(&adid.to_string());
            let (draft, release, versions) =
                (shop.draft().await, shop.release().await, shop.versions().await);
            assert!(writer.is_at_least(writer.draft, &draft), "draft {} was lost: {draft}", writer.draft);
            for (number, published) in &writer.releases {
                assert!(writer.is_at_least(*number, &release), "release {number} was lost: {release}");
                let saved =
                    versions.as_array().unwrap().iter().any(|version| published["vid"] == id(version));
                assert!(saved, "version {number} was lost");
            }
            shop.edges_serve(&release).await;
        }
    }
}

#[tokio::test]
async fn on_a_full_disk_writes_fail_clearly_reads_go_on_and_room_is_all_it_takes() {
    let mut serve = Program::serve(&[]).await;
    let client = serve.client();
    let shop = client.advertiser("234");
    let release = shop.publish("a").await;
    let size = std::fs::metadata(serve.folder.path().join("data/store.redb")).unwrap().len();
    let large = with_scripts([format!("window.noise='{}'", noise(400_000))]);
    let save = async |number: usize| {
        client.advertiser(&format!("large{number}")).put("/rest/draft", large.clone()).await
    };

    // First the file cannot grow. Then it cannot be written past its header, as when it is sparse.
    let mut saved = 0;
    for limit in [size, 64 * 1024] {
        serve.prlimit(&[&format!("--fsize={limit}:")]);
        let full = Cell::new(false);
        let filling = async {
            while save(saved).await.text.contains(r#""code":0"#) {
                saved += 1;
                assert!(saved < 100, "the limit has no effect");
            }
            full.set(true);
        };
        let reading = async {
            while !full.get() {
                assert_eq!(shop.release().await, release);
            }
        };
        tokio::join!(filling, reading);
        let message = save(saved).await.fails(4);
        assert!(message.contains("cannot write") && message.contains("File too large"), "{message}");
        assert_eq!(shop.release().await, release);
        assert_eq!(client.get("/readyz").await.status, 200);
        shop.edges_serve(&release).await;

        serve.prlimit(&["--fsize=unlimited:"]);
        eventually("writes work again", async || save(saved).await.text.contains(r#""code":0"#)).await;
        saved += 1;
    }
    let release = shop.publish("b").await;
    shop.edges_serve(&release).await;
    serve.restart_with(SECRET, "").await;
    shop.edges_serve(&release).await;
    assert_eq!(client.get("/rest/draft").await.data().as_array().unwrap().len(), saved + 1);
}
