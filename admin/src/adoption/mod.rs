//! Takes over the database of the old Node service, in place.
//!
//! An admin does this before it prepares the store, so until the last release is ready it tells the
//! edges nothing, and they cannot take a release for missing. No progress is recorded: what remains is
//! whatever is still old. Every step can be repeated, so admins do this side by side with no leader.

mod advertiser;
mod convert;
mod inventory;
mod meaning;
mod normalise;
mod release;
mod schema;
#[cfg(test)]
mod tests;
mod writer;

use std::io::Write;
use std::time::{Duration, Instant};

use futures_util::{StreamExt, TryStreamExt, stream};

use self::inventory::Inventory;
use self::writer::{Mode, Writer};
use crate::store::{OldRecords, StoreError};

type Result<T> = std::result::Result<T, StoreError>;

/// Advertisers at once. Their writes share MongoDB's flushes of its journal.
const CONCURRENCY: usize = 32;
const PROGRESS_INTERVAL: Duration = Duration::from_secs(2);

/// With nothing to adopt, this reads one record and looks into three indexes.
pub(crate) async fn adopt(records: &OldRecords) -> Result<()> {
    let Some(inventory) = Inventory::take(records).await? else { return Ok(()) };
    records.index_advertisers().await?;
    let writer = Writer::new(records, Mode::Write);
    work_through(&writer, inventory).await?;
    tracing::info!("adopted {}", writer.counts());
    Ok(())
}

/// Prints what an admin would do with the old service's records in this database, and writes nothing to it.
pub async fn dry_run(mongodb_url: &str) -> anyhow::Result<()> {
    let records = OldRecords::new(mongodb_url).await?;
    let outcome = match Inventory::take(&records).await? {
        Some(inventory) => {
            let writer = Writer::new(&records, Mode::DryRun);
            work_through(&writer, inventory).await?;
            format!("Would adopt {}.", writer.counts())
        }
        None => "This database has no records of the old service to adopt.".to_owned(),
    };
    Ok(writeln!(std::io::stdout(), "{outcome} Nothing was written.")?)
}

async fn work_through(writer: &Writer<'_>, Inventory { advertisers, unreadable }: Inventory) -> Result<()> {
    let total = advertisers.len();
    tracing::info!(advertisers = total, "found records of the old service");
    for (kind, id, reason) in unreadable {
        if let Some(old) = writer.fetch(kind, id).await? {
            writer.set_aside_unreadable(old, &reason).await?;
        }
    }
    let work = stream::iter(advertisers).map(|(adid, owned)| advertiser::adopt(writer, adid, owned));
    let mut work = work.buffer_unordered(CONCURRENCY);
    let (mut done, mut shown) = (0, Instant::now());
    while work.try_next().await?.is_some() {
        done += 1;
        if done == total || shown.elapsed() >= PROGRESS_INTERVAL {
            tracing::info!("{done} of {total} advertisers done");
            shown = Instant::now();
        }
    }
    Ok(())
}
