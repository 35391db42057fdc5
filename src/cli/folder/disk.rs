//! File operations that stay inside the folder, whatever a cloned repository holds.

use std::fs;
use std::io;
use std::path::PathBuf;

use scriptstore_common::text::encode;

use super::Folder;
use crate::cli::{self, Exit, Failure, Result};

impl Folder {
    /// The path of a plain file, or of nothing yet, with no link on the way to it.
    pub(super) fn confined(&self, file: &str) -> Result<PathBuf> {
        let mut path = self.root.clone();
        for part in file.split('/') {
            if matches!(part, "" | "." | "..") {
                return Err(self.invalid(file, "the path must stay inside the folder"));
            }
            path.push(part);
            if path.is_symlink() {
                return Err(self.invalid(file, "symbolic links are not followed"));
            }
        }
        if path.exists() && !path.is_file() {
            return Err(self.invalid(file, "it is not a plain file"));
        }
        Ok(path)
    }

    pub(super) fn text(&self, file: &str) -> Result<String> {
        cli::file::text(&self.confined(file)?, self.reading.encoding).map_err(|why| self.invalid(file, &why))
    }

    pub(super) fn put(&self, file: &str, text: &str) -> Result<()> {
        let path = self.confined(file)?;
        let written =
            path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(&path, encode(text)));
        written.map_err(|error| self.failed("write", file, &error))
    }

    pub(super) fn put_if_absent(&self, file: &str, text: &str) -> Result<()> {
        if self.root.join(file).symlink_metadata().is_ok() { Ok(()) } else { self.put(file, text) }
    }

    pub(super) fn remove(&self, file: &str) -> Result<()> {
        fs::remove_file(self.confined(file)?).map_err(|error| self.failed("remove", file, &error))
    }

    pub(super) fn invalid(&self, file: &str, why: &str) -> Failure {
        Exit::Invalid.because(format!("{}: {why}", self.shown(file)))
    }

    fn failed(&self, verb: &str, file: &str, error: &io::Error) -> Failure {
        Exit::Failed.because(format!("cannot {verb} {}: {error}", self.shown(file)))
    }
}
