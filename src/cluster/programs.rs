//! Finds the programs that a cluster runs.

use std::env;
use std::path::PathBuf;

use anyhow::{Context, ensure};

/// `MONGOD`, else the one on `PATH`, else the one that `scripts/services` downloads.
pub(super) fn mongod() -> anyhow::Result<PathBuf> {
    let cache = || variable("XDG_CACHE_HOME").or_else(|| Some(variable("HOME")?.join(".cache")));
    let downloaded = || Some(cache()?.join("scriptstore/mongod")).filter(|path| path.is_file());
    variable("MONGOD").or_else(|| on_path("mongod")).or_else(downloaded).context(
        "mongod is missing: run scripts/services, or install MongoDB and put it on PATH or in MONGOD",
    )
}

pub(super) fn redis_server() -> anyhow::Result<PathBuf> {
    on_path("redis-server").context("redis-server is missing: run scripts/services, or install Redis")
}

/// One of ScriptStore's other programs, from the same folder and so the same build as this one.
pub(super) fn sibling(name: &str) -> anyhow::Result<PathBuf> {
    let path = env::current_exe().context("cannot find this program's folder")?.with_file_name(name);
    ensure!(path.is_file(), "{} is missing: `cargo build` makes all three programs", path.display());
    Ok(path)
}

fn on_path(name: &str) -> Option<PathBuf> {
    env::split_paths(&env::var_os("PATH")?).map(|folder| folder.join(name)).find(|path| path.is_file())
}

fn variable(name: &str) -> Option<PathBuf> {
    env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}
