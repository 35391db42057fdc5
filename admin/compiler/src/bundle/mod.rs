//! Compiles a container with the page runtime into a bundle.

mod consent;
mod data;
mod link;
pub(crate) mod minify;
mod parts;
mod selector;
mod short_names;
pub(crate) mod sources;
mod templates;
#[cfg(test)]
pub(crate) mod tests;
mod triggers;
mod variables;

use scriptstore_common::model::Container;
use scriptstore_common::{AdvertiserId, RecordId};

use self::data::BundleData;

/// Raise this when the same container would compile to something else, as after a change to the runtime's code.
/// An admin recompiles the live releases that have a lower number, and leaves those with a higher one.
pub const RUNTIME_NUMBER: i64 = 4;

/// Whom a bundle is for. A draft or a version is a preview, and keeps its names.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Live,
    Draft,
    Version,
}

/// A fault in ScriptStore itself: no container causes one.
#[derive(Debug, thiserror::Error)]
pub enum CompileError {
    #[error("the page runtime does not build: {0}")]
    Runtime(String),
    #[error("the bundle's data cannot be written: {0}")]
    Data(#[from] serde_json::Error),
    #[error("the bundle cannot be compressed: {0}")]
    Compression(#[from] std::io::Error),
}

/// The bundle, in ASCII so that it means the same in a page of any encoding. Scripts are not
/// checked, and a trigger that is unknown or missing never fires.
pub fn compile(
    adid: &AdvertiserId,
    vid: RecordId,
    container: &Container,
    mode: Mode,
) -> Result<String, CompileError> {
    compile_numbered(adid, vid, None, container, mode)
}

/// As [`compile`], with the version's number for its preview's panel. No other mode shows it.
pub fn compile_numbered(
    adid: &AdvertiserId,
    vid: RecordId,
    number: Option<i64>,
    container: &Container,
    mode: Mode,
) -> Result<String, CompileError> {
    let data = BundleData::new(adid, vid, container, mode);
    let mut literal = data.to_literal()?;
    if let (Mode::Version, Some(number)) = (mode, number) {
        literal = format!("{{number:{number},...{literal}}}");
    }
    let templates = data.templates();
    Ok(link::runtime(data.parts(), templates.exports())?.around(&literal, &templates.to_literal()?))
}
