//! `GET /rest/…`.

use std::time::Duration;

use super::filter::Selection;
use super::{Call, Outcome, Reply, Resource, wire};
use crate::workflow;

/// With the deadline of a ping, this stays under the five seconds in which a request must fail.
const PING_INTERVAL: Duration = Duration::from_millis(250);

/// A list of every advertiser's records may take long, but only for as long as the store answers.
pub(super) async fn get(call: &Call, resource: Resource, selection: Selection, single: bool) -> Outcome {
    let store_is_lost = async {
        loop {
            tokio::time::sleep(PING_INTERVAL).await;
            if let Err(error) = call.context.store.ping().await {
                return workflow::Error::from(error);
            }
        }
    };
    tokio::select! {
        biased;
        outcome = read(call, resource, selection, single) => outcome,
        error = store_is_lost => Err(error.into()),
    }
}

async fn read(call: &Call, resource: Resource, selection: Selection, single: bool) -> Outcome {
    let (select, convert) = (call.select()?, call.flag("release", false)?);
    let (workflow, filter) = (&call.workflow, selection.filter);
    let records: Result<Vec<_>, _> = match resource {
        Resource::Draft => {
            let drafts = workflow.drafts(filter).await?.into_iter();
            drafts
                .map(|it| if convert { wire::converted(it.id, &it.container) } else { wire::draft(&it) })
                .collect()
        }
        Resource::Version => {
            let versions = workflow.versions(filter).await?.into_iter();
            versions
                .map(|it| if convert { wire::converted(it.id, &it.container) } else { wire::version(&it) })
                .collect()
        }
        Resource::Release => workflow.releases(filter).await?.iter().map(wire::record).collect(),
    };
    let records: Vec<_> = records?.into_iter().map(|record| select.apply(record)).collect();
    if single { Reply::data(&records.first()) } else { Reply::data(&records) }
}
