//! Names a body's unknown fields in the answer, or refuses them under `Prefer: handling=strict` (RFC 7240).

use std::sync::{Arc, OnceLock};

use axum::body::to_bytes;
use axum::extract::{FromRequestParts, Request};
use axum::http::header::CONTENT_LENGTH;
use axum::http::request::Parts;
use axum::http::{Extensions, HeaderMap, HeaderValue, Method};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use scriptstore_common::model;
use serde_json::json;

use super::Problem;
use super::problem::FieldError;
use scriptstore_compiler::Finding;

pub(super) const PREFER: &str = "prefer";
pub(super) const STRICT: &str = "handling=strict";
/// The key of the answer that lists them.
pub(super) const WARNINGS: &str = "warnings";

/// What becomes of one request's unknown fields.
#[derive(Clone, Default)]
pub(super) struct UnknownFields {
    pub(super) is_strict: bool,
    ignored: Arc<OnceLock<Vec<model::Problem>>>,
}

impl<S: Sync> FromRequestParts<S> for UnknownFields {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Problem> {
        Ok(Self::of(&parts.extensions))
    }
}

impl UnknownFields {
    pub(super) fn of(request: &Extensions) -> Self {
        request.get().cloned().unwrap_or_default()
    }

    /// Gives them back unless they are refused, which must come before any change.
    pub(super) fn permit(&self, unknown: Vec<model::Problem>) -> Result<Vec<model::Problem>, Problem> {
        if self.is_strict && !unknown.is_empty() {
            return Err(Problem::fields(unknown.into_iter().map(FieldError::from).collect()));
        }
        Ok(unknown)
    }

    /// As [`Self::permit`], and the answer gains a list of them.
    pub(super) fn accept(&self, unknown: Vec<model::Problem>) -> Result<(), Problem> {
        let ignored = self.permit(unknown)?;
        self.ignored.get_or_init(|| ignored);
        Ok(())
    }
}

pub(super) async fn report(mut request: Request, next: Next) -> Response {
    let takes_body = [Method::POST, Method::PUT, Method::PATCH].contains(request.method());
    let handling = UnknownFields {
        is_strict: takes_body && prefers_strict(request.headers()),
        ..UnknownFields::default()
    };
    request.extensions_mut().insert(handling.clone());
    let mut response = next.run(request).await;
    if handling.is_strict {
        response.headers_mut().insert("preference-applied", HeaderValue::from_static(STRICT));
    }
    match handling.ignored.get() {
        Some(ignored) if !ignored.is_empty() && response.status().is_success() => {
            with_warnings(response, ignored).await.into_response()
        }
        _ => response,
    }
}

/// The answer is an object with fields. It is not parsed, which could round a fraction in it.
async fn with_warnings(response: Response, ignored: &[model::Problem]) -> Result<Response, Problem> {
    let (mut head, body) = response.into_parts();
    let body = to_bytes(body, usize::MAX).await.map_err(Problem::internal)?;
    let fields = body.strip_prefix(b"{").ok_or_else(|| Problem::internal("the answer is no object"))?;
    let warnings: Vec<_> = ignored.iter().map(Finding::unknown_field).collect();
    let start = format!("{{\"{WARNINGS}\":{},", json!(warnings));
    head.headers.remove(CONTENT_LENGTH);
    Ok(Response::from_parts(head, [start.as_bytes(), fields].concat().into()))
}

/// Of several `handling` preferences, the first counts.
fn prefers_strict(headers: &HeaderMap) -> bool {
    let handling = headers.get_all(PREFER).iter().find_map(|line| {
        let line = String::from_utf8_lossy(line.as_bytes());
        preferences(&line).find_map(|preference| {
            let (name, value) = preference.split(';').next()?.split_once('=')?;
            let is_strict = value.trim().trim_matches('"').eq_ignore_ascii_case("strict");
            name.trim().eq_ignore_ascii_case("handling").then_some(is_strict)
        })
    });
    handling.unwrap_or(false)
}

/// Splits at each comma that is not in quotes.
fn preferences(line: &str) -> impl Iterator<Item = &str> {
    let (mut in_quotes, mut is_escaped) = (false, false);
    line.split(move |character| {
        in_quotes ^= character == '"' && !is_escaped;
        is_escaped = in_quotes && !is_escaped && character == '\\';
        character == ',' && !in_quotes
    })
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    const OTHER: &str =
        r#"respond-async|wait=10|strict|a="(,handling=strict,|,handling=lenient,|\\"|\\\\){0,3}"; b|"#;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn the_first_handling_counts_however_it_is_written(
            before in vec(OTHER, 0..3),
            handlings in vec(r#"[hH]andling ?= ?(strict|"strict"|lenient)( ?; a=b)?"#, 0..3),
            separator in ", ?|\n",
        ) {
            let mut headers = HeaderMap::new();
            for line in [before, handlings.clone()].concat().join(&separator).lines() {
                headers.append(PREFER, line.parse().expect("it is ASCII"));
            }
            prop_assert_eq!(prefers_strict(&headers), handlings.first().is_some_and(|it| it.contains("strict")));
        }
    }
}
