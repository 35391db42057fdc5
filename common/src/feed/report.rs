//! What an edge tells the admin about itself.

use serde::{Deserialize, Serialize};

use super::Listing;
use crate::RecordId;

/// A revision is the time just before its commit, by the clock of whichever admin made it. A search
/// for recent ones reaches this much further back, to cover slow commits and clocks that differ.
pub const OVERLAP_MS: i64 = 30_000;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Report {
    /// New with each start.
    pub edge: RecordId,
    pub name: String,
    pub version: String,
    pub started: i64,
    /// The number of the last [`Receipt`].
    pub receipt: Option<i64>,
    /// The cursor of the last changes taken in. The edge has every revision [`OVERLAP_MS`] older.
    pub synced: Option<i64>,
    /// The revisions that it has beyond those.
    pub recent: Vec<Listing>,
    pub ahead: Option<Ahead>,
    /// The edge is shutting down.
    pub leaving: bool,
}

/// Revisions that an edge had from `store`, and that the store's own catalog no longer reaches.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Ahead {
    pub store: RecordId,
    pub listings: Vec<Listing>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Receipt {
    pub number: i64,
    /// The store has forgotten the previous report, so it may have forgotten publishes too.
    pub rewound: bool,
}
