//! What ScriptStore's admin and edge share. It touches no database.

pub mod classic;
pub mod debug;
pub mod feed;
mod ids;
pub mod json;
pub mod limits;
pub mod metrics;
pub mod model;
pub mod process;
mod secret;
pub mod serve;
pub mod text;

pub use ids::{AdvertiserId, InvalidId, RecordId, Revision, now_ms};
pub use secret::Secret;
