//! Reads a request's body within the limits of size and time.

use std::time::Duration;

use axum::body::{Body, HttpBody};
use axum::http::HeaderMap;
use axum::http::header::CONTENT_TYPE;
use bytes::Bytes;
use http_body_util::BodyExt;
use scriptstore_common::limits::BODY_BYTES;
use scriptstore_common::{Message, message};

const UPLOAD_DEADLINE: Duration = Duration::from_secs(60);
/// How long the rest of a refused body is read and thrown away.
const DISCARD_DEADLINE: Duration = Duration::from_secs(5);

#[derive(Debug)]
pub(crate) enum BodyError {
    TooLarge(usize),
    Incomplete,
}

impl BodyError {
    pub(crate) fn message(&self) -> Message {
        match self {
            Self::TooLarge(bytes) => {
                message!(
                    bodyTooLarge,
                    "the body is larger than the limit of {limit} MiB",
                    limit = bytes >> 20
                )
            }
            Self::Incomplete => message!(
                bodyIncomplete,
                "the body did not arrive whole within {seconds} s",
                seconds = UPLOAD_DEADLINE.as_secs()
            ),
        }
    }
}

pub(crate) fn is_json(headers: &HeaderMap) -> bool {
    let media_type =
        headers.get(CONTENT_TYPE).and_then(|value| value.as_bytes().split(|&byte| byte == b';').next());
    media_type.is_some_and(|name| name.trim_ascii().eq_ignore_ascii_case(b"application/json"))
}

pub(crate) async fn read_body(body: Body) -> Result<Bytes, BodyError> {
    read_body_within(body, BODY_BYTES).await
}

pub(crate) async fn read_body_within(mut body: Body, limit: usize) -> Result<Bytes, BodyError> {
    let outcome = tokio::time::timeout(UPLOAD_DEADLINE, collect(&mut body, limit)).await;
    if matches!(outcome, Ok(Err(BodyError::TooLarge(_)))) {
        // Closing on a client that is still sending would reset the connection before it reads why.
        let discard = async move { while let Some(Ok(_)) = body.frame().await {} };
        tokio::spawn(tokio::time::timeout(DISCARD_DEADLINE, discard));
    }
    outcome.map_err(|_| BodyError::Incomplete)?
}

async fn collect(body: &mut Body, limit: usize) -> Result<Bytes, BodyError> {
    let mut bytes = Vec::new();
    while body.size_hint().lower().saturating_add(bytes.len() as u64) <= limit as u64 {
        let Some(frame) = body.frame().await else { return Ok(bytes.into()) };
        if let Some(data) = frame.map_err(|_| BodyError::Incomplete)?.data_ref() {
            bytes.extend_from_slice(data);
        }
    }
    Err(BodyError::TooLarge(limit))
}
