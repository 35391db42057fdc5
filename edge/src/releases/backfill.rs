//! Fetches the live releases that the disk lacks, so that a later outage takes no script off a page.

use std::collections::HashMap;
use std::convert::Infallible;
use std::sync::Arc;
use std::time::{Duration, Instant};

use futures_util::future::join_all;
use scriptstore_common::feed::Listing;
use scriptstore_common::{AdvertiserId, Revision};
use tokio::time::sleep;

use super::Releases;
use crate::disk::Disk;

const AT_ONCE: usize = 4;
const BETWEEN_BATCHES: Duration = Duration::from_millis(10);
const FIRST_BACKOFF: Duration = Duration::from_millis(250);
const LONGEST_BACKOFF: Duration = Duration::from_secs(10);
const BETWEEN_ROUNDS: Duration = Duration::from_secs(1);
/// A round looks at the whole catalog, so the pause after it is this many times as long as that took.
const REST: u32 = 200;

impl Releases {
    /// Keeps the disk's copy complete, if there is one.
    pub(crate) async fn maintain_disk(self: &Arc<Self>) -> Infallible {
        let Some(disk) = &self.disk else { return std::future::pending().await };
        tokio::select! {
            never = disk.keep_stores(self.sync_state()) => never,
            never = self.backfill(disk) => never,
        }
    }

    async fn backfill(self: &Arc<Self>, disk: &Disk) -> Infallible {
        let mut too_large = HashMap::<AdvertiserId, Revision>::new();
        let (mut rest, mut backoff) = (BETWEEN_ROUNDS, FIRST_BACKOFF);
        loop {
            sleep(rest).await;
            let began = Instant::now();
            // Hits do not reach the disk, so being in memory stands for being used.
            disk.mark_used(&self.catalog.in_memory());
            let mut lacking = self.catalog.listings();
            lacking
                .retain(|wanted| disk.wants(wanted) && too_large.get(&wanted.adid) != Some(&wanted.revision));
            rest = (began.elapsed() * REST).clamp(BETWEEN_ROUNDS, LONGEST_BACKOFF);
            for batch in lacking.chunks(AT_ONCE) {
                let batch: Vec<_> = batch.iter().filter(|wanted| disk.wants(wanted)).collect();
                if batch.is_empty() {
                    continue;
                }
                let copies = join_all(batch.iter().map(|wanted| self.copy(wanted, disk))).await;
                for (wanted, _) in batch.iter().zip(&copies).filter(|(_, fitted)| **fitted == Some(false)) {
                    too_large.insert(wanted.adid.clone(), wanted.revision);
                }
                if disk.is_failing() || copies.iter().all(Option::is_none) {
                    sleep(backoff).await;
                    backoff = LONGEST_BACKOFF.min(backoff * 2);
                } else {
                    sleep(BETWEEN_BATCHES).await;
                    backoff = FIRST_BACKOFF;
                }
            }
        }
    }

    /// Whether it fitted, or `None` if it could not be had. It goes past the cache.
    async fn copy(self: &Arc<Self>, wanted: &Listing, disk: &Disk) -> Option<bool> {
        let message = self.sources.fetch(wanted, &self.metrics).await?;
        let (fitted, listing) = (disk.offer(&message), message.listing());
        self.raise([listing.clone()]);
        disk.settled(&listing).await;
        Some(fitted)
    }
}
