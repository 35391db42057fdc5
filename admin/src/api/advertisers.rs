//! `/advertisers` and `/advertisers/ADID`.

use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use axum::http::header::LOCATION;
use axum::response::IntoResponse;
use scriptstore_common::{AdvertiserId, RecordId};
use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};
use utoipa_axum::routes;

use super::body::{self, Object};
use super::drafts::Draft;
use super::extract::{Adid, Caller, Params, advertiser_path};
use super::list::{Kind, List, Listed};
use super::releases::Release;
use super::versions::{self, VersionSummary};
use super::{Outcome, Problem, Routes};
use crate::http::Context;
use crate::workflow::{AdvertiserStatus, Error};

const READ_ONLY: &[&str] =
    &["adid", "creation", "live", "draftDiffers", "snippet", "draft", "release", "versions"];

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list_advertisers, create_advertiser))
        .routes(routes!(read_advertiser, rename_advertiser))
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct Advertiser {
    #[schema(value_type = String)]
    adid: AdvertiserId,
    name: String,
    creation: i64,
    /// Null if nothing is live.
    live: Option<Live>,
    /// There is a draft, and it is not what is live.
    draft_differs: bool,
    /// The HTML that goes on the advertiser's pages.
    snippet: String,
}

#[derive(Serialize, ToSchema)]
struct Live {
    #[schema(value_type = String)]
    version: RecordId,
    name: String,
    at: i64,
    by: String,
}

impl Listed for Advertiser {
    const FILTERS: &[(&str, Kind)] =
        &[("adid", Kind::Key), ("name", Kind::Text), ("creation", Kind::Integer)];
    const OTHER_FIELDS: &[&str] = &["live", "draftDiffers", "snippet"];
    const SEARCHED: &[&str] = &["adid", "name"];
    const DEFAULT_SORT: &str = "adid";
}

impl Advertiser {
    fn new(
        AdvertiserStatus { advertiser, live, draft_differs }: AdvertiserStatus,
        context: &Context,
    ) -> Self {
        let edge = context.settings.edge_url.as_str().trim_end_matches('/');
        Self {
            snippet: format!(
                r#"<script async src="{edge}/s/{}.js"></script>"#,
                advertiser.adid.path_segment()
            ),
            adid: advertiser.adid,
            name: advertiser.name,
            creation: advertiser.creation,
            live: live.map(|(head, name)| Live { version: head.vid, name, at: head.at, by: head.by }),
            draft_differs,
        }
    }
}

/// Lists the advertisers that the caller may see
#[utoipa::path(get, path = "/advertisers", tag = "advertisers", params(List<Advertiser>),
    responses((status = 200, description = "One page", body = [Advertiser])))]
async fn list_advertisers(
    State(context): State<Context>,
    Caller(workflow): Caller,
    list: List<Advertiser>,
) -> Outcome {
    list.answer(workflow.advertisers(list.query()).await?.map(|each| Advertiser::new(each, &context)))
}

#[derive(Deserialize, ToSchema)]
struct NewAdvertiser {
    #[schema(value_type = String, min_length = 1, max_length = 128)]
    adid: AdvertiserId,
    #[serde(default)]
    #[schema(max_length = 200)]
    name: String,
}

/// Creates an advertiser
#[utoipa::path(post, path = "/advertisers", tag = "advertisers", request_body = NewAdvertiser,
    responses((status = 201, description = "The advertiser", body = Advertiser)))]
async fn create_advertiser(
    State(context): State<Context>,
    Caller(workflow): Caller,
    object: Object,
) -> Outcome {
    let NewAdvertiser { adid, name } = object.read_ignoring(READ_ONLY)?;
    let created = match workflow.create_advertiser(&adid, body::name("/name", name)?).await {
        Err(error @ Error::Foreign) => return Err(Problem::new(StatusCode::FORBIDDEN, error)),
        created => workflow.status(created?).await?,
    };
    Ok((StatusCode::CREATED, [(LOCATION, advertiser_path(&adid))], Json(Advertiser::new(created, &context)))
        .into_response())
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct Inclusions {
    /// Any of `draft`, `release` and `versions`, with commas between.
    #[serde(default)]
    include: String,
}

/// Each addition is there only if it was asked for, and null if there is none.
#[derive(Serialize, ToSchema)]
struct AdvertiserInFull {
    #[serde(flatten)]
    advertiser: Advertiser,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Draft>)]
    draft: Option<Option<Draft>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Release>)]
    release: Option<Option<Release>>,
    /// The newest 50.
    #[serde(skip_serializing_if = "Option::is_none")]
    versions: Option<Vec<VersionSummary>>,
}

/// Reads an advertiser, with its page snippet
#[utoipa::path(get, path = "/advertisers/{adid}", tag = "advertisers", params(Adid, Inclusions),
    responses((status = 200, description = "The advertiser", body = AdvertiserInFull)))]
async fn read_advertiser(
    State(context): State<Context>,
    Caller(workflow): Caller,
    Adid(adid): Adid,
    Params(Inclusions { include }): Params<Inclusions>,
) -> Outcome {
    let wanted: Vec<_> = include.split(',').filter(|name| !name.is_empty()).collect();
    if !wanted.iter().all(|name| ["draft", "release", "versions"].contains(name)) {
        return Err(Problem::parameter("include", "it can name draft, release and versions"));
    }
    let advertiser = Advertiser::new(workflow.status(workflow.advertiser(&adid).await?).await?, &context);
    let mut full = AdvertiserInFull { advertiser, draft: None, release: None, versions: None };
    if wanted.contains(&"draft") {
        full.draft = Some(workflow.draft(&adid).await?.map(Draft::from));
    }
    if wanted.contains(&"release") {
        full.release = Some(match workflow.live(&adid).await {
            Err(Error::Missing(_)) => None,
            live => Some(live.map(Release::from)?),
        });
    }
    if wanted.contains(&"versions") {
        full.versions =
            Some(versions::summaries(&workflow, &adid, List::<VersionSummary>::first_page()?).await?.items);
    }
    Ok(Json(full).into_response())
}

#[derive(Deserialize, ToSchema)]
struct AdvertiserName {
    #[schema(max_length = 200)]
    name: String,
}

/// Renames an advertiser
#[utoipa::path(patch, path = "/advertisers/{adid}", tag = "advertisers", params(Adid), request_body = AdvertiserName,
    responses((status = 200, description = "The advertiser", body = Advertiser)))]
async fn rename_advertiser(
    State(context): State<Context>,
    Caller(workflow): Caller,
    Adid(adid): Adid,
    object: Object,
) -> Outcome {
    let AdvertiserName { name } = object.read_ignoring(READ_ONLY)?;
    let renamed = workflow.rename_advertiser(&adid, body::name("/name", name)?).await?;
    Ok(Json(Advertiser::new(workflow.status(renamed).await?, &context)).into_response())
}
