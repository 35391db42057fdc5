//! `/batch`: several operations in one request, each through the same routes as if sent alone.

use std::collections::BTreeMap;

use axum::body::{Body, to_bytes};
use axum::http::header::CONTENT_TYPE;
use axum::http::{Request, StatusCode};
use axum::response::{IntoResponse, Response};
use axum::{Extension, Json, Router};
use scriptstore_common::message;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use tower_service::Service;
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::body::Object;
use super::extract::Caller;
use super::unknown::{PREFER, STRICT, UnknownFields};
use super::{BASE, Outcome, Problem, Routes};
use crate::store::as_one_request;
use crate::workflow::Workflow;

const MOST_OPERATIONS: usize = 100;
/// Once the results are this large, the remaining operations are not run.
const MOST_RESULT_BYTES: usize = 32 << 20;

/// The routes that a batch can call.
#[derive(Clone)]
pub(super) struct Operations(pub(super) Router);

pub(super) fn routes() -> Routes {
    Routes::new().routes(routes!(batch))
}

#[derive(Deserialize, ToSchema)]
struct Batch {
    #[schema(max_items = 100)]
    operations: Vec<Operation>,
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct Operation {
    method: String,
    /// With its query string, and with or without `/api/v1`.
    path: String,
    /// Such as `If-Match`. The credentials are always the batch's.
    #[serde(default)]
    headers: BTreeMap<String, String>,
    body: Option<Value>,
}

#[derive(Serialize, ToSchema)]
struct Results {
    results: Vec<OperationResult>,
}

#[derive(Serialize, ToSchema)]
struct OperationResult {
    status: u16,
    /// The names are in lower case.
    headers: BTreeMap<String, String>,
    body: Value,
}

/// Runs operations in order
///
/// It is no transaction: one that fails undoes nothing, and does not stop the next.
#[utoipa::path(post, path = "/batch", tag = "batch", request_body = Batch,
    responses((status = 200, description = "A result for each operation", body = Results)))]
async fn batch(
    Caller(workflow): Caller,
    Extension(Operations(mut router)): Extension<Operations>,
    handling: UnknownFields,
    object: Object,
) -> Outcome {
    let Batch { operations } = object.read()?;
    if operations.len() > MOST_OPERATIONS {
        return Err(Problem::field(
            "/operations",
            message!(tooManyOperations, "there are more than the limit of {limit}", limit = MOST_OPERATIONS),
        ));
    }
    let (mut results, mut bytes) = (Vec::new(), 0);
    for operation in operations {
        let response = if bytes > MOST_RESULT_BYTES {
            let detail = message!(
                operationNotRun,
                "not run: the results before it pass the limit of {limit} MiB",
                limit = MOST_RESULT_BYTES >> 20
            );
            Problem::new(StatusCode::PAYLOAD_TOO_LARGE, detail).into_response()
        } else {
            as_one_request(operation.run(&mut router, &workflow, &handling)).await
        };
        let (head, body) = response.into_parts();
        let body = to_bytes(body, usize::MAX).await.map_err(Problem::internal)?;
        bytes += body.len();
        let headers = head
            .headers
            .iter()
            .filter_map(|(name, value)| Some((name.to_string(), value.to_str().ok()?.to_owned())));
        let body = serde_json::from_slice(&body).unwrap_or_default();
        results.push(OperationResult { status: head.status.as_u16(), headers: headers.collect(), body });
    }
    Ok(Json(Results { results }).into_response())
}

impl Operation {
    async fn run(self, router: &mut Router, workflow: &Workflow, batch: &UnknownFields) -> Response {
        let path = self.path.strip_prefix(BASE).unwrap_or(&self.path);
        if !path.starts_with('/') {
            return Problem::new(
                StatusCode::BAD_REQUEST,
                message!(relativePath, "the path must start with /"),
            )
            .into_response();
        }
        let request = Request::builder().method(self.method.to_ascii_uppercase().as_str()).uri(path);
        let request = request.header(CONTENT_TYPE, "application/json").extension(workflow.clone());
        let request = self.headers.iter().fold(request, |request, (name, value)| request.header(name, value));
        // The first preference counts, so the operation's own outranks this.
        let request = if batch.is_strict { request.header(PREFER, STRICT) } else { request };
        match request.body(self.body.map_or_else(Body::empty, |body| body.to_string().into())) {
            Ok(request) => router.call(request).await.into_response(),
            Err(error) => Problem::new(
                StatusCode::BAD_REQUEST,
                message!(badOperation, "the operation is not valid: {cause}", cause = error.to_string()),
            )
            .into_response(),
        }
    }
}
