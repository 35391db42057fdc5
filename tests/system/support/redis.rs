//! Real Redis servers that save nothing, so that a restart empties them.

use std::collections::HashMap;
use std::process::Command;

use tempfile::TempDir;

use super::wait::DEADLINE;
use super::{Port, Process, eventually, scratch_folder};

const SERVICE: &str = "tests";

pub(crate) struct Redis {
    pub(crate) process: Process,
    pub(crate) port: Port,
    _folder: TempDir,
}

impl Redis {
    pub(crate) async fn start() -> Self {
        Self::configured("repl-diskless-sync-delay 0", &[]).await
    }

    pub(crate) async fn configured(configuration: &str, flags: &[&str]) -> Self {
        let (port, folder) = (Port::free(), scratch_folder());
        let file = folder.path().join("redis.conf");
        let number = port.address.port();
        std::fs::write(&file, format!("bind 127.0.0.1\nport {number}\nsave \"\"\n{configuration}\n"))
            .unwrap();
        let mut command = Command::new("redis-server");
        command.arg(file).args(flags).current_dir(folder.path());
        let mut process = Process::spawn("redis", command);
        process.until("listens", async |_| port.accepts().await).await;
        Self { process, port, _folder: folder }
    }

    /// Kills it if it is running, and starts it empty on the same port.
    pub(crate) async fn restart(&mut self) {
        self.process.restart();
        self.process.until("listens", async |_| self.port.accepts().await).await;
    }

    pub(crate) async fn command<T: redis::FromRedisValue>(&self, words: &[&str]) -> T {
        let client = redis::Client::open(self.url()).unwrap();
        let timeouts = redis::AsyncConnectionConfig::new()
            .set_connection_timeout(Some(DEADLINE))
            .set_response_timeout(Some(DEADLINE));
        let mut connection = client.get_multiplexed_async_connection_with_config(&timeouts).await.unwrap();
        redis::cmd(words[0]).arg(&words[1..]).query_async(&mut connection).await.unwrap()
    }

    /// A command whose words have spaces between.
    pub(crate) async fn run<T: redis::FromRedisValue>(&self, line: &str) -> T {
        self.command(&line.split(' ').collect::<Vec<_>>()).await
    }

    pub(crate) fn url(&self) -> String {
        format!("redis://{}", self.port.address)
    }

    pub(super) async fn until_following(&self) {
        eventually("the replica follows its master", async || {
            self.run::<String>("INFO replication").await.contains("master_link_status:up")
        })
        .await;
    }

    /// Hears what is published on any channel.
    pub(crate) async fn listen(&self) -> redis::aio::PubSubStream {
        let mut pubsub = redis::Client::open(self.url()).unwrap().get_async_pubsub().await.unwrap();
        pubsub.psubscribe("*").await.unwrap();
        pubsub.into_on_message()
    }
}

/// A replica of a master, and a Sentinel that promotes it when the master stops answering.
pub(crate) struct Sentinel {
    sentinel: Redis,
    pub(crate) replica: Redis,
}

impl Sentinel {
    pub(crate) async fn watch(master: &Redis) -> Self {
        let master = format!("127.0.0.1 {}", master.port.address.port());
        let replica = Redis::configured(&format!("replicaof {master}"), &[]).await;
        // Sentinel looks for replicas when it starts, and then only every ten seconds.
        replica.until_following().await;
        let watching =
            format!("sentinel monitor {SERVICE} {master} 1\nsentinel down-after-milliseconds {SERVICE} 3000");
        Self { sentinel: Redis::configured(&watching, &["--sentinel"]).await, replica }
    }

    pub(crate) fn url(&self) -> String {
        format!("redis+sentinel://{}/{SERVICE}", self.sentinel.port.address)
    }

    pub(crate) async fn has_failed_over(&self) -> bool {
        let master: HashMap<String, String> = self.sentinel.command(&["SENTINEL", "MASTER", SERVICE]).await;
        master["port"] == self.replica.port.address.port().to_string()
    }
}
