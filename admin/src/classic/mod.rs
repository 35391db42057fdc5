//! The classic API, `/rest` and `/manage`: a translation of the old Node service's protocol.

mod call;
mod debugging;
mod filter;
mod manage;
mod reply;
mod rest_read;
mod rest_write;
mod wire;

use axum::extract::{Request, State};
use axum::http::Method;
use axum::response::{IntoResponse, Response};
use call::Call;
pub(crate) use reply::Failure;
use reply::{Outcome, Reply};

use crate::http::Context;

/// The kinds of record under `/rest`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Resource {
    Draft,
    Version,
    Release,
}

pub(crate) async fn handle(State(context): State<Context>, request: Request) -> Response {
    let outcome = async { route(&Call::accept(context, request).await?).await };
    outcome.await.map_or_else(IntoResponse::into_response, Reply::into_response)
}

/// Paths match in any letter case, which axum's router cannot do.
async fn route(call: &Call) -> Outcome {
    let path = call.request.uri.path();
    let path = path.strip_suffix('/').unwrap_or(path);
    let lower = path.to_ascii_lowercase();
    let segments: Vec<_> = lower.split('/').skip(1).collect();
    let last = path.rsplit('/').next().unwrap_or_default();
    if segments.contains(&"") {
        return Err(Failure::no_such_path(call));
    }
    match (&call.request.method, segments.as_slice()) {
        (_, ["rest", resource]) => rest(call, resource, None).await,
        (_, ["rest", resource, _]) => rest(call, resource, Some(last)).await,
        (&Method::GET | &Method::POST, ["manage", action @ ..]) => match action {
            [] => manage::overview(call).await,
            ["check"] => manage::check(call).await,
            ["edges"] => manage::edges(call).await,
            ["export"] => manage::export(call).await,
            ["toversion"] => manage::to_version(call, None).await,
            ["toversion", _] => manage::to_version(call, Some(last)).await,
            ["publish", "draft"] => manage::publish_draft(call).await,
            ["publish", "version", _] => manage::publish_version(call, last).await,
            ["debug", "draft"] => debugging::start(call, ""),
            ["debug", "version", _] => debugging::start(call, last),
            ["undebug"] => debugging::stop(call),
            ["preview"] => debugging::preview_link(call).await,
            ["release"] => debugging::release(call).await,
            _ => Err(Failure::no_such_path(call)),
        },
        _ => Err(Failure::no_such_path(call)),
    }
}

async fn rest(call: &Call, resource: &str, id: Option<&str>) -> Outcome {
    let resource = match resource {
        "draft" => Resource::Draft,
        "version" => Resource::Version,
        "release" => Resource::Release,
        _ => return Err(Failure::no_such_path(call)),
    };
    let selection = || filter::Selection::parse(resource, id, call.query()?);
    match (&call.request.method, id) {
        (&Method::GET, _) => rest_read::get(call, resource, selection()?, id.is_some()).await,
        (&Method::POST, None) => rest_write::post(call, resource).await,
        (&Method::PUT, _) => rest_write::put(call, resource, selection()?.narrow()?).await,
        (&Method::DELETE, _) => rest_write::delete(call, resource, selection()?.narrow()?).await,
        _ => Err(Failure::no_such_path(call)),
    }
}
