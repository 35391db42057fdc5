//! Keeps the server and the load generator on separate cores.

use std::ffi::OsStr;

use anyhow::{Context, bail};
use tokio::process::Command;

#[derive(Clone, Copy)]
pub(crate) struct Cores {
    pub(crate) server: u32,
    pub(crate) load: u32,
}

impl Cores {
    /// The first two that this process may use.
    pub(crate) fn choose() -> anyhow::Result<Self> {
        let status = std::fs::read_to_string("/proc/self/status").context("the benchmark needs Linux")?;
        let list = status.lines().find_map(|line| line.strip_prefix("Cpus_allowed_list:"));
        let mut allowed = Vec::new();
        for range in list.context("cannot tell which cores are allowed")?.trim().split(',') {
            let (first, last) = range.split_once('-').unwrap_or((range, range));
            allowed.extend(first.parse::<u32>()?..=last.parse()?);
        }
        let [server, load, ..] = allowed[..] else { bail!("the benchmark needs two cores") };
        Ok(Self { server, load })
    }
}

pub(crate) fn pinned(core: u32, program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new("taskset");
    command.args(["--cpu-list", &core.to_string()]).arg(program).kill_on_drop(true);
    command
}
