//! Publishes that race on two admins end on one release.

use futures_util::future::join_all;

use super::history::AllowedFailures;
use super::rig::{Layout, Moment, PROBE, Rig};
use crate::support::eventually;

#[tokio::test]
async fn sixteen_publishes_racing_on_two_admins_end_on_one_release() {
    let rig = Rig::start(Layout::Plain).await;
    let releases = rig.database.collection("releases").await;
    for _ in 0..5 {
        join_all((0..16).map(|number| rig.recorder.publish(number % 2, PROBE))).await;
        assert_eq!(releases.count_documents(mongodb::bson::doc! { "adid": PROBE }).await.unwrap(), 1);
        drop(rig.settle().await);
    }
    rig.finish(AllowedFailures::Nothing).await;
}

#[tokio::test]
async fn a_publish_that_is_overtaken_on_its_way_to_mongodb_ends_the_same_everywhere() {
    let rig = Rig::start(Layout::Plain).await;
    let pause = rig.settle().await;
    // Only the commit carries a bundle.
    let trap = rig.trap(0, &["scriptGzip"], 0, Moment::BeforeTheServer);
    let overtaking = async {
        eventually("the commit is on its way", async || trap.is_holding()).await;
        rig.probe(1).await;
        trap.release();
    };
    tokio::join!(rig.probe(0), overtaking);
    drop(pause);
    rig.finish(AllowedFailures::Nothing).await;
}
