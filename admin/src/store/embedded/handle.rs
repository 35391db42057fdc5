//! Keeps the redb file open. After an I/O error, such as a full disk, redb refuses even reads until
//! it is opened again.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError, RwLock};
use std::time::{Duration, Instant};

use anyhow::anyhow;
use redb::{Builder, Database, DatabaseError, StorageError};

use crate::store::{Result, StoreError};

/// redb's default is 1 GiB; the system's page cache does that job as well.
const CACHE_BYTES: usize = 32 << 20;
/// Opening again checks the whole file, and reads wait for that. So after a failure, writes are
/// refused for this many times as long as it took, within these bounds.
const REST_FACTOR: u32 = 10;
const SHORTEST_REST: Duration = Duration::from_millis(250);
const LONGEST_REST: Duration = Duration::from_secs(30);

/// What is made sure of before a file is used.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::store) enum Check {
    /// Reads all of it. redb compares no checksum on a later read.
    Checksums,
    Nothing,
}

#[derive(Debug, thiserror::Error)]
#[error(
    "{} is damaged ({cause}): put a backup in with `scriptstore restore --replace`, \
     or save what can be read with `scriptstore backup --salvage`", file.display()
)]
pub(in crate::store) struct Damaged {
    file: PathBuf,
    cause: String,
}

pub(super) struct Handle {
    /// `None` for a database that cannot be opened again.
    file: Option<PathBuf>,
    /// The database, or why it is closed.
    database: RwLock<std::result::Result<Database, String>>,
    /// Held by whoever writes or reopens, and taken before `database`.
    last_failure: Mutex<Option<Failure>>,
}

struct Failure {
    cause: String,
    rest_until: Instant,
}

impl Handle {
    pub(super) fn open(file: &Path, check: Check) -> anyhow::Result<Self> {
        let opened = builder().set_check_integrity_on_open(check == Check::Checksums).create(file);
        let database = opened.map_err(|error| {
            if is_damage(&error) {
                Damaged { file: file.to_owned(), cause: error.to_string() }.into()
            } else {
                anyhow!(describe(file, error))
            }
        })?;
        Ok(Self::new(database, Some(file.to_owned())))
    }

    pub(super) fn new(database: Database, file: Option<PathBuf>) -> Self {
        Self { file, database: RwLock::new(Ok(database)), last_failure: Mutex::new(None) }
    }

    pub(super) fn read<T>(&self, work: impl Fn(&Database) -> Result<T>) -> Result<T> {
        let attempt = || self.attempt(&work);
        if let outcome @ (Ok(_) | Err(StoreError::Malformed(_))) = attempt() {
            return outcome;
        }
        // Most likely a write has just failed. It reopens the file before it lets go of this lock.
        let mut last_failure = self.last_failure.lock().unwrap_or_else(PoisonError::into_inner);
        match attempt() {
            Err(StoreError::Unavailable(cause)) if in_back_off(&last_failure).is_none() => {
                *last_failure = Some(self.reopen(cause));
                attempt()
            }
            outcome => outcome,
        }
    }

    pub(super) fn write<T>(&self, work: impl FnOnce(&Database) -> Result<T>) -> Result<T> {
        let mut last_failure = self.last_failure.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(failure) = in_back_off(&last_failure) {
            return Err(StoreError::Unavailable(failure.cause.clone()));
        }
        match self.attempt(work) {
            Err(StoreError::Unavailable(cause)) => {
                let cause = format!("cannot write to the data folder: {cause}");
                *last_failure = Some(self.reopen(cause.clone()));
                Err(StoreError::Unavailable(cause))
            }
            outcome => outcome,
        }
    }

    fn attempt<T>(&self, work: impl FnOnce(&Database) -> Result<T>) -> Result<T> {
        let database = self.database.read().unwrap_or_else(PoisonError::into_inner);
        work(database.as_ref().map_err(|cause| StoreError::Unavailable(cause.clone()))?)
    }

    fn reopen(&self, cause: String) -> Failure {
        let began = Instant::now();
        if let Some(file) = &self.file {
            let mut database = self.database.write().unwrap_or_else(PoisonError::into_inner);
            // The old one has to give up its lock on the file first.
            *database = Err(cause.clone());
            // Not `create`: a file that has gone must not come back as an empty store.
            *database = builder().open(file).map_err(|error| describe(file, error));
        }
        let rest = (began.elapsed() * REST_FACTOR).clamp(SHORTEST_REST, LONGEST_REST);
        Failure { cause, rest_until: Instant::now() + rest }
    }
}

fn in_back_off(last_failure: &Option<Failure>) -> Option<&Failure> {
    last_failure.as_ref().filter(|failure| Instant::now() < failure.rest_until)
}

fn builder() -> Builder {
    let mut builder = Database::builder();
    builder.set_cache_size(CACHE_BYTES);
    builder
}

fn is_damage(error: &DatabaseError) -> bool {
    match error {
        DatabaseError::Storage(StorageError::Io(error)) => {
            matches!(error.kind(), ErrorKind::InvalidData | ErrorKind::UnexpectedEof)
        }
        // No release has written an older format of redb's.
        DatabaseError::Storage(StorageError::Corrupted(_)) | DatabaseError::UpgradeRequired(_) => true,
        _ => false,
    }
}

fn describe(file: &Path, error: DatabaseError) -> String {
    match error {
        DatabaseError::DatabaseAlreadyOpen => format!("another process is using {}", file.display()),
        other => format!("cannot open {}: {other}", file.display()),
    }
}
