//! What an edge asks of the admin: over HTTP in a fleet, by a direct call under `scriptstore serve`.
//!
//! Over HTTP each request carries `Authorization: Bearer` and [`crate::Secret::edge_token`].
//! A message is answered as its bytes with 200, and "there is none" as 204.

use async_trait::async_trait;
use serde::{Deserialize, Serialize};

use super::{Listing, Message, Receipt, Report};
use crate::debug::Target;
use crate::{AdvertiserId, RecordId};

/// `POST` a [`ChangesRequest`] for [`Changes`], both as JSON.
pub const CHANGES_PATH: &str = "/internal/changes";
/// `POST` a [`Report`] for a [`Receipt`], both as JSON.
pub const REPORT_PATH: &str = "/internal/report";
/// `GET` with `?adid=`.
pub const RELEASE_PATH: &str = "/internal/release";
/// `GET` with `?adid=&target=`.
pub const PREVIEW_PATH: &str = "/internal/preview";

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ChangesRequest {
    /// The cursor of the last answer; without one, the answer is the whole catalog.
    pub since: Option<i64>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Changes {
    pub cursor: i64,
    /// Which store they come from. Its backups have the same identity.
    pub store: Option<RecordId>,
    /// It may repeat what earlier answers had.
    pub listings: Vec<Listing>,
}

/// The admin cannot answer now.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{0}")]
pub struct OriginError(pub String);

#[async_trait]
pub trait Origin: Send + Sync + 'static {
    async fn changes(&self, request: ChangesRequest) -> Result<Changes, OriginError>;

    /// The advertiser's newest revision, never by reference; `None` if it has never had a release.
    async fn release(&self, adid: &AdvertiserId) -> Result<Option<Message>, OriginError>;

    /// A fresh bundle of unpublished content, with revision 0; `None` if this advertiser has no such
    /// draft or version.
    async fn preview(&self, adid: &AdvertiserId, target: Target) -> Result<Option<Message>, OriginError>;

    /// As [`Self::preview`], for a grant that was made at this time, or at 0 if it does not say. One from before
    /// an advertiser was deleted shows nothing of the next with its id.
    async fn granted_preview(
        &self,
        adid: &AdvertiserId,
        target: Target,
        _granted: i64,
    ) -> Result<Option<Message>, OriginError> {
        self.preview(adid, target).await
    }

    /// An origin that keeps no list of edges need not take reports.
    async fn report(&self, _report: Report) -> Result<Receipt, OriginError> {
        Ok(Receipt::default())
    }
}
