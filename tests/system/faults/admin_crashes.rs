//! A publish that is interrupted at any of its messages happens everywhere or nowhere.

use std::collections::BTreeSet;
use std::sync::Arc;

use mongodb::Collection;
use mongodb::bson::{Document, doc};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;

use super::CURRENT_IN_AN_OUTAGE;
use super::history::AllowedFailures;
use super::rig::{Layout, Link, Moment, PROBE, Pause, Rig, Trap};
use crate::support::{TOKEN, eventually, eventually_some, script};

const MOMENTS: [Moment; 2] = [Moment::BeforeTheServer, Moment::AfterTheServer];
/// Reading the draft, saving the version, reading the release, replacing it, stamping, announcing.
const FEWEST_STEPS: usize = 6;

/// A new draft that the first admin is about to publish, and a trap in its way.
struct Attempt {
    mark: String,
    trap: Arc<Trap>,
    _pause: Pause,
}

impl Attempt {
    async fn prepare(rig: &Rig, releases: &Collection<Document>, step: usize, moment: Moment) -> Self {
        eprintln!("step {step}, {moment:?}");
        // With nothing else under way, the messages that name the advertiser or update are this publish's.
        let pause = rig.settle().await;
        let mark = rig.recorder.save_draft(0, PROBE).await.unwrap();
        all_announced(releases).await;
        Self { mark, trap: rig.trap(0, &[PROBE, "updates"], step, moment), _pause: pause }
    }

    /// False if the publish has run to its end, because it has fewer steps.
    async fn is_caught(&self, releases: &Collection<Document>) -> bool {
        let finished = doc! { "tags.script": script(&self.mark), "stage": 2 };
        eventually_some("the publish is caught or ends", async || {
            let is_finished = releases.count_documents(finished.clone()).await.unwrap() == 1;
            (self.trap.is_holding() || is_finished).then(|| self.trap.is_holding())
        })
        .await
    }
}

async fn all_announced(releases: &Collection<Document>) {
    eventually("every release is announced", async || {
        releases.count_documents(doc! { "stage": { "$lt": 2 } }).await.unwrap() == 0
    })
    .await;
}

#[tokio::test]
async fn a_publish_whose_admin_is_killed_at_any_step_happens_everywhere_or_nowhere() {
    let mut rig = Rig::start(Layout::Plain).await;
    let releases = rig.database.collection("releases").await;
    let survivor = rig.client(1);
    let shop = survivor.advertiser(PROBE);
    // The edges could otherwise ask for what the dead admin left unannounced.
    rig.balancer.set(Link::Refusing);
    for moment in MOMENTS {
        let mut outcomes = BTreeSet::new();
        for step in 0.. {
            let attempt = Attempt::prepare(&rig, &releases, step, moment).await;
            let recorder = rig.recorder.clone();
            let killing = async {
                let caught = attempt.is_caught(&releases).await;
                rig.admins[0].process.kill();
                attempt.trap.discard();
                caught
            };
            let (caught, ()) = tokio::join!(killing, recorder.publish_draft(0, PROBE, &attempt.mark));

            rig.agree().await;
            let release = shop.release().await;
            outcomes.insert(release["tags"][0]["script"] == script(&attempt.mark));
            let version = format!("/rest/version/{}", release["vid"].as_str().unwrap());
            eventually("the live version is stamped", async || {
                survivor.get(&version).await.data()["publish"].as_i64() > Some(0)
            })
            .await;
            assert_eq!(shop.draft().await["tags"][0]["script"], script(&attempt.mark));
            rig.admins[0].restart().await;
            if !caught {
                assert!(step >= FEWEST_STEPS, "the trap saw only {step} steps");
                break;
            }
        }
        assert_eq!(outcomes.len(), 2, "some kills come before the commit, and some after");
    }
    rig.finish(AllowedFailures::Silence).await;
}

#[tokio::test]
async fn a_publish_whose_client_leaves_at_any_step_is_finished() {
    let rig = Rig::start(Layout::Plain).await;
    let releases = rig.database.collection("releases").await;
    let request = format!(
        "POST /manage/publish/draft?query=%7B%22adid%22:%22{PROBE}%22%7D HTTP/1.1\r\nHost: admin\r\n\
         Authorization: Bearer {TOKEN}\r\nContent-Type: application/json\r\nContent-Length: 0\r\n\r\n"
    );
    for step in 0.. {
        let attempt = Attempt::prepare(&rig, &releases, step, Moment::BeforeTheServer).await;
        rig.recorder.abandons(PROBE, &attempt.mark);
        let mut client = TcpStream::connect(rig.admins[0].ports[0].address).await.unwrap();
        client.write_all(request.as_bytes()).await.unwrap();
        let caught = attempt.is_caught(&releases).await;
        client.shutdown().await.unwrap();
        // The admin closes its side when it sees that the client has left.
        client.read_to_end(&mut Vec::new()).await.unwrap();
        attempt.trap.release();
        rig.arrives(&attempt.mark, CURRENT_IN_AN_OUTAGE, "after the client left").await;
        if !caught {
            assert!(step >= FEWEST_STEPS, "the trap saw only {step} steps");
            break;
        }
    }
    rig.finish(AllowedFailures::Silence).await;
}
