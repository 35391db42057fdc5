//! The `/manage` routes that move content between draft, version and release.

use scriptstore_common::RecordId;

use super::{Call, Failure, Outcome, Reply, wire};
use crate::store::Filter;
use crate::store::records::{Label, ReleaseContent};

/// An id that has to name a record. One that is no ObjectId names none.
pub(super) fn existing_id(text: &str) -> Result<RecordId, Failure> {
    text.parse().map_err(|why| Failure::state(format!("this advertiser has no such version or draft: {why}")))
}

pub(super) async fn overview(call: &Call) -> Outcome {
    let (adid, select) = (call.adid()?, call.select()?);
    let mut records = Vec::new();
    for version in call.workflow.versions(Filter::adid(&adid)).await? {
        records.push(select.apply(wire::version(&version)?));
    }
    if let Some(draft) = call.workflow.draft(&adid).await? {
        let mut record = select.apply(wire::draft(&draft)?);
        record.insert("draft".to_owned(), true.into());
        records.push(record);
    }
    Reply::data(&records)
}

pub(super) async fn export(call: &Call) -> Outcome {
    let (adid, overwrite) = (call.adid()?, call.flag("overwrite", true)?);
    let from = call.unquoted("from").as_deref().map(existing_id).transpose()?;
    Reply::data(&wire::draft(&call.workflow.load_draft(&adid, from, !overwrite).await?)?)
}

pub(super) async fn to_version(call: &Call, draft_id: Option<&str>) -> Outcome {
    let which = match draft_id {
        Some(id) => {
            call.optional_adid()?.as_ref().map(Filter::adid).unwrap_or_default().eq("_id", existing_id(id)?)
        }
        None => Filter::adid(&call.adid()?),
    };
    Reply::data(&wire::version(&call.workflow.save_version(which, Label::default()).await?)?)
}

pub(super) async fn publish_draft(call: &Call) -> Outcome {
    Reply::data(&ReleaseContent::from(call.workflow.publish_draft(&call.adid()?, Label::default()).await?))
}

pub(super) async fn publish_version(call: &Call, id: &str) -> Outcome {
    let adid = call.optional_adid()?;
    Reply::data(&ReleaseContent::from(call.workflow.publish_version(adid.as_ref(), existing_id(id)?).await?))
}
