//! The data folder: its lock, its format stamp and its files. Everything here blocks.

use std::collections::HashMap;
use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use scriptstore_common::feed::Listing;
use scriptstore_common::{AdvertiserId, RecordId};

use super::names::Name;

const FORMAT: u32 = 1;
/// Where a message's JSON header starts, and more than its id can take.
const HEADER_AT: usize = 10;
const HEADER_BYTES: u64 = 2048;

pub(super) struct Folder {
    root: PathBuf,
    releases: PathBuf,
    _lock: File,
}

impl Folder {
    /// `None` if it cannot be written.
    pub(super) fn open(root: &Path) -> anyhow::Result<Option<Self>> {
        use ErrorKind::{PermissionDenied, QuotaExceeded, ReadOnlyFilesystem, StorageFull};
        let unwritable = |error: &io::Error| {
            matches!(error.kind(), PermissionDenied | QuotaExceeded | ReadOnlyFilesystem | StorageFull)
        };
        match Self::claim(root) {
            Err(error) if error.downcast_ref().is_some_and(unwritable) => {
                tracing::warn!(%error, "--data-dir {} cannot be written: keeping no copy", root.display());
                Ok(None)
            }
            claimed => claimed.map(Some).with_context(|| format!("cannot use --data-dir {}", root.display())),
        }
    }

    fn claim(root: &Path) -> anyhow::Result<Self> {
        fs::create_dir_all(root)?;
        let lock = File::options().create(true).append(true).open(root.join("lock"))?;
        match lock.try_lock() {
            Ok(()) => {}
            Err(TryLockError::WouldBlock) => bail!("another edge is using it"),
            Err(TryLockError::Error(error)) => return Err(error.into()),
        }
        let folder = Self { root: root.to_owned(), releases: root.join("releases"), _lock: lock };
        let stamp = match fs::read(root.join("format")) {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            read => String::from_utf8_lossy(&read?).trim().parse().ok(),
        };
        match stamp {
            Some(FORMAT) => {}
            Some(newer) if newer > FORMAT => {
                bail!("it has format {newer}, but this program reads only up to {FORMAT}: upgrade it")
            }
            // Each file has a format and a checksum of its own, so a lost stamp risks nothing.
            _ => folder.write_note("format", &format!("{FORMAT}\n"))?,
        }
        fs::create_dir_all(&folder.releases)?;
        Ok(folder)
    }

    /// Each advertiser's newest file and its length. Older ones, which a crash can leave, are removed.
    pub(super) fn scan(&self) -> anyhow::Result<Vec<(Name, u64)>> {
        let unreadable = || format!("cannot read {}", self.releases.display());
        let mut newest = HashMap::<AdvertiserId, (Name, u64)>::new();
        for entry in fs::read_dir(&self.releases).with_context(unreadable)? {
            let entry = entry.with_context(unreadable)?;
            let name = Name::parse(&entry.file_name().to_string_lossy(), || adid_inside(&entry.path()));
            let Some(name) = name else {
                tracing::warn!(file = ?entry.path(), "ignoring a damaged or foreign file");
                continue;
            };
            let mut found = (name, entry.metadata().map_or(0, |metadata| metadata.len()));
            if let Some(mut other) = newest.remove(&found.0.adid) {
                if other.0.rank() > found.0.rank() {
                    std::mem::swap(&mut other, &mut found);
                }
                // One that stays is outranked at the next start too.
                let _ = self.remove(&other.0);
            }
            newest.insert(found.0.adid.clone(), found);
        }
        Ok(newest.into_values().collect())
    }

    pub(super) fn path_of(&self, name: &Name) -> PathBuf {
        self.releases.join(name.text())
    }

    /// For one thread only, since there is one temporary file.
    pub(super) fn write(&self, name: &Name, bytes: &[u8]) -> io::Result<()> {
        let temporary = self.root.join("release.tmp");
        fs::write(&temporary, bytes)
            .and_then(|()| fs::rename(&temporary, self.path_of(name)))
            .inspect_err(|_| drop(fs::remove_file(&temporary)))
    }

    pub(super) fn remove(&self, name: &Name) -> io::Result<()> {
        unless_gone(fs::remove_file(self.path_of(name)))
    }

    /// Makes these files, and all renames and removals so far, outlast a power cut.
    pub(super) fn sync(&self, names: impl Iterator<Item = Name>) -> io::Result<()> {
        let mut paths = names.map(|name| self.path_of(&name)).chain([self.releases.clone()]);
        paths.try_for_each(|path| unless_gone(File::open(path).and_then(|file| file.sync_all())))
    }

    pub(super) fn stores(&self) -> Vec<RecordId> {
        let path = self.root.join("stores");
        let bytes = fs::read(&path).unwrap_or_default();
        let parse = |line: &str| {
            line.parse().inspect_err(|_| tracing::warn!(file = ?path, "ignoring a damaged line")).ok()
        };
        String::from_utf8_lossy(&bytes).lines().filter_map(parse).collect()
    }

    pub(super) fn write_stores(&self, stores: &[RecordId]) -> io::Result<()> {
        self.write_note("stores", &stores.iter().map(|store| format!("{store}\n")).collect::<String>())
    }

    fn write_note(&self, name: &str, text: &str) -> io::Result<()> {
        let temporary = self.root.join(format!("{name}.tmp"));
        let mut file = File::create(&temporary)?;
        file.write_all(text.as_bytes())?;
        file.sync_all()?;
        fs::rename(temporary, self.root.join(name))
    }
}

fn unless_gone(outcome: io::Result<()>) -> io::Result<()> {
    outcome.or_else(|error| if error.kind() == ErrorKind::NotFound { Ok(()) } else { Err(error) })
}

/// Reads the id from a message's header. The hash in the file's name checks it.
fn adid_inside(path: &Path) -> Option<AdvertiserId> {
    let mut start = Vec::new();
    File::open(path).ok()?.take(HEADER_BYTES).read_to_end(&mut start).ok()?;
    let mut headers = serde_json::Deserializer::from_slice(start.get(HEADER_AT..)?).into_iter::<Listing>();
    Some(headers.next()?.ok()?.adid)
}

#[cfg(test)]
mod tests {
    use scriptstore_common::Revision;

    use super::super::names::Content;
    use super::*;

    #[test]
    fn a_reopened_folder_has_its_stores_and_only_the_newest_of_the_files_that_a_crash_left() {
        let root = tempfile::tempdir().unwrap();
        let name =
            |revision, content| Name { adid: "a".parse().unwrap(), revision: Revision(revision), content };
        let names = [name(9, Content::Release), name(10, Content::Unpublished), name(2, Content::Marker)];
        let stores = [RecordId::generate(), RecordId::generate()];
        let folder = Folder::open(root.path()).unwrap().unwrap();
        folder.write_stores(&stores).unwrap();
        names.iter().for_each(|name| folder.write(name, b"not read").unwrap());
        drop(folder);

        let folder = Folder::open(root.path()).unwrap().unwrap();
        assert_eq!(folder.stores(), stores);
        assert_eq!(folder.scan().unwrap(), [(names[1].clone(), 8)]);
        assert_eq!(fs::read_dir(&folder.releases).unwrap().count(), 1);
    }
}
