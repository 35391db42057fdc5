//! The servers that are compared, and the check that they answer alike.

pub(crate) mod edge;
pub(crate) mod floor;
pub(crate) mod peers;
pub(crate) mod tls;

use std::time::Duration;

use anyhow::{Context, ensure};
use futures_util::{StreamExt, TryStreamExt, stream};
use reqwest::{Client, RequestBuilder, Version};

use crate::seeding::{Document, Scripts};
use crate::server::Server;
use tls::Certificate;

pub(crate) struct Contestant {
    pub(crate) url: String,
    pub(crate) pid: u32,
    client: Client,
    version: Version,
    pub(crate) server: Server,
}

impl Contestant {
    fn new(server: Server, tls: Option<&Certificate>) -> anyhow::Result<Self> {
        let (scheme, version) =
            if tls.is_some() { ("https", Version::HTTP_2) } else { ("http", Version::HTTP_11) };
        Ok(Self {
            url: format!("{scheme}://{}", server.address),
            pid: server.process.id().context("the server has stopped")?,
            client: client(tls)?,
            version,
            server,
        })
    }

    pub(crate) fn get(&self, path: &str) -> RequestBuilder {
        let request = self.client.get(format!("{}{path}", self.url));
        request.header("accept-encoding", "gzip, deflate").header("cookie", "consent=1")
    }

    /// Checks the status and every byte for every advertiser, which also warms the server's cache.
    /// Gives the ETags, in order.
    pub(crate) async fn verify(&self, scripts: &Scripts, document: Document) -> anyhow::Result<Vec<String>> {
        let check = async |adid| {
            let response = self.get(&document.path(adid)).send().await?;
            let (url, status) = (response.url().clone(), response.status());
            ensure!(status == 200, "{url} answered {status}");
            ensure!(response.version() == self.version, "{url} answered in {:?}", response.version());
            let etag = response.headers().get("etag").with_context(|| format!("{url} has no ETag"))?;
            let etag = etag.to_str()?.to_owned();
            ensure!(response.bytes().await? == scripts.gzip(adid, document), "{url} gave other bytes");
            Ok(etag)
        };
        stream::iter(scripts.adids()).map(&check).buffered(32).try_collect().await
    }

    /// Checks that each advertiser's ETag gets a 304.
    pub(crate) async fn verify_unchanged(&self, etags: &[String]) -> anyhow::Result<()> {
        for (adid, etag) in (1..).zip(etags) {
            let response =
                self.get(&Document::Script.path(adid)).header("if-none-match", etag).send().await?;
            ensure!(
                response.status() == 304,
                "{} answered its ETag with {}",
                response.url(),
                response.status()
            );
        }
        Ok(())
    }
}

pub(crate) fn client(tls: Option<&Certificate>) -> anyhow::Result<Client> {
    let trusted = tls.map(|certificate| reqwest::Certificate::from_der(&certificate.trusted)).transpose()?;
    Ok(Client::builder().no_proxy().tls_certs_only(trusted).timeout(Duration::from_secs(10)).build()?)
}

/// Waits until a ScriptStore program says that it is ready.
pub(crate) async fn ready(client: &Client, url: &str) -> anyhow::Result<()> {
    let poll = async {
        while !client.get(format!("{url}/readyz")).send().await.is_ok_and(|answer| answer.status() == 200) {
            tokio::time::sleep(Duration::from_millis(10)).await;
        }
    };
    tokio::time::timeout(Duration::from_secs(60), poll)
        .await
        .with_context(|| format!("{url} never got ready"))
}
