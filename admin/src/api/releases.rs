//! `/advertisers/ADID/release`, and the two quick ways to change it.

use std::time::Duration;

use axum::http::StatusCode;
use axum::response::IntoResponse;
use axum::{Extension, Json};
use scriptstore_common::model::Container;
use scriptstore_common::{AdvertiserId, RecordId, message};
use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};
use utoipa_axum::routes;

use super::body::{NoBody, Object};
use super::etag::{self, IfDraft, IfRelease, RecordEtag};
use super::extract::{Adid, Caller, Params, TagName};
use super::versions::Naming;
use super::{Outcome, Problem, Routes};
use crate::fleet::{self, Confirmation};
use crate::store::records::{self, Action, AnyAction, Label, ReleaseHead};
use crate::workflow::{Error, Expected, VersionRef, Workflow};

pub(super) fn routes() -> Routes {
    Routes::new()
        .routes(routes!(read_release, publish, unpublish))
        .routes(routes!(roll_back))
        .routes(routes!(pause_tag))
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct ReleaseSummary {
    #[schema(value_type = String)]
    adid: AdvertiserId,
    /// The version that is live.
    #[schema(value_type = String)]
    version: RecordId,
    /// Its number. It is null if a restored backup lacks the version.
    #[schema(required)]
    number: Option<i64>,
    /// The version that a rollback would publish.
    #[schema(value_type = Option<String>)]
    previous: Option<RecordId>,
    #[schema(required)]
    previous_number: Option<i64>,
    revision: i64,
    at: i64,
    by: String,
    /// How it came to be live: `publish`, `rollback` or `pause`. It is null for a release of the old service's.
    #[schema(value_type = Option<Action>, required)]
    action: Option<AnyAction>,
    /// For a rollback's `If-Match`. It changes with every publish, rollback and pause.
    etag: String,
}

impl ReleaseSummary {
    /// The release stands even if its versions cannot be read.
    async fn of(workflow: &Workflow, head: ReleaseHead) -> Self {
        let etag = etag::quoted(&head.etag());
        let ReleaseHead { adid, vid: version, before: previous, revision, at, by, event, .. } = head;
        let versions =
            workflow.numbered([version].into_iter().chain(previous).collect()).await.unwrap_or_default();
        let [number, previous_number] = [Some(version), previous].map(|id| versions.get(&id?)?.number);
        let action = event.map(|event| event.action);
        Self { adid, version, number, previous, previous_number, revision: revision.0, at, by, action, etag }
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

impl Release {
    pub(super) async fn read(workflow: &Workflow, adid: &AdvertiserId) -> Result<Self, Error> {
        let (head, version) = workflow.live(adid).await?;
        let Label { name, description } = version.label;
        Ok(Self {
            summary: ReleaseSummary::of(workflow, head).await,
            name,
            description,
            content: version.container,
        })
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
        Ok(Json(Published { summary: ReleaseSummary::of(workflow, head).await, edges }).into_response())
    }
}

/// Reads what is live
#[utoipa::path(get, path = "/advertisers/{adid}/release", tag = "release", params(Adid),
    responses((status = 200, description = "The release, with its version's content", body = Release)))]
async fn read_release(Caller(workflow): Caller, Adid(adid): Adid) -> Outcome {
    let release = Release::read(&workflow, &adid).await?;
    Ok((Extension(RecordEtag(etag::unquoted(&release.summary.etag))), Json(release)).into_response())
}

/// Unknown fields are refused, because a misspelt `version` would publish the draft.
#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Publish {
    /// Without it, the draft is saved as a version and published.
    version: Option<VersionRef>,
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
        Some(_) if name.is_some() || description.is_some() || !matches!(expected, Expected::Anything) => {
            Err(Problem::field(
                "/version",
                message!(
                    onlyForTheDraft,
                    "a name, a description and an ETag are only for publishing the draft"
                ),
            ))
        }
        Some(which) => {
            let id = workflow.version_id(&adid, which).await?;
            wait.after(&workflow, workflow.publish_version(Some(&adid), id)).await
        }
        None => {
            let label = Naming { name, description }.label()?;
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
///
/// With `If-None-Match: *` it does so only if nothing is live.
#[utoipa::path(post, path = "/advertisers/{adid}/rollback", tag = "release", params(Adid, Wait, IfRelease),
    responses((status = 200, description = "The release", body = Published)))]
async fn roll_back(
    Caller(workflow): Caller,
    Adid(adid): Adid,
    Params(wait): Params<Wait>,
    IfRelease(expected): IfRelease,
    _: NoBody,
) -> Outcome {
    wait.after(&workflow, workflow.rollback(&adid, &expected)).await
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
