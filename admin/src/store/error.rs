//! Why a store refused or failed.

use std::fmt;

use mongodb::bson;
use scriptstore_common::{Message, message};

use super::{FORMAT, RECORD_BYTES};

#[derive(Debug)]
pub(crate) enum StoreError {
    Duplicate,
    /// A write that fails this way may still have been made.
    Unavailable(String),
    Malformed(String),
    Newer(i64),
    NewerContent(String),
    TooLarge,
    UnknownSchema(String),
}

impl fmt::Display for StoreError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message().fmt(f)
    }
}

impl std::error::Error for StoreError {}

impl StoreError {
    pub(crate) fn message(&self) -> Message {
        match self {
            Self::Duplicate => message!(duplicateRecord, "a record with this key exists"),
            Self::Unavailable(cause) => {
                message!(databaseAway, "the database is not available: {cause}", cause)
            }
            Self::Malformed(cause) => {
                message!(malformedRecord, "a stored record cannot be read or written: {cause}", cause)
            }
            Self::Newer(format) => message!(
                newerStore,
                "the store has format {format}, but this program reads only up to {known}: upgrade it",
                format,
                known = FORMAT
            ),
            Self::NewerContent(pointer) => message!(
                newerContent,
                "a newer release of ScriptStore has written {pointer} in this content: use an admin of that release",
                pointer
            ),
            Self::TooLarge => message!(
                recordTooLarge,
                "as a stored record it is larger than the limit of {limit} MiB",
                limit = RECORD_BYTES >> 20
            ),
            Self::UnknownSchema(cause) => {
                message!(unknownSchema, "the database has a schema that cannot be adopted: {cause}", cause)
            }
        }
    }

    pub(super) fn restoring() -> Self {
        Self::Unavailable(
            "`scriptstore restore` has not finished; if it was interrupted, run it again".to_owned(),
        )
    }
}

impl From<bson::error::Error> for StoreError {
    fn from(error: bson::error::Error) -> Self {
        Self::Malformed(error.to_string())
    }
}
