//! Why the workflow refused or failed.

use scriptstore_common::model::Invalid;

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
    #[error(transparent)]
    Invalid(#[from] Invalid),
    #[error(transparent)]
    Store(#[from] StoreError),
    #[error("internal error: {0}")]
    Internal(String),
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
