//! The `{code, data}` envelope, for success and for failure.

use std::fmt::Display;

use axum::http::header::{CACHE_CONTROL, CONTENT_TYPE, SET_COOKIE, WWW_AUTHENTICATE};
use axum::http::{HeaderValue, StatusCode};
use axum::response::{AppendHeaders, IntoResponse, Response};
use scriptstore_common::classic::{self, Code};
use scriptstore_common::json::abridge;
use scriptstore_common::model::Invalid;
use serde::Serialize;

use super::Call;
use crate::http::BodyError;
use crate::workflow;

pub(super) type Outcome = Result<Reply, Failure>;

pub(super) struct Reply {
    body: Vec<u8>,
    cookies: Vec<String>,
}

impl Reply {
    pub(super) fn data(data: &impl Serialize) -> Outcome {
        Ok(Self { body: classic::success(data).map_err(Failure::internal)?, cookies: Vec::new() })
    }

    /// The answer to PUT and DELETE.
    pub(super) fn count(count: impl Into<u64>) -> Outcome {
        Self::data(&serde_json::json!({ "ok": 1, "n": count.into() }))
    }

    pub(super) fn cookies(cookies: Vec<String>) -> Outcome {
        Ok(Self { cookies, ..Self::data(&())? })
    }

    pub(super) fn into_response(self) -> Response {
        let cookies = AppendHeaders(self.cookies.into_iter().map(|cookie| (SET_COOKIE, cookie)));
        (cookies, envelope(StatusCode::OK, self.body)).into_response()
    }
}

/// Some GETs change state, so nothing may be answered from a cache.
fn envelope(status: StatusCode, body: Vec<u8>) -> Response {
    (status, [(CONTENT_TYPE, classic::CONTENT_TYPE), (CACHE_CONTROL, "no-store")], body).into_response()
}

#[derive(Debug)]
pub(crate) struct Failure {
    status: StatusCode,
    code: Code,
    message: String,
}

impl Failure {
    pub(super) fn new(code: Code, message: impl Display) -> Self {
        Self { status: StatusCode::OK, code, message: message.to_string() }
    }

    pub(super) fn parameter(message: impl Display) -> Self {
        Self::new(Code::BadParameter, message)
    }

    pub(super) fn state(message: impl Display) -> Self {
        Self::new(Code::WrongState, message)
    }

    pub(crate) fn internal(cause: impl Display) -> Self {
        workflow::Error::internal(cause).into()
    }

    pub(super) fn not_json() -> Self {
        Self::new(Code::BadHeader, "every request needs the header Content-Type: application/json")
    }

    pub(super) fn no_such_path(call: &Call) -> Self {
        let path = abridge(call.request.uri.path(), 200);
        Self::new(Code::NoSuchPath, format!("no such path: {} {path}", call.request.method))
    }
}

impl From<workflow::Error> for Failure {
    fn from(error: workflow::Error) -> Self {
        use workflow::Error;
        let code = match error {
            Error::Missing(_)
            | Error::Conflict(_)
            | Error::Stale(_)
            | Error::Unconditional(_)
            | Error::Throttled(_) => Code::WrongState,
            Error::Forbidden(_) | Error::Foreign => {
                return Self { status: StatusCode::FORBIDDEN, ..Self::new(Code::BadHeader, error) };
            }
            Error::Unknown(_) => {
                return Self { status: StatusCode::UNAUTHORIZED, ..Self::new(Code::BadHeader, error) };
            }
            Error::Invalid(_) | Error::Field(..) => Code::BadData,
            Error::Store(_) => Code::Database,
            Error::Internal(_) => Code::Internal,
        };
        if matches!(code, Code::Database | Code::Internal) {
            tracing::error!(error = ?error.to_string(), "a request failed");
        }
        Self::new(code, error)
    }
}

impl From<Invalid> for Failure {
    fn from(invalid: Invalid) -> Self {
        Self::new(Code::BadData, invalid)
    }
}

impl From<BodyError> for Failure {
    fn from(error: BodyError) -> Self {
        let status = if matches!(error, BodyError::TooLarge(_)) {
            StatusCode::PAYLOAD_TOO_LARGE
        } else {
            StatusCode::OK
        };
        Self { status, ..Self::parameter(error.message()) }
    }
}

impl IntoResponse for Failure {
    fn into_response(self) -> Response {
        let mut response = envelope(self.status, classic::failure(self.code, &self.message));
        // For the metrics, which cannot tell a failure by its status.
        response.extensions_mut().insert(self.code);
        if self.status == StatusCode::UNAUTHORIZED {
            response.headers_mut().insert(WWW_AUTHENTICATE, HeaderValue::from_static("Bearer"));
        }
        response
    }
}
