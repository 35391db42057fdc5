//! The table of routes. Paths match in any letter case, which axum's router cannot do.

use axum::http::Method;
use futures_util::FutureExt;
use futures_util::future::{BoxFuture, ready};

use super::Resource::{self, Draft, Release, Version};
use super::filter::Selection;
use super::{Call, Failure, Outcome, debugging, manage, rest_read, rest_write};

const ID: &str = "{id}";

/// The path's `{id}`, if it has one.
type Id<'a> = Option<&'a str>;
type Handler = for<'a> fn(&'a Call, Id<'a>) -> BoxFuture<'a, Outcome>;

struct Route {
    methods: &'static [Method],
    paths: &'static [&'static str],
    handler: Handler,
}

const fn on(methods: &'static [Method], paths: &'static [&'static str], handler: Handler) -> Route {
    Route { methods, paths, handler }
}

const GET: &[Method] = &[Method::GET];
const POST: &[Method] = &[Method::POST];
const PUT: &[Method] = &[Method::PUT];
const DELETE: &[Method] = &[Method::DELETE];
const EITHER: &[Method] = &[Method::GET, Method::POST];

const DRAFTS: &[&str] = &["/rest/draft", "/rest/draft/{id}"];
const VERSIONS: &[&str] = &["/rest/version", "/rest/version/{id}"];
const RELEASES: &[&str] = &["/rest/release", "/rest/release/{id}"];

const ROUTES: &[Route] = &[
    on(GET, DRAFTS, |call, id| get(call, Draft, id).boxed()),
    on(GET, VERSIONS, |call, id| get(call, Version, id).boxed()),
    on(GET, RELEASES, |call, id| get(call, Release, id).boxed()),
    on(POST, &["/rest/draft"], |call, _| rest_write::post(call, Draft).boxed()),
    on(POST, &["/rest/version"], |call, _| rest_write::post(call, Version).boxed()),
    on(POST, &["/rest/release"], |call, _| rest_write::post(call, Release).boxed()),
    on(PUT, DRAFTS, |call, id| put(call, Draft, id).boxed()),
    on(PUT, VERSIONS, |call, id| put(call, Version, id).boxed()),
    on(PUT, RELEASES, |call, id| put(call, Release, id).boxed()),
    on(DELETE, DRAFTS, |call, id| delete(call, Draft, id).boxed()),
    on(DELETE, VERSIONS, |call, id| delete(call, Version, id).boxed()),
    on(DELETE, RELEASES, |call, id| delete(call, Release, id).boxed()),
    on(EITHER, &["/manage"], |call, _| manage::overview(call).boxed()),
    on(EITHER, &["/manage/check"], |call, _| manage::check(call).boxed()),
    on(EITHER, &["/manage/edges"], |call, _| manage::edges(call).boxed()),
    on(EITHER, &["/manage/export"], |call, _| manage::export(call).boxed()),
    on(EITHER, &["/manage/toversion", "/manage/toversion/{id}"], |call, id| {
        manage::to_version(call, id).boxed()
    }),
    on(EITHER, &["/manage/publish/draft"], |call, _| manage::publish_draft(call).boxed()),
    on(EITHER, &["/manage/publish/version/{id}"], |call, id| {
        manage::publish_version(call, id.unwrap_or_default()).boxed()
    }),
    on(EITHER, &["/manage/debug/draft", "/manage/debug/version/{id}"], |call, id| {
        ready(debugging::start(call, id.unwrap_or_default())).boxed()
    }),
    on(EITHER, &["/manage/undebug"], |call, _| ready(debugging::stop(call)).boxed()),
    on(EITHER, &["/manage/preview"], |call, _| debugging::preview_link(call).boxed()),
    on(EITHER, &["/manage/release"], |call, _| debugging::release(call).boxed()),
];

/// Every method and path that is answered, so that a test of access can leave none out.
pub fn classic_routes() -> impl Iterator<Item = (&'static Method, &'static str)> {
    each().map(|(method, path, _)| (method, path))
}

fn each() -> impl Iterator<Item = (&'static Method, &'static str, Handler)> {
    ROUTES.iter().flat_map(|route| {
        route
            .methods
            .iter()
            .flat_map(move |method| route.paths.iter().map(move |path| (method, *path, route.handler)))
    })
}

pub(super) async fn answer(call: &Call) -> Outcome {
    let path = call.request.uri.path();
    let path = path.strip_suffix('/').unwrap_or(path);
    let found = each()
        .filter(|(method, ..)| **method == call.request.method)
        .find_map(|(_, pattern, handler)| Some((handler, matching(pattern, path)?)));
    let (handler, id) = found.ok_or_else(|| Failure::no_such_path(call))?;
    handler(call, id).await
}

fn matching<'a>(pattern: &str, path: &'a str) -> Option<Id<'a>> {
    let Some(parent) = pattern.strip_suffix(ID) else {
        return pattern.eq_ignore_ascii_case(path).then_some(None);
    };
    let (start, id) = path.split_at_checked(parent.len())?;
    (start.eq_ignore_ascii_case(parent) && !id.is_empty() && !id.contains('/')).then_some(Some(id))
}

async fn get(call: &Call, resource: Resource, id: Id<'_>) -> Outcome {
    rest_read::get(call, resource, Selection::parse(resource, id, call.query()?)?, id.is_some()).await
}

async fn put(call: &Call, resource: Resource, id: Id<'_>) -> Outcome {
    rest_write::put(call, resource, Selection::parse(resource, id, call.query()?)?.narrow()?).await
}

async fn delete(call: &Call, resource: Resource, id: Id<'_>) -> Outcome {
    rest_write::delete(call, resource, Selection::parse(resource, id, call.query()?)?.narrow()?).await
}
