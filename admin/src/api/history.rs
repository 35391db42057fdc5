//! `/advertisers/ADID/history`.

use scriptstore_common::RecordId;
use serde::Serialize;
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::extract::{Adid, Caller};
use super::list::{Kind, List, Listed};
use super::{Outcome, Routes};
use crate::store::records::{self, Action, AnyAction, Event};

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(list_history))
}

#[derive(Serialize, ToSchema)]
struct HistoryEntry {
    #[schema(value_type = String)]
    id: RecordId,
    creation: i64,
    by: String,
    #[schema(value_type = Action)]
    action: AnyAction,
    #[schema(value_type = Option<String>)]
    version: Option<RecordId>,
    /// The name at the time, the tag that was paused, the format that was imported, or empty.
    detail: String,
}

impl Listed for HistoryEntry {
    const FILTERS: &[(&str, Kind)] = &[
        ("id", Kind::Id),
        ("creation", Kind::Integer),
        ("by", Kind::Text),
        ("action", Kind::Text),
        ("version", Kind::Text),
        ("detail", Kind::Text),
    ];
    const OTHER_FIELDS: &[&str] = &[];
    const SEARCHED: &[&str] = &["by", "action", "detail"];
    const DEFAULT_SORT: &str = "-creation";
}

/// Lists who did what and when, through either API
#[utoipa::path(get, path = "/advertisers/{adid}/history", tag = "history", params(Adid, List<HistoryEntry>),
    responses((status = 200, description = "One page", body = [HistoryEntry])))]
async fn list_history(Caller(workflow): Caller, Adid(adid): Adid, list: List<HistoryEntry>) -> Outcome {
    let page = workflow.history(&adid, list.query()).await?;
    list.answer(page.map(
        |records::HistoryEntry { event: Event { id, action, detail }, creation, by, version, .. }| {
            HistoryEntry { id, creation, by, action, version, detail }
        },
    ))
}
