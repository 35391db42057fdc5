//! A draft as files for git: a manifest, and a file for each script.

mod disk;
pub(super) mod encoding;
mod manifest;
mod names;
mod position;
mod read;
#[cfg(test)]
mod round_trip;
mod state;
mod write;

use std::path::PathBuf;

pub(super) use read::Local;
pub(super) use state::Standing;

pub(super) const MANIFEST: &str = "scriptstore.json";

pub(super) struct Folder {
    /// Empty for the current folder, so that messages show paths as one would type them.
    root: PathBuf,
}

impl Folder {
    pub(super) fn at(root: PathBuf) -> Self {
        Self { root }
    }

    pub(super) fn has_manifest(&self) -> bool {
        self.root.join(MANIFEST).symlink_metadata().is_ok()
    }

    fn shown(&self, file: &str) -> String {
        self.root.join(file).display().to_string()
    }
}
