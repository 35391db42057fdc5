//! How releases travel from the admin to the edges.

mod bundle;
mod message;
mod origin;
#[cfg(feature = "server")]
pub mod redis;
mod report;

pub use bundle::{Bundle, Effort, gunzip};
pub use message::{FORMAT, Listing, Message, MessageError, Payload};
pub use origin::{
    CHANGES_PATH, Changes, ChangesRequest, Origin, OriginError, PREVIEW_PATH, RELEASE_PATH, REPORT_PATH,
};
pub use report::{Ahead, OVERLAP_MS, Receipt, Report};
