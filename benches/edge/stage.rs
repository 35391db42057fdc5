//! What the cases share: the settings, the cores, a folder, and the advertisers.

use std::path::{Path, PathBuf};

use anyhow::ensure;
use tempfile::TempDir;
use tokio::sync::OnceCell;

use crate::Settings;
use crate::cores::Cores;
use crate::seeding::{Redis, Scripts};

pub(crate) struct Stage<'a> {
    pub(crate) settings: &'a Settings,
    pub(crate) cores: Cores,
    pub(crate) scripts: Scripts,
    crowd: OnceCell<(Scripts, Redis)>,
    folder: TempDir,
}

impl<'a> Stage<'a> {
    pub(crate) fn new(settings: &'a Settings) -> anyhow::Result<Self> {
        Ok(Self {
            settings,
            cores: Cores::choose()?,
            scripts: Scripts::usual(settings.advertisers)?,
            crowd: OnceCell::new(),
            folder: tempfile::tempdir()?,
        })
    }

    /// An empty folder that lasts as long as the run.
    pub(crate) fn new_folder(&self) -> anyhow::Result<PathBuf> {
        Ok(tempfile::tempdir_in(&self.folder)?.keep())
    }

    /// The `--many` advertisers, seeded once for all the cases that read them.
    pub(crate) async fn crowd(&self) -> anyhow::Result<&(Scripts, Redis)> {
        let seed = async || {
            let scripts = self.scripts.shared_among(self.settings.many);
            let redis = Redis::filled(self, &scripts).await?;
            Ok((scripts, redis))
        };
        self.crowd.get_or_try_init(seed).await
    }
}

/// One of ScriptStore's programs, from the same build as the harness.
pub(crate) fn program(name: &str) -> anyhow::Result<PathBuf> {
    let path = Path::new(env!("CARGO_BIN_EXE_scriptstore")).with_file_name(name);
    ensure!(path.exists(), "{} is not built: use benches/run", path.display());
    Ok(path)
}
