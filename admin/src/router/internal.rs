//! The routes that only edges call.

use axum::extract::{Query, Request, State};
use axum::http::StatusCode;
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use axum::{Json, Router};
use scriptstore_common::AdvertiserId;
use scriptstore_common::feed::{
    CHANGES_PATH, ChangesRequest, Message, Origin, OriginError, PREVIEW_PATH, RELEASE_PATH, REPORT_PATH,
    Report,
};
use serde::Deserialize;

use crate::http::{Context, bearer};

pub(super) fn routes(context: &Context) -> Router<Context> {
    Router::new()
        .route(CHANGES_PATH, post(changes))
        .route(REPORT_PATH, post(report))
        .route(RELEASE_PATH, get(release))
        .route(PREVIEW_PATH, get(preview))
        .route_layer(middleware::from_fn_with_state(context.clone(), edges_only))
}

/// This holds under `--no-auth` too.
async fn edges_only(State(context): State<Context>, request: Request, next: Next) -> Response {
    if bearer(request.headers()).is_some_and(|token| context.settings.secret.accepts_edge_token(token)) {
        next.run(request).await
    } else {
        (StatusCode::UNAUTHORIZED, "the edge and the admin have different values of SCRIPTSTORE_SECRET")
            .into_response()
    }
}

#[derive(Deserialize)]
struct ReleaseQuery {
    adid: AdvertiserId,
    #[serde(default)]
    target: String,
    granted: Option<i64>,
}

async fn changes(State(context): State<Context>, Json(request): Json<ChangesRequest>) -> Response {
    context
        .into_origin()
        .changes(request)
        .await
        .map_or_else(unavailable, |changes| Json(changes).into_response())
}

async fn report(State(context): State<Context>, Json(report): Json<Report>) -> Response {
    context
        .into_origin()
        .report(report)
        .await
        .map_or_else(unavailable, |receipt| Json(receipt).into_response())
}

async fn release(State(context): State<Context>, Query(query): Query<ReleaseQuery>) -> Response {
    context.into_origin().release(&query.adid).await.map_or_else(unavailable, message)
}

async fn preview(State(context): State<Context>, Query(query): Query<ReleaseQuery>) -> Response {
    let Ok(target) = query.target.parse() else { return message(None) };
    let origin = context.into_origin();
    let preview = match query.granted {
        Some(granted) => origin.granted_preview(&query.adid, target, granted).await,
        None => origin.preview(&query.adid, target).await,
    };
    preview.map_or_else(unavailable, message)
}

fn message(message: Option<Message>) -> Response {
    message.map_or_else(|| StatusCode::NO_CONTENT.into_response(), |message| message.encode().into_response())
}

fn unavailable(error: OriginError) -> Response {
    (StatusCode::SERVICE_UNAVAILABLE, error.to_string()).into_response()
}
