//! Every way in which the edge turns a request down.

use http::header::{ALLOW, RETRY_AFTER};
use http::{HeaderValue, StatusCode};
use scriptstore_common::classic::{self, Code};

use super::{Response, reply};
use crate::releases::Document;

pub(super) struct Refusal {
    status: StatusCode,
    /// Set where the client expects the classic envelope rather than a line of text.
    code: Option<Code>,
    message: String,
}

impl Refusal {
    fn new(status: StatusCode, code: Option<Code>, message: impl ToString) -> Self {
        Self { status, code, message: message.to_string() }
    }

    pub(super) fn bad_request(cause: impl ToString) -> Self {
        Self::new(StatusCode::BAD_REQUEST, None, cause)
    }

    pub(super) fn not_found() -> Self {
        Self::new(StatusCode::NOT_FOUND, None, "no such path: scripts are at /s/ADID.js")
    }

    pub(super) fn method_not_allowed() -> Self {
        Self::new(StatusCode::METHOD_NOT_ALLOWED, None, "this path takes GET and HEAD")
    }

    pub(super) fn not_ready() -> Self {
        Self::new(StatusCode::SERVICE_UNAVAILABLE, None, "no complete catalog yet from Redis or the admin")
    }

    pub(super) fn cannot_know(document: Document) -> Self {
        let code = (document == Document::Json).then_some(Code::Database);
        Self::new(StatusCode::SERVICE_UNAVAILABLE, code, "the edge cannot get this advertiser's release now")
    }

    pub(super) fn bad_parameter(cause: String) -> Self {
        Self::new(StatusCode::OK, Some(Code::BadParameter), cause)
    }

    pub(super) fn no_such_classic_path() -> Self {
        let message = "no such path: an edge has only GET and POST /manage/release; the admin has the rest";
        Self::new(StatusCode::OK, Some(Code::NoSuchPath), message)
    }

    pub(super) fn too_large(limit: usize) -> Self {
        let message = format!("the body is larger than the limit of {} KiB", limit / 1024);
        Self::new(StatusCode::PAYLOAD_TOO_LARGE, Some(Code::BadParameter), message)
    }

    pub(super) fn into_response(self) -> Response {
        let mut response = match self.code {
            Some(code) => reply::json(self.status, classic::failure(code, &self.message)),
            None => reply::text(self.status, &self.message),
        };
        response.headers_mut().extend(match self.status {
            StatusCode::METHOD_NOT_ALLOWED => Some((ALLOW, HeaderValue::from_static("GET, HEAD"))),
            StatusCode::SERVICE_UNAVAILABLE => Some((RETRY_AFTER, HeaderValue::from_static("1"))),
            _ => None,
        });
        response
    }
}
