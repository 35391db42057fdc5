//! The edge over TLS, with HTTP/1.1 and HTTP/2.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use futures_util::future::join_all;
use reqwest::{Certificate, ClientBuilder, Version};
use tempfile::TempDir;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;

use crate::support::{Client, Process, eventually, launch, noise, program, scratch_folder};

const FLAGS: [&str; 4] = ["--tls-cert", "live/cert.pem", "--tls-key", "live/key.pem"];
const DEADLINE: Duration = Duration::from_secs(60);

struct Pair {
    certificate: String,
    key: String,
}

impl Pair {
    fn new() -> Self {
        let pair = rcgen::generate_simple_self_signed(["127.0.0.1".to_owned()]).unwrap();
        Self { certificate: pair.cert.pem(), key: pair.signing_key.serialize_pem() }
    }

    /// Writes it to a new folder and turns the link `live` to that, as Kubernetes does.
    fn install(&self, folder: &Path) {
        let version = TempDir::new_in(folder).unwrap().keep();
        fs::write(version.join("cert.pem"), &self.certificate).unwrap();
        fs::write(version.join("key.pem"), &self.key).unwrap();
        symlink(version, folder.join("next")).unwrap();
        fs::rename(folder.join("next"), folder.join("live")).unwrap();
    }

    /// A client that trusts this certificate only.
    fn client(&self) -> ClientBuilder {
        scriptstore_common::process::choose_tls_provider();
        let root = Certificate::from_pem(self.certificate.as_bytes()).unwrap();
        reqwest::Client::builder().tls_certs_only([root]).no_proxy().timeout(DEADLINE)
    }

    async fn is_served_at(&self, url: &str) -> bool {
        self.client().build().unwrap().get(format!("{url}/healthz")).send().await.is_ok()
    }
}

fn serve(folder: &Path, flags: &[&str]) -> Command {
    let mut command = program("scriptstore");
    command.args(["serve", "--data-dir", "data", "--admin-listen", "127.0.0.1:0"]);
    command.args(["--edge-listen", "127.0.0.1:0"]).args(flags).current_dir(folder);
    command
}

/// Dropping it kills the program, which would otherwise wait out its time to drain for a client that is not polled.
struct Site {
    process: Process,
    admin: Client,
    url: String,
    pair: Pair,
    folder: TempDir,
}

impl Drop for Site {
    fn drop(&mut self) {
        self.process.kill();
    }
}

impl Site {
    async fn start() -> Self {
        let (folder, pair) = (scratch_folder(), Pair::new());
        pair.install(folder.path());
        let (process, admin) = launch(serve(folder.path(), &FLAGS), &folder.path().join("data")).await;
        Self { url: process.printed("Edge:").remove(0), process, admin, pair, folder }
    }
}

#[tokio::test]
async fn both_versions_of_http_give_the_same_answers() {
    let site = Site::start().await;
    // Larger than one batch of writes.
    let code = noise(100_000);
    site.admin.advertiser("shop").publish(&code).await;
    let (http1, http2) = (site.pair.client().http1_only(), site.pair.client());
    let url = format!("{}/s/shop.js", site.url);
    for (http, version) in [(http1, Version::HTTP_11), (http2, Version::HTTP_2)] {
        let http = http.build().unwrap();
        let text = async || http.get(&url).send().await.unwrap().text().await.unwrap();
        eventually("the release is served", async || text().await.contains(&code)).await;
        let bundle = text().await;
        assert!(join_all((0..20).map(|_| text())).await.iter().all(|other| *other == bundle));

        let head = http.head(&url).send().await.unwrap();
        assert_eq!((head.version(), head.status().as_u16()), (version, 200));
        assert_eq!(head.headers()["content-length"], bundle.len().to_string());
        assert!(head.headers()["date"].to_str().unwrap().ends_with(" GMT"));
        let whole = http.get(&url).send().await.unwrap();
        assert_eq!(whole.headers()["content-length"], bundle.len().to_string());
        let etag = head.headers()["etag"].clone();
        assert_eq!(head.text().await.unwrap(), "");

        let unchanged = http.get(&url).header("if-none-match", etag).send().await.unwrap();
        assert_eq!((unchanged.status().as_u16(), unchanged.headers().get("content-length")), (304, None));
        assert_eq!(unchanged.text().await.unwrap(), "");

        let classic = http.post(format!("{}/manage/release?query={{adid:'shop'}}", site.url)).body("{}");
        assert!(classic.send().await.unwrap().text().await.unwrap().contains(&code));

        let oversized = http.get(&url).header("cookie", "a".repeat(70_000)).send().await.unwrap();
        assert_eq!(oversized.status(), 431);
    }
}

#[tokio::test]
async fn cookies_in_separate_http2_fields_open_a_preview() {
    let site = Site::start().await;
    let shop = site.admin.advertiser("shop");
    shop.save_draft("draft").await;
    let cookies = shop.get("/manage/debug/draft").await.cookies();
    let mut request = site.pair.client().build().unwrap().get(format!("{}/s/shop.js", site.url));
    for cookie in ["other=1"].into_iter().chain(cookies.split("; ")) {
        request = request.header("cookie", cookie);
    }
    let answer = request.send().await.unwrap();
    assert_eq!(answer.version(), Version::HTTP_2);
    assert_eq!(answer.headers()["x-scriptstore-debug"], "draft");
}

#[tokio::test]
async fn a_renewed_certificate_is_used_and_a_broken_one_is_not() {
    let mut site = Site::start().await;
    let warnings = |process: &Process| process.log().matches("keeping the old TLS certificate").count();
    let (second, third) = (Pair::new(), Pair::new());
    let live = site.folder.path().join("live");

    fs::write(live.join("cert.pem"), &second.certificate).unwrap();
    site.process.until("warns of the mismatch", async |process| warnings(process) == 1).await;
    assert!(site.pair.is_served_at(&site.url).await);
    fs::write(live.join("key.pem"), &second.key).unwrap();
    eventually("the rewritten files are used", async || second.is_served_at(&site.url).await).await;

    third.install(site.folder.path());
    eventually("the relinked files are used", async || third.is_served_at(&site.url).await).await;
    assert!(!second.is_served_at(&site.url).await);
    assert_eq!(warnings(&site.process), 1);
}

#[tokio::test]
async fn unusable_files_stop_the_start_with_the_reason() {
    let (good, other) = (Pair::new(), Pair::new());
    let key_as_text = format!("--tls-key={}", good.key);
    let cases: [(&str, &str, &[&str], &str); 7] = [
        (&good.certificate, &other.key, &FLAGS, "live/key.pem does not match"),
        (&good.certificate[..200], &good.key, &FLAGS, "live/cert.pem is not a whole PEM certificate"),
        (&good.certificate, &good.key.replace('\n', " "), &FLAGS, "live/key.pem is not a whole"),
        ("", "", &["--tls-cert", "absent", "--tls-key", "absent"], "cannot read the TLS certificate absent"),
        ("", "", &[FLAGS[0], FLAGS[1], &key_as_text], "must be a path"),
        ("", "", &FLAGS[..2], "--tls-key"),
        ("", "", &FLAGS[2..], "--tls-cert"),
    ];
    for (certificate, key, flags, reason) in cases {
        let folder = scratch_folder();
        Pair { certificate: certificate.to_owned(), key: key.to_owned() }.install(folder.path());
        let mut process = Process::spawn("serve", serve(folder.path(), flags));
        assert!(!process.exit_status().await.success());
        let log = process.log();
        assert!(log.contains(reason) && !log.contains(good.key.lines().nth(1).unwrap()), "{log}");
    }
}

#[tokio::test]
async fn a_stalled_handshake_is_closed_and_holds_up_no_one() {
    let site = Site::start().await;
    let mut stalled = TcpStream::connect(site.url.strip_prefix("https://").unwrap()).await.unwrap();
    stalled.write_all(b"\x16\x03\x01\x02\x00\x01").await.unwrap();
    assert!(site.pair.is_served_at(&site.url).await);
    assert_eq!(tokio::time::timeout(DEADLINE, stalled.read(&mut [0])).await.unwrap().unwrap(), 0);
}
