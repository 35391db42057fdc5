//! Lets `benches/` reach the compiler. Unstable: not part of this crate's API.

use scriptstore_common::model::{Container, Invalid};
use scriptstore_common::{AdvertiserId, RecordId};

use crate::compile::{self, Mode};

pub fn check(container: &Container) -> Result<(), Invalid> {
    compile::check(container)
}

pub fn compile(adid: &AdvertiserId, vid: RecordId, container: &Container) -> anyhow::Result<String> {
    Ok(compile::script(adid, vid, container, Mode::Live)?)
}
