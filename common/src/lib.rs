//! What ScriptStore's admin, compiler and edge share. It touches no database.
//!
//! The feature `server`, which is on by default, adds all that needs tokio: HTTP, TLS, metrics and Redis.

pub mod classic;
pub mod debug;
pub mod feed;
mod ids;
pub mod json;
pub mod limits;
pub mod message;
#[cfg(feature = "server")]
pub mod metrics;
pub mod model;
#[cfg(feature = "server")]
pub mod process;
mod secret;
#[cfg(feature = "server")]
pub mod serve;
pub mod text;
pub mod wording;

pub use ids::{AdvertiserId, InvalidId, RecordId, Revision, now_ms};
pub use message::Message;
pub use secret::Secret;
