//! The owner's token and the shared secret: from the environment, or generated once and kept.

use std::fs::{self, DirBuilder, OpenOptions};
use std::io::{ErrorKind, Write};
use std::os::unix::fs::{DirBuilderExt, OpenOptionsExt};
use std::path::{Path, PathBuf};

use anyhow::Context;

pub(crate) struct Credentials {
    pub(crate) token: String,
    pub(crate) secret: String,
    /// Where the token is kept, unless it came from the environment.
    pub(crate) token_file: Option<PathBuf>,
}

impl Credentials {
    /// Also creates the data folder, for its owner alone.
    pub(crate) fn load(folder: &Path) -> anyhow::Result<Self> {
        let created = DirBuilder::new().recursive(true).mode(0o700).create(folder);
        created.with_context(|| format!("cannot create the data folder {}", folder.display()))?;
        let (token, token_file) = obtain("SCRIPTSTORE_ADMIN_TOKEN", folder.join("admin-token"))?;
        let (secret, _) = obtain("SCRIPTSTORE_SECRET", folder.join("secret"))?;
        Ok(Self { token, secret, token_file })
    }
}

fn obtain(variable: &str, file: PathBuf) -> anyhow::Result<(String, Option<PathBuf>)> {
    if let Some(value) = std::env::var(variable).ok().filter(|value| !value.is_empty()) {
        return Ok((value, None));
    }
    let value =
        read_or_generate(&file).with_context(|| format!("cannot read or create {}", file.display()))?;
    Ok((value, Some(file)))
}

fn read_or_generate(path: &Path) -> std::io::Result<String> {
    match fs::read_to_string(path) {
        Ok(text) if !text.trim().is_empty() => {
            return Ok(text.trim_start_matches('\u{feff}').trim().to_owned());
        }
        Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
        // An empty file is what a crash during the first start leaves.
        _ => {}
    }
    let value = hex::encode(rand::random::<[u8; 24]>());
    let mut file = OpenOptions::new().write(true).create(true).truncate(true).mode(0o600).open(path)?;
    file.write_all(format!("{value}\n").as_bytes())?;
    file.sync_all()?;
    Ok(value)
}
