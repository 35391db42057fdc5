//! `scriptstore cluster`: it runs the real thing, and leaves no process behind.

use std::path::Path;
use std::process::Command;

use nix::errno::Errno;
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::support::{Process, launch, program, scratch_folder};

fn cluster(folder: &Path) -> Command {
    let mut command = program("scriptstore");
    command.args(["cluster", "--admin-listen", "127.0.0.1:0"]);
    command.args(["--edge-listen", "127.0.0.1:0"].repeat(2)).arg("--data-dir").arg(folder);
    command
}

/// The ids of the processes that it has started under names that begin with `name`.
fn members(cluster: &Process, name: &str) -> Vec<Pid> {
    let log = cluster.log();
    let started = log.lines().filter(|line| line.contains(&format!("started {name}")));
    let id = |line: &str| line.split_once(" pid=")?.1.split(' ').next()?.parse().ok();
    started.map(|line| Pid::from_raw(id(line).unwrap())).collect()
}

#[track_caller]
fn assert_all_ended(cluster: &Process, count: usize) {
    let probed: Vec<_> = members(cluster, "").into_iter().map(|id| kill(id, None)).collect();
    assert_eq!(probed, vec![Err(Errno::ESRCH); count]);
}

#[tokio::test]
async fn it_publishes_to_both_edges_stops_on_a_signal_and_keeps_its_data() {
    let folder = scratch_folder();
    let mut release = serde_json::Value::Null;
    for (signal, mark) in [(Signal::SIGINT, "a"), (Signal::SIGTERM, "b")] {
        let (mut process, client) = launch(cluster(folder.path()), folder.path()).await;
        let shop = client.advertiser("234");
        assert_eq!(client.edges.len(), 2);
        assert!(process.printed("Setup:")[0].contains("/#/setup/"));
        assert!(
            !std::fs::read_to_string(folder.path().join("logs/admin.log")).unwrap().contains("/#/setup/")
        );
        shop.edges_serve(&release).await;
        release = shop.publish(mark).await;
        shop.edges_serve(&release).await;

        process.signal(signal);
        assert!(process.exit_status().await.success());
        assert_all_ended(&process, 5);
    }
}

#[tokio::test]
async fn when_a_member_dies_it_says_which_and_stops_the_rest() {
    let folder = scratch_folder();
    let (mut process, _) = launch(cluster(folder.path()), folder.path()).await;
    kill(members(&process, "redis")[0], Signal::SIGKILL).unwrap();

    assert!(!process.exit_status().await.success());
    let (error, log) = (&process.printed("error:")[0], folder.path().join("logs/redis.log"));
    assert!(error.starts_with("redis stopped") && error.ends_with(log.to_str().unwrap()) && log.is_file());
    assert_all_ended(&process, 5);
}

#[tokio::test]
async fn when_a_member_cannot_start_it_stops_those_that_did() {
    let folder = scratch_folder();
    let mut command = cluster(folder.path());
    command.env("SCRIPTSTORE_SECRET", "too short");
    let mut process = Process::spawn("cluster", command).terminated_on_drop();

    assert!(!process.exit_status().await.success());
    assert!(process.printed("error:")[0].starts_with("admin stopped"));
    assert_all_ended(&process, 3);
}
