//! Why the workflow refused or failed.

use scriptstore_common::model::Invalid;

use crate::access::HashError;
use crate::store::StoreError;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    /// What the request needs does not exist.
    #[error("{0}")]
    Missing(&'static str),
    /// It cannot be done in this state.
    #[error("{0}")]
    Conflict(&'static str),
    #[error("the draft has changed since you read it")]
    Stale,
    /// The actor's role does not allow it.
    #[error("{0}")]
    Forbidden(String),
    #[error("you have no access to an advertiser with this id")]
    Foreign,
    /// Nobody is known by these credentials.
    #[error("{0}")]
    Unknown(&'static str),
    #[error("there have been too many attempts: try again in {0} s")]
    Throttled(u64),
    /// A JSON pointer into the request, and what is wrong there.
    #[error("{0}: {1}")]
    Field(&'static str, String),
    #[error(transparent)]
    Invalid(#[from] Invalid),
    #[error(transparent)]
    Store(StoreError),
    #[error("internal error: {0}")]
    Internal(String),
}

impl From<StoreError> for Error {
    fn from(error: StoreError) -> Self {
        match error {
            StoreError::TooLarge => Invalid::at("", scriptstore_common::Message::verbatim(error)).into(),
            other => Self::Store(other),
        }
    }
}

impl From<HashError> for Error {
    fn from(error: HashError) -> Self {
        match error {
            HashError::Busy => Self::Throttled(1),
            HashError::Failed(cause) => Self::Internal(cause),
        }
    }
}

impl Error {
    pub(super) const NO_ADVERTISER: Self = Self::Missing("there is no such advertiser");
    pub(crate) const NO_RELEASE: Self = Self::Missing("this advertiser has nothing live");
    pub(super) const NO_DRAFT: Self = Self::Missing("this advertiser has no draft");
    pub(super) const NO_VERSION: Self = Self::Missing("this advertiser has no such version");
    pub(super) const CONTENDED: Self = Self::Conflict("others keep changing this record: try again");

    pub(crate) fn internal(cause: impl std::fmt::Display) -> Self {
        Self::Internal(cause.to_string())
    }
}
