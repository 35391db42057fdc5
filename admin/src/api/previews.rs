//! `/advertisers/ADID/previews`.

use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use axum::http::header::LOCATION;
use axum::response::IntoResponse;
use scriptstore_common::debug::Target;
use serde::Deserialize;
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::body::Object;
use super::extract::{Adid, Caller};
use super::{Outcome, Problem, Routes};
use crate::http::Context;
use crate::workflow::{LinkLifetime, PageUrl, PreviewLink, VersionRef};

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(create_preview))
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct NewPreview {
    /// The page to open.
    #[schema(example = "https://shop.example/cart")]
    url: String,
    /// Without it, the draft.
    version: Option<VersionRef>,
    /// How long the link works; 40 minutes by default.
    #[schema(minimum = 1, maximum = 604800)]
    seconds: Option<i64>,
}

/// Makes a preview link
#[utoipa::path(post, path = "/advertisers/{adid}/previews", tag = "previews", params(Adid), request_body = NewPreview,
    responses((status = 201, description = "The link", body = PreviewLink)))]
async fn create_preview(
    State(context): State<Context>,
    Caller(workflow): Caller,
    Adid(adid): Adid,
    object: Object,
) -> Outcome {
    let NewPreview { url, version, seconds } = object.read()?;
    let page: PageUrl = url.parse().map_err(|why| Problem::field("/url", why))?;
    let lifetime = seconds
        .map_or(Ok(LinkLifetime::default()), LinkLifetime::try_from)
        .map_err(|why| Problem::field("/seconds", why))?;
    let target = match version {
        Some(which) => Target::Version(workflow.version_id(&adid, which).await?),
        None => Target::Draft,
    };
    let link = workflow.preview_link(&adid, target, &page, lifetime, &context.settings.secret).await?;
    Ok((StatusCode::CREATED, [(LOCATION, link.url.clone())], Json(link)).into_response())
}
