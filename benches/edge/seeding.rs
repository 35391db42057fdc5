//! Makes the advertisers' scripts, and puts them where each contestant reads them.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use anyhow::Context;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use scriptstore_common::feed::redis::{RedisAddress, RedisFeed};
use scriptstore_common::feed::{Bundle, Effort, Message, Payload};
use scriptstore_common::{AdvertiserId, RecordId, Revision, classic};

/// Enough for about 4 KB of gzip.
const LINES: usize = 270;

pub(crate) struct Script {
    pub(crate) adid: AdvertiserId,
    pub(crate) bundle: Bundle,
}

impl Script {
    pub(crate) fn path(&self) -> String {
        format!("/s/{}.js", self.adid)
    }
}

/// The same on every run. The advertisers are numbered from 1, as `requests.lua` expects.
pub(crate) fn scripts(advertisers: u32) -> anyhow::Result<Vec<Script>> {
    let mut random = StdRng::seed_from_u64(1);
    let script = |number: u32| {
        // No server looks inside a script, so text that compresses about as well will do.
        let mut text = String::new();
        for line in 0..LINES {
            writeln!(text, "// https://pixel.example/{number}/{line}?id={:x}", random.random::<u64>())?;
        }
        let json = classic::success(&text)?;
        let bundle = Bundle::compress(RecordId::generate(), text.as_bytes(), &json, Effort::Thorough)?;
        Ok(Script { adid: number.to_string().parse()?, bundle })
    };
    (1..=advertisers).map(script).collect()
}

/// Fills Redis as an admin would.
pub(crate) async fn fill_redis(scripts: &[Script], url: &str) -> anyhow::Result<()> {
    let feed = RedisFeed::connect(&RedisAddress::new(url)?).await?;
    feed.begin_epoch().await?;
    let epoch = feed.position().await?.epoch.context("Redis has no epoch")?;
    for Script { adid, bundle } in scripts {
        let payload = Payload::Release(bundle.clone());
        feed.announce(&Message { adid: adid.clone(), revision: Revision(1), payload }).await?;
    }
    Ok(feed.mark_complete(&epoch).await?)
}

/// Writes the gzip bytes as `s/ADID.js.gz` under `root`.
pub(crate) fn write_files(scripts: &[Script], root: &Path) -> anyhow::Result<()> {
    fs::create_dir_all(root.join("s"))?;
    for script in scripts {
        fs::write(root.join(format!("s/{}.js.gz", script.adid)), &script.bundle.script_gzip)?;
    }
    Ok(())
}
