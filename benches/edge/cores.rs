//! Keeps the server and the load generator on separate cores.

use std::ffi::OsStr;

use anyhow::{Context, bail};
use nix::sched::{CpuSet, sched_setaffinity};
use nix::unistd::Pid;
use tokio::process::Command;
use tokio::sync::oneshot;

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

/// Runs `work` on a new thread that stays on `core`.
pub(crate) async fn run_on<T: Send + 'static>(
    core: u32,
    work: impl AsyncFnOnce() -> anyhow::Result<T> + Send + 'static,
) -> anyhow::Result<T> {
    let run = move || {
        let mut cores = CpuSet::new();
        cores.set(core as usize)?;
        sched_setaffinity(Pid::from_raw(0), &cores)?;
        tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(work())
    };
    let (report, outcome) = oneshot::channel();
    std::thread::spawn(move || drop(report.send(run())));
    outcome.await?
}

pub(crate) fn pinned(core: u32, program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new("taskset");
    command.args(["--cpu-list", &core.to_string()]).arg(program).kill_on_drop(true);
    command
}
