//! A real `redis-server` on a socket in its own folder, where no other test can take its address.

use std::process::Stdio;

use scriptstore_common::feed::Message;
use scriptstore_common::feed::redis::{RedisAddress, RedisFeed};
use tempfile::TempDir;
use tokio::process::{Child, Command};

use super::until;

pub(crate) struct Redis {
    server: Option<Child>,
    folder: TempDir,
}

impl Redis {
    pub(crate) fn stopped() -> Self {
        Self { server: None, folder: TempDir::new().unwrap() }
    }

    /// Running, with a catalog that is complete and holds `messages`.
    pub(crate) async fn with(messages: &[Message]) -> Self {
        let mut redis = Self::stopped();
        redis.restart_empty().await;
        for message in messages {
            redis.announce(message).await;
        }
        redis.mark_complete().await;
        redis
    }

    pub(crate) async fn stop(&mut self) {
        if let Some(mut server) = self.server.take() {
            server.kill().await.unwrap();
        }
    }

    pub(crate) async fn restart_empty(&mut self) {
        self.stop().await;
        let mut command = Command::new("redis-server");
        command.args(["--port", "0", "--unixsocket", "redis.sock", "--save", ""]);
        command.current_dir(self.folder.path()).stdout(Stdio::null()).kill_on_drop(true);
        self.server = Some(command.spawn().expect("redis-server must be installed"));
        until("Redis answers", async || RedisFeed::connect(&self.address()).await.is_ok()).await;
    }

    pub(crate) fn url(&self) -> String {
        format!("redis+unix://{}/redis.sock", self.folder.path().display())
    }

    pub(super) fn address(&self) -> RedisAddress {
        RedisAddress::new(&self.url()).unwrap()
    }

    pub(crate) async fn feed(&self) -> RedisFeed {
        RedisFeed::connect(&self.address()).await.unwrap()
    }

    pub(crate) async fn announce(&self, message: &Message) {
        self.feed().await.announce(message).await.unwrap();
    }

    pub(crate) async fn mark_complete(&self) {
        let feed = self.feed().await;
        feed.begin_epoch().await.unwrap();
        feed.mark_complete(&feed.position().await.unwrap().epoch.unwrap()).await.unwrap();
    }

    pub(crate) async fn run(&self, command: &redis::Cmd) {
        let client = redis::Client::open(self.url()).unwrap();
        command.exec_async(&mut client.get_multiplexed_async_connection().await.unwrap()).await.unwrap();
    }
}
