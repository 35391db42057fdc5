//! `/edges`.

use scriptstore_common::AdvertiserId;
use serde::Deserialize;
use utoipa::IntoParams;
use utoipa_axum::routes;

use super::extract::{Caller, Params};
use super::list::{Kind, List, Listed};
use super::{Outcome, Routes};
use crate::fleet::Edge;

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(list_edges))
}

impl Listed for Edge {
    const FILTERS: &[(&str, Kind)] = &[
        ("id", Kind::Id),
        ("name", Kind::Text),
        ("version", Kind::Text),
        ("started", Kind::Integer),
        ("lastContact", Kind::Integer),
    ];
    const OTHER_FIELDS: &[&str] = &["live", "current"];
    const SEARCHED: &[&str] = &["name", "version"];
    const DEFAULT_SORT: &str = "name";
    const OWN_PARAMETERS: &[&str] = &["adid"];
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct EdgesQuery {
    /// Each edge then says whether it is `current` for this advertiser.
    #[param(value_type = Option<String>)]
    adid: Option<AdvertiserId>,
}

/// Lists the edges
#[utoipa::path(get, path = "/edges", tag = "fleet", params(EdgesQuery, List<Edge>),
    responses((status = 200, description = "One page", body = [Edge])))]
async fn list_edges(
    Caller(workflow): Caller,
    Params(EdgesQuery { adid }): Params<EdgesQuery>,
    list: List<Edge>,
) -> Outcome {
    list.answer(workflow.edges(adid.as_ref(), list.query()).await?)
}
