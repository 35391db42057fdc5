//! Lets `benches/` reach the compiler. Unstable: not part of this crate's API.

use scriptstore_common::model::{Container, Invalid};
use scriptstore_common::{AdvertiserId, RecordId};

use scriptstore_compiler::{self as compiler, Mode};

pub fn check(container: &Container) -> Result<(), Invalid> {
    compiler::check(container)
}

pub fn compile(adid: &AdvertiserId, vid: RecordId, container: &Container) -> anyhow::Result<String> {
    Ok(compiler::compile(adid, vid, container, Mode::Live)?)
}
