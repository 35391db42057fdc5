//! Fills a database with copies of records that the admin wrote.

use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use futures_util::{StreamExt, TryStreamExt, stream};
use mongodb::bson::oid::ObjectId;
use mongodb::bson::{Document, doc};
use scriptstore_common::feed::redis::{RedisAddress, RedisFeed};

use crate::content::TAGS;
use crate::deployment::{ADID, Deployment, until};

/// Tags of each copied advertiser. With twenty, 100,000 of them would take some 7 GB.
pub(crate) const COPIED_TAGS: usize = 1;
const BATCH: usize = 500;
const DAY_MS: i64 = 24 * 60 * 60 * 1000;

pub(crate) fn adid(number: u32) -> String {
    format!("advertiser-{number}")
}

/// Gives the timed advertiser a history of full-sized versions.
pub(crate) async fn versions(deployment: &Deployment, count: u32) -> anyhow::Result<()> {
    deployment.save_draft(ADID, TAGS, 0).await?;
    deployment.publish(ADID).await?;
    let now = scriptstore_common::now_ms();
    multiply(deployment, "versions", count, |number| doc! { "creation": now - i64::from(number) }).await?;
    flush(deployment).await
}

/// Makes advertisers, numbered from 0, with a draft, a version and a release from yesterday each.
pub(crate) async fn advertisers(deployment: &Deployment, count: u32) -> anyhow::Result<Duration> {
    let started = Instant::now();
    deployment.save_draft(&adid(0), COPIED_TAGS, 0).await?;
    deployment.publish(&adid(0)).await?;
    let releases = deployment.database.collection::<Document>("releases");
    // Or the copies would all be waiting to be announced.
    let announced = async || Ok(releases.find_one(doc! { "stage": 2 }).await?.is_some());
    until("the release is announced", announced).await?;
    let vids: Vec<_> = (0..count).map(|_| ObjectId::new()).collect();
    let yesterday = scriptstore_common::now_ms() - DAY_MS;
    multiply(deployment, "drafts", count, |n| doc! { "adid": adid(n) }).await?;
    multiply(deployment, "versions", count, |n| doc! { "adid": adid(n), "_id": vids[n as usize] }).await?;
    let release = |n| doc! { "adid": adid(n), "vid": vids[n as usize], "revision": yesterday - i64::from(n) };
    multiply(deployment, "releases", count, release).await?;
    flush(deployment).await?;
    Ok(started.elapsed())
}

/// Empties Redis, and times the admin's copy of every release to it.
pub(crate) async fn refill_redis(deployment: &Deployment, advertisers: u32) -> anyhow::Result<Duration> {
    let feed = RedisFeed::connect(&RedisAddress::new(&deployment.redis_url)?).await?;
    let mut redis = redis::Client::open(&*deployment.redis_url)?.get_multiplexed_async_connection().await?;
    redis::cmd("FLUSHALL").arg("ASYNC").exec_async(&mut redis).await?;
    let started = Instant::now();
    until("Redis is complete", async || Ok(feed.position().await?.complete)).await?;
    let took = started.elapsed();
    let listed = feed.catalog().await?.listings.len();
    ensure!(listed >= advertisers as usize, "Redis lists only {listed} of {advertisers} advertisers");
    Ok(took)
}

/// Turns a collection's one record into `count`. `changes` gives each copy's own fields.
async fn multiply(
    deployment: &Deployment,
    name: &str,
    count: u32,
    changes: impl Fn(u32) -> Document,
) -> anyhow::Result<()> {
    let records = deployment.database.collection::<Document>(name);
    let template = records.find_one(doc! {}).await?.with_context(|| format!("{name} is empty"))?;
    let copies = stream::iter(1..count).map(|number| {
        let mut copy = template.clone();
        copy.insert("_id", ObjectId::new());
        copy.extend(changes(number));
        copy
    });
    let inserts = copies.chunks(BATCH).map(async |batch| records.insert_many(batch).await.map(drop));
    Ok(inserts.buffer_unordered(2).try_collect().await?)
}

/// Writes the seeds to disk now, so that this does not happen while something is timed.
async fn flush(deployment: &Deployment) -> anyhow::Result<()> {
    deployment.database.client().database("admin").run_command(doc! { "fsync": 1 }).await?;
    Ok(())
}
