//! `GET /rest/…`.

use super::filter::Selection;
use super::{Call, Outcome, Reply, Resource, wire};

pub(super) async fn get(call: &Call, resource: Resource, selection: Selection, single: bool) -> Outcome {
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
