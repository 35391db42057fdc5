//! Counts and times requests, by the kind of route and the class of status.

use std::time::Instant;

use axum::extract::{Request, State};
use axum::middleware::Next;
use axum::response::Response;
use scriptstore_common::classic::Code;

use crate::http::Context;

/// By the first segments of the path; the first match holds.
const ROUTES: [(&[&str], &str); 7] = [
    (&["api"], "api"),
    (&["manage", "publish"], "publish"),
    (&["manage"], "manage"),
    (&["rest"], "rest"),
    (&["internal"], "internal"),
    (&["healthz"], "health"),
    (&["readyz"], "health"),
];

pub(super) async fn measure(State(context): State<Context>, request: Request, next: Next) -> Response {
    let (route, started) = (route(request.uri().path()), Instant::now());
    let response = next.run(request).await;
    context.metrics.answered(route, class(&response), started.elapsed());
    response
}

fn route(path: &str) -> &'static str {
    let starts_with = |prefix: &[&str]| {
        let mut segments = path.split('/').skip(1);
        prefix.iter().all(|word| segments.next().is_some_and(|segment| segment.eq_ignore_ascii_case(word)))
    };
    ROUTES.iter().find(|(prefix, _)| starts_with(prefix)).map_or("other", |(_, kind)| kind)
}

/// The classic API answers most failures with 200. They count as the status that they stand for.
fn class(response: &Response) -> &'static str {
    let status = match response.extensions().get() {
        Some(Code::Internal | Code::Database) => 500,
        Some(_) => 400,
        None => response.status().as_u16(),
    };
    match status {
        ..200 => "1xx",
        200..300 => "2xx",
        300..400 => "3xx",
        400..500 => "4xx",
        500.. => "5xx",
    }
}
