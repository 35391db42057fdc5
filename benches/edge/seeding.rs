//! Makes the advertisers' scripts, and puts them where each contestant reads them.

use std::fmt::Write;
use std::fs;
use std::ops::RangeInclusive;
use std::path::Path;

use anyhow::Context;
use bytes::Bytes;
use futures_util::{StreamExt, TryStreamExt, stream};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use scriptstore_common::feed::redis::{RedisAddress, RedisFeed};
use scriptstore_common::feed::{Bundle, Effort, Message, Payload};
use scriptstore_common::{RecordId, Revision, classic};

use crate::cores::pinned;
use crate::server::Server;
use crate::stage::Stage;

#[derive(Clone, Copy)]
pub(crate) enum Document {
    Script,
    Json,
}

impl Document {
    pub(crate) fn path(self, adid: u32) -> String {
        match self {
            Self::Script => format!("/s/{adid}.js"),
            Self::Json => format!("/manage/release?query=%7B%22adid%22%3A%22{adid}%22%7D"),
        }
    }
}

/// The scripts of advertisers numbered from 1, the same on every run. Compressing is slow, so
/// advertisers may have equal bytes; every server still keeps a copy for each.
pub(crate) struct Scripts {
    pub(crate) advertisers: u32,
    pool: Vec<Bundle>,
}

impl Scripts {
    /// About 4 KB of gzip each.
    pub(crate) fn usual(advertisers: u32) -> anyhow::Result<Self> {
        Self::generate(advertisers, 1000, 270)
    }

    /// About 40 KB of gzip each.
    pub(crate) fn large(advertisers: u32) -> anyhow::Result<Self> {
        Self::generate(advertisers, 20, 2900)
    }

    fn generate(advertisers: u32, distinct: u32, lines: u32) -> anyhow::Result<Self> {
        let mut random = StdRng::seed_from_u64(1);
        let bundle = |number| {
            // No server looks inside a script, so text that compresses about as well will do.
            let mut text = String::new();
            for line in 0..lines {
                writeln!(text, "// https://pixel.example/{number}/{line}?id={:x}", random.random::<u64>())?;
            }
            let json = classic::success(&text)?;
            Ok(Bundle::compress(RecordId::generate(), text.as_bytes(), &json, Effort::Thorough)?)
        };
        let pool = (1..=advertisers.min(distinct)).map(bundle).collect::<anyhow::Result<_>>()?;
        Ok(Self { advertisers, pool })
    }

    pub(crate) fn shared_among(&self, advertisers: u32) -> Self {
        Self { advertisers, pool: self.pool.clone() }
    }

    pub(crate) fn adids(&self) -> RangeInclusive<u32> {
        1..=self.advertisers
    }

    fn bundle(&self, adid: u32) -> &Bundle {
        &self.pool[(adid as usize - 1) % self.pool.len()]
    }

    pub(crate) fn gzip(&self, adid: u32, document: Document) -> &Bytes {
        match document {
            Document::Script => &self.bundle(adid).script_gzip,
            Document::Json => &self.bundle(adid).json_gzip,
        }
    }

    pub(crate) fn mean_gzip(&self, document: Document) -> usize {
        self.adids().map(|adid| self.gzip(adid, document).len()).sum::<usize>() / self.advertisers as usize
    }

    /// Every compressed form of every release, in bytes.
    pub(crate) fn size(&self) -> usize {
        self.adids().map(|adid| self.bundle(adid).size()).sum()
    }

    /// Writes the gzip bytes under `root`, as `nginx.conf` expects them.
    pub(crate) fn write_files(&self, root: &Path) -> anyhow::Result<()> {
        fs::create_dir_all(root.join("s"))?;
        fs::create_dir_all(root.join("json"))?;
        for adid in self.adids() {
            fs::write(root.join(format!("s/{adid}.js.gz")), self.gzip(adid, Document::Script))?;
            fs::write(root.join(format!("json/{adid}.gz")), self.gzip(adid, Document::Json))?;
        }
        Ok(())
    }
}

pub(crate) struct Redis {
    pub(crate) url: String,
    _server: Server,
}

impl Redis {
    /// Starts a Redis on the load core, and fills it as an admin would.
    pub(crate) async fn filled(stage: &Stage<'_>, scripts: &Scripts) -> anyhow::Result<Self> {
        let server = Server::start("redis-server", |address| {
            let mut command = pinned(stage.cores.load, "redis-server");
            command.args(["--bind", "127.0.0.1", "--port", &address.port().to_string(), "--save", ""]);
            command.current_dir(stage.new_folder()?);
            Ok(command)
        })
        .await?;
        let url = format!("redis://{}", server.address);
        let feed = RedisFeed::connect(&RedisAddress::new(&url)?).await?;
        feed.begin_epoch().await?;
        // Otherwise an admin on a new database takes these for releases that a restore has undone.
        feed.name_store(RecordId::generate()).await?;
        let epoch = feed.position().await?.epoch.context("Redis has no epoch")?;
        let announce = async |adid: u32| {
            let payload = Payload::Release(scripts.bundle(adid).clone());
            let message = Message { adid: adid.to_string().parse()?, revision: Revision(1), payload };
            anyhow::Ok(feed.announce(&message).await?)
        };
        stream::iter(scripts.adids()).map(&announce).buffer_unordered(64).try_collect::<()>().await?;
        feed.mark_complete(&epoch).await?;
        Ok(Self { url, _server: server })
    }
}
