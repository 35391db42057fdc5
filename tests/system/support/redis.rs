//! A real Redis server that saves nothing, so that a restart empties it.

use std::process::Command;

use tempfile::TempDir;

use super::{Port, Process, scratch_folder};

pub(crate) struct Redis {
    _process: Process,
    port: Port,
    _folder: TempDir,
}

impl Redis {
    pub(crate) async fn start() -> Self {
        let (port, folder) = (Port::free(), scratch_folder());
        let mut command = Command::new("redis-server");
        command.args(["--bind", "127.0.0.1", "--port", &port.address.port().to_string(), "--save", ""]);
        command.arg("--dir").arg(folder.path());
        let mut process = Process::spawn("redis", command);
        process.until("listens", async |_| port.accepts().await).await;
        Self { _process: process, port, _folder: folder }
    }

    pub(crate) fn url(&self) -> String {
        format!("redis://{}", self.port.address)
    }

    /// Hears what is published on any channel.
    pub(crate) async fn listen(&self) -> redis::aio::PubSubStream {
        let mut pubsub = redis::Client::open(self.url()).unwrap().get_async_pubsub().await.unwrap();
        pubsub.psubscribe("*").await.unwrap();
        pubsub.into_on_message()
    }
}
