//! Compares the edges with MongoDB, and judges a run.

use std::time::{Duration, Instant};

use futures_util::TryStreamExt;
use mongodb::bson::{self, doc};
use tokio::time::sleep;

use super::recorder::mark_in;
use super::{ADVERTISERS, PROBE, Pause, Rig};
use crate::faults::CURRENT_IN_AN_OUTAGE;
use crate::faults::history::{AllowedFailures, Document, Ending, Seen, Stored};
use crate::support::eventually_some;

impl Rig {
    /// Publishes for [`PROBE`], trying again while the admin is finding its database.
    pub(in crate::faults) async fn probe(&self, admin: usize) -> String {
        eventually_some("a publish succeeds", async || self.recorder.publish(admin, PROBE).await).await
    }

    /// Fails unless every edge serves `mark` for [`PROBE`] within `bound` from now.
    pub(in crate::faults) async fn arrives(&self, mark: &str, bound: Duration, when: &str) {
        let began = Instant::now();
        loop {
            let late = began.elapsed() > bound;
            let Some(behind) = self.disagreement(PROBE, Some(mark)).await else { break };
            assert!(!late, "{bound:?} {when}, {behind}");
            sleep(Duration::from_millis(20)).await;
        }
    }

    async fn disagreement(&self, adid: &str, wanted: Option<&str>) -> Option<String> {
        for (edge, turn) in self.traffic.reading.iter().enumerate() {
            let _turn = turn.lock().await;
            for document in [Document::Script, Document::Json] {
                match self.recorder.read(edge, adid, document).await {
                    Seen::Release { mark, .. } if Some(mark.as_str()) == wanted => {}
                    Seen::NoRelease if wanted.is_none() => {}
                    seen => return Some(format!("edge {edge} has {seen:?} for {adid}, not {wanted:?}")),
                }
            }
        }
        None
    }

    /// Pauses the publishers, and waits until every edge serves what MongoDB holds.
    pub(in crate::faults) async fn settle(&self) -> Pause {
        let pause = self.traffic.pause_publishers().await;
        self.agree().await;
        pause
    }

    /// Waits until every edge serves what MongoDB holds.
    pub(in crate::faults) async fn agree(&self) {
        let releases = self.database.collection("releases").await;
        let began = Instant::now();
        for adid in ADVERTISERS {
            loop {
                let late = began.elapsed() > CURRENT_IN_AN_OUTAGE;
                let live = marks(&releases, adid).await.pop();
                let Some(behind) = self.disagreement(adid, live.as_deref()).await else { break };
                assert!(!late, "the edges do not come to agree with MongoDB: {behind}");
                sleep(Duration::from_millis(20)).await;
            }
        }
    }

    /// Ends the run, and fails if its history breaks a promise.
    pub(in crate::faults) async fn finish(mut self, allowed: AllowedFailures) {
        let _pause = self.settle().await;
        self.traffic.stop().await;
        let releases = self.database.collection("releases").await;
        let drafts = self.database.collection("drafts").await;
        let versions = self.database.collection("versions").await;
        let mut ending = Ending::new();
        for adid in ADVERTISERS {
            let stored = Stored {
                release: marks(&releases, adid).await.pop(),
                draft: marks(&drafts, adid).await.pop(),
                versions: marks(&versions, adid).await.into_iter().collect(),
            };
            ending.insert(adid.to_owned(), stored);
        }
        let history = self.recorder.history.lock().unwrap();
        eprintln!("checking {} writes and {} reads", history.writes.len(), history.reads.len());
        let violations = history.violations(&ending, allowed);
        let first = &violations[..violations.len().min(20)];
        assert!(violations.is_empty(), "{} broken promises:\n{}", violations.len(), first.join("\n"));
    }
}

/// The mark in each of an advertiser's records. An unpublished release has none.
async fn marks(collection: &mongodb::Collection<bson::Document>, adid: &str) -> Vec<String> {
    let found = collection.find(doc! { "adid": adid }).projection(doc! { "tags": 1 }).await.unwrap();
    let records: Vec<_> = found.try_collect().await.unwrap();
    records.iter().filter_map(|record| mark_in(&record.to_string())).collect()
}
