//! Reads what a server's processes have used.

use std::fs;
use std::time::Duration;

use anyhow::Context;
use nix::time::clock_getcpuclockid;
use nix::unistd::Pid;

/// User and system time of a process and its children. The kernel's clock for a process counts
/// nanoseconds, and keeps the time of threads that have ended.
pub(crate) fn cpu_time(pid: u32) -> anyhow::Result<Duration> {
    let clock = clock_getcpuclockid(Pid::from_raw(pid.cast_signed())).context("the server has stopped")?;
    let mut total = Duration::from(clock.now()?);
    for entry in fs::read_dir("/proc")? {
        let Ok(other) = entry?.file_name().to_string_lossy().parse() else { continue };
        if status(other, "PPid:") == Some(pid.into()) {
            total += cpu_time(other)?;
        }
    }
    Ok(total)
}

/// Resident memory in MB, now and at its highest.
pub(crate) struct Memory {
    pub(crate) now: f64,
    pub(crate) peak: f64,
}

pub(crate) fn memory(pid: u32) -> anyhow::Result<Memory> {
    let megabytes = |field| status(pid, field).map(|kb| kb as f64 / 1024.0).context("the server has stopped");
    Ok(Memory { now: megabytes("VmRSS:")?, peak: megabytes("VmHWM:")? })
}

fn status(pid: u32, field: &str) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{pid}/status")).ok()?;
    status.lines().find_map(|line| line.strip_prefix(field))?.split_whitespace().next()?.parse().ok()
}
