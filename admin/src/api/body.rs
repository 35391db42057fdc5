//! Reads a JSON body, and points at each field that does not fit.

use axum::extract::{FromRequest, Request};
use axum::http::StatusCode;
use scriptstore_common::json;
use scriptstore_common::model::{Container, Invalid};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::Problem;
use super::problem::FieldError;
use crate::http;

const LONGEST_NAME: usize = 200;

/// A JSON object. No body at all reads as `{}`.
pub(super) struct Object(Value);

impl<S: Sync> FromRequest<S> for Object {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Result<Self, Problem> {
        let is_json = http::is_json(request.headers());
        let bytes = http::read_body(request.into_body()).await?;
        if bytes.is_empty() {
            return Ok(Self(json!({})));
        }
        if !is_json {
            return Err(Problem::new(
                StatusCode::UNSUPPORTED_MEDIA_TYPE,
                "a body needs Content-Type: application/json",
            ));
        }
        match json::parse(&bytes) {
            Ok(object @ Value::Object(_)) => Ok(Self(object)),
            Ok(_) => Err(Problem::field("", "the body must be a JSON object")),
            Err(error) => {
                Err(Problem::new(StatusCode::BAD_REQUEST, format!("the body is not JSON: {error}")))
            }
        }
    }
}

impl Object {
    pub(super) fn is_empty(&self) -> bool {
        self.0 == json!({})
    }

    pub(super) fn read<T: DeserializeOwned>(&self) -> Result<T, Problem> {
        json::typed(&self.0).map_err(|error| Problem::field(&error.pointer(), error.message))
    }

    pub(super) fn container(&self) -> Result<Container, Problem> {
        Container::from_json(&self.0).map_err(|Invalid(problems)| {
            Problem::fields(problems.into_iter().map(|it| FieldError::at(it.pointer, it.message)).collect())
        })
    }
}

/// Checks a name that lists will show and sort.
pub(super) fn name(pointer: &str, name: String) -> Result<String, Problem> {
    if name.chars().count() > LONGEST_NAME {
        return Err(Problem::field(
            pointer,
            format!("it is longer than the limit of {LONGEST_NAME} characters"),
        ));
    }
    Ok(name)
}
