//! `/advertisers/ADID/debugging`: the debug cookies of the calling browser. A batch cannot call it.

use axum::Json;
use axum::extract::State;
use axum::http::header::SET_COOKIE;
use axum::http::{HeaderMap, HeaderName, StatusCode};
use axum::response::{AppendHeaders, IntoResponse};
use scriptstore_common::RecordId;
use scriptstore_common::debug::Target;
use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::body::Object;
use super::extract::{Adid, Caller};
use super::{Outcome, Routes};
use crate::http::{Context, DebugCookies};
use crate::workflow::VersionRef;

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(read_debugging, start_debugging, stop_debugging))
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct DebuggingOrder {
    /// Without it, the draft.
    version: Option<VersionRef>,
}

#[derive(Serialize, ToSchema)]
struct Debugging {
    active: bool,
    /// Null for the draft.
    #[schema(value_type = Option<String>, required)]
    version: Option<RecordId>,
}

/// Says what this browser is debugging
#[utoipa::path(get, path = "/advertisers/{adid}/debugging", tag = "previews", params(Adid),
    responses((status = 200, description = "What its cookies ask for", body = Debugging)))]
async fn read_debugging(
    State(context): State<Context>,
    Caller(workflow): Caller,
    Adid(adid): Adid,
    headers: HeaderMap,
) -> Outcome {
    workflow.permit_debugging(&adid)?;
    let target = DebugCookies::read(&context, &headers).target(&adid);
    let version = if let Some(Target::Version(id)) = target { Some(id) } else { None };
    Ok(Json(Debugging { active: target.is_some(), version }).into_response())
}

/// Sets the cookies that make this browser run the draft or a version
#[utoipa::path(put, path = "/advertisers/{adid}/debugging", tag = "previews", params(Adid),
    request_body = DebuggingOrder, responses((status = 200, description = "Started", body = Debugging)))]
async fn start_debugging(
    State(context): State<Context>,
    Caller(workflow): Caller,
    Adid(adid): Adid,
    headers: HeaderMap,
    object: Object,
) -> Outcome {
    workflow.permit_debugging(&adid)?;
    let DebuggingOrder { version } = object.without(&json!({ "active": true })).read()?;
    let version = match version {
        Some(which) => Some(workflow.named_version(&adid, which).await?.id),
        None => None,
    };
    let entry = version.map(|id| id.to_string()).unwrap_or_default();
    let cookies = DebugCookies::read(&context, &headers).start(&adid, &entry);
    Ok((setting(cookies), Json(Debugging { active: true, version })).into_response())
}

/// Takes this advertiser out of the browser's debug cookies
#[utoipa::path(delete, path = "/advertisers/{adid}/debugging", tag = "previews", params(Adid),
    responses((status = 204, description = "Stopped")))]
async fn stop_debugging(
    State(context): State<Context>,
    Caller(workflow): Caller,
    Adid(adid): Adid,
    headers: HeaderMap,
) -> Outcome {
    workflow.permit_debugging(&adid)?;
    Ok((StatusCode::NO_CONTENT, setting(DebugCookies::read(&context, &headers).stop(&adid))).into_response())
}

fn setting(cookies: Vec<String>) -> AppendHeaders<impl Iterator<Item = (HeaderName, String)>> {
    AppendHeaders(cookies.into_iter().map(|cookie| (SET_COOKIE, cookie)))
}
