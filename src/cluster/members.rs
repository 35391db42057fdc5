//! Starts, watches and stops a cluster's processes.

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Stdio;
use std::time::Duration;

use anyhow::{Context, anyhow, bail};
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use tokio::io::{AsyncBufReadExt, BufReader};
use tokio::process::{Child, Command};
use tokio::time::{Instant, sleep, timeout};

const POLL: Duration = Duration::from_millis(50);
/// Long enough for mongod to replay its journal after a crash.
const START_DEADLINE: Duration = Duration::from_secs(60);
const STOP_DEADLINE: Duration = Duration::from_secs(20);

struct Member {
    name: String,
    log: PathBuf,
    child: Child,
}

/// The processes, in the order they were started. They stay in this process's group, so that
/// whatever ends the group ends them too.
pub(super) struct Members {
    logs: PathBuf,
    running: Vec<Member>,
}

impl Members {
    pub(super) fn new(logs: PathBuf) -> anyhow::Result<Self> {
        fs::create_dir_all(&logs).with_context(|| format!("cannot create {}", logs.display()))?;
        Ok(Self { logs, running: Vec::new() })
    }

    /// Starts a process and waits until `ready` says so.
    pub(super) async fn start(
        &mut self,
        name: &str,
        command: &mut Command,
        ready: impl AsyncFn() -> bool,
    ) -> anyhow::Result<()> {
        self.start_printing_to(None, name, command, ready).await
    }

    /// The same for the admin, and returns its `Setup:` or `Console:` line, which must not reach its log.
    pub(super) async fn start_admin(
        &mut self,
        command: &mut Command,
        ready: impl AsyncFn() -> bool,
    ) -> anyhow::Result<String> {
        self.start_printing_to(Some(Stdio::piped()), "admin", command, ready).await?;
        let output = self.running.last_mut().and_then(|admin| admin.child.stdout.as_mut());
        let mut lines = BufReader::new(output.context("cannot read the admin's output")?).lines();
        while let Some(line) =
            timeout(START_DEADLINE, lines.next_line()).await.context("the admin is silent")??
        {
            if line.starts_with("Setup:") || line.starts_with("Console:") {
                return Ok(line);
            }
        }
        Err(self.first_exit().await)
    }

    async fn start_printing_to(
        &mut self,
        output: Option<Stdio>,
        name: &str,
        command: &mut Command,
        ready: impl AsyncFn() -> bool,
    ) -> anyhow::Result<()> {
        let log = self.logs.join(format!("{name}.log"));
        let file = File::options().create(true).append(true).open(&log);
        let file = file.with_context(|| format!("cannot write {}", log.display()))?;
        let output = output.unwrap_or(file.try_clone()?.into());
        command.stdin(Stdio::null()).stdout(output).stderr(file).kill_on_drop(true);
        let program = command.as_std().get_program().to_owned();
        let child = command.spawn().with_context(|| format!("cannot start {name} from {program:?}"))?;
        tracing::info!(pid = child.id(), ?log, "started {name}");
        self.running.push(Member { name: name.to_owned(), log: log.clone(), child });

        let deadline = Instant::now() + START_DEADLINE;
        while !ready().await {
            self.check()?;
            if Instant::now() > deadline {
                bail!("{name} was not ready within {START_DEADLINE:?}; its log is {}", log.display());
            }
            sleep(POLL).await;
        }
        self.check()
    }

    /// Waits until one of them ends, and says which.
    pub(super) async fn first_exit(&mut self) -> anyhow::Error {
        loop {
            if let Err(death) = self.check() {
                return death;
            }
            sleep(POLL).await;
        }
    }

    fn check(&mut self) -> anyhow::Result<()> {
        self.running.iter_mut().try_for_each(|Member { name, log, child }| match child.try_wait()? {
            Some(status) => Err(anyhow!("{name} stopped ({status}); its log is {}", log.display())),
            None => Ok(()),
        })
    }

    /// Stops the newest first, so that each still has what it depends on while it drains.
    pub(super) async fn stop(self) {
        for Member { name, mut child, .. } in self.running.into_iter().rev() {
            // A child has an id only until it is reaped, so the id cannot be another process's.
            let Some(id) = child.id() else { continue };
            let asked = kill(Pid::from_raw(id.cast_signed()), Signal::SIGTERM);
            if asked.is_err() || timeout(STOP_DEADLINE, child.wait()).await.is_err() {
                tracing::warn!("{name} did not stop when asked; killing it");
                if let Err(error) = child.kill().await {
                    tracing::error!(%error, pid = id, "cannot kill {name}");
                }
            }
        }
    }
}
