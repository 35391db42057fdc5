//! `/advertisers/ADID/release`, and the two quick ways to change it.

use std::time::Duration;

use axum::Json;
use axum::http::StatusCode;
use axum::response::IntoResponse;
use scriptstore_common::model::Container;
use scriptstore_common::{AdvertiserId, RecordId};
use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};
use utoipa_axum::routes;

use super::body::{NoBody, Object};
use super::etag::{self, IfDraft};
use super::extract::{Adid, Caller, Params, TagName};
use super::versions::Naming;
use super::{Outcome, Problem, Routes};
use crate::fleet::{self, Confirmation};
use crate::store::records::{self, Label, ReleaseHead};
use crate::workflow::{Error, Expected, Workflow};

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(read_release, publish, unpublish))
        .routes(routes!(roll_back))
        .routes(routes!(pause_tag))
}

#[derive(Serialize, ToSchema)]
struct ReleaseSummary {
    #[schema(value_type = String)]
    adid: AdvertiserId,
    /// The version that is live.
    #[schema(value_type = String)]
    version: RecordId,
    /// The version that a rollback would publish.
    #[schema(value_type = Option<String>)]
    previous: Option<RecordId>,
    revision: i64,
    at: i64,
    by: String,
}

impl From<ReleaseHead> for ReleaseSummary {
    fn from(ReleaseHead { adid, vid, before, revision, at, by, .. }: ReleaseHead) -> Self {
        Self { adid, version: vid, previous: before, revision: revision.0, at, by }
    }
}

#[derive(Serialize, ToSchema)]
pub(super) struct Release {
    #[serde(flatten)]
    summary: ReleaseSummary,
    name: String,
    description: String,
    #[serde(flatten)]
    content: Container,
}

impl From<(ReleaseHead, records::Version)> for Release {
    fn from((head, version): (ReleaseHead, records::Version)) -> Self {
        let Label { name, description } = version.label;
        Self { summary: head.into(), name, description, content: version.container }
    }
}

#[derive(Serialize, ToSchema)]
struct Published {
    #[serde(flatten)]
    summary: ReleaseSummary,
    /// Only after a wait.
    #[serde(skip_serializing_if = "Option::is_none")]
    edges: Option<Confirmation>,
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct Wait {
    /// Answers once every live edge has the release, or after this many seconds.
    #[param(value_type = Option<f64>, minimum = 0, maximum = 60)]
    wait: Option<String>,
}

impl Wait {
    /// The change is made only if the wait is valid.
    async fn after(
        self,
        workflow: &Workflow,
        change: impl Future<Output = Result<records::Release, Error>>,
    ) -> Outcome {
        let longest_wait: Option<Duration> = self
            .wait
            .as_deref()
            .map(fleet::parse_wait)
            .transpose()
            .map_err(|why| Problem::parameter("wait", why))?;
        let head = change.await?.head;
        let edges = match longest_wait {
            Some(longest_wait) => Some(workflow.wait_for_edges(&head, longest_wait).await),
            None => None,
        };
        Ok(Json(Published { summary: head.into(), edges }).into_response())
    }
}

/// Reads what is live
#[utoipa::path(get, path = "/advertisers/{adid}/release", tag = "release", params(Adid),
    responses((status = 200, description = "The release, with its version's content", body = Release)))]
async fn read_release(Caller(workflow): Caller, Adid(adid): Adid) -> Outcome {
    Ok(Json(Release::from(workflow.live(&adid).await?)).into_response())
}

/// Unknown fields are refused, because a misspelt `version` would publish the draft.
#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Publish {
    /// Without it, the draft is saved as a version and published.
    #[schema(value_type = Option<String>, pattern = "^[0-9a-f]{24}$")]
    version: Option<RecordId>,
    /// In place of `If-Match`.
    draft_etag: Option<String>,
    /// For the version that is made of the draft.
    name: Option<String>,
    description: Option<String>,
}

/// Publishes a version, or the draft
#[utoipa::path(post, path = "/advertisers/{adid}/release", tag = "release", params(Adid, Wait, IfDraft), request_body = Publish,
    responses((status = 200, description = "The release", body = Published)))]
async fn publish(
    Caller(workflow): Caller,
    Adid(adid): Adid,
    Params(wait): Params<Wait>,
    IfDraft(header): IfDraft,
    object: Object,
) -> Outcome {
    let Publish { version, draft_etag, name, description } = object.read()?;
    let expected = draft_etag.map_or(header, |etag| Expected::Etag(vec![etag::unquoted(&etag)]));
    match version {
        Some(_) if name.is_some() || description.is_some() || !matches!(expected, Expected::Anything) => Err(
            Problem::field("/version", "a name, a description and an ETag are only for publishing the draft"),
        ),
        Some(id) => wait.after(&workflow, workflow.publish_version(Some(&adid), id)).await,
        None => {
            let label = Naming { name, description }.over(Label::default())?;
            wait.after(&workflow, workflow.publish_draft(&adid, label, &expected)).await
        }
    }
}

/// Takes the release off the pages
#[utoipa::path(delete, path = "/advertisers/{adid}/release", tag = "release", params(Adid),
    responses((status = 204, description = "Unpublished")))]
async fn unpublish(Caller(workflow): Caller, Adid(adid): Adid) -> Outcome {
    if workflow.unpublish(&adid).await? {
        Ok(StatusCode::NO_CONTENT.into_response())
    } else {
        Err(Error::NO_RELEASE.into())
    }
}

/// Publishes again what was live before
#[utoipa::path(post, path = "/advertisers/{adid}/rollback", tag = "release", params(Adid, Wait),
    responses((status = 200, description = "The release", body = Published)))]
async fn roll_back(
    Caller(workflow): Caller,
    Adid(adid): Adid,
    Params(wait): Params<Wait>,
    _: NoBody,
) -> Outcome {
    wait.after(&workflow, workflow.rollback(&adid)).await
}

/// Takes one live tag off the pages, as a new version
#[utoipa::path(post, path = "/advertisers/{adid}/tags/{name}/pause", tag = "release", params(Adid, TagName, Wait),
    responses((status = 200, description = "The release", body = Published)))]
async fn pause_tag(
    Caller(workflow): Caller,
    Adid(adid): Adid,
    TagName(name): TagName,
    Params(wait): Params<Wait>,
    _: NoBody,
) -> Outcome {
    wait.after(&workflow, workflow.pause(&adid, &name)).await
}
