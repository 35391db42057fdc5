//! The servers that are compared, each pinned to the server core.

use std::fs;
use std::net::TcpListener;
use std::path::Path;

use anyhow::ensure;

use crate::cores::{Cores, pinned};
use crate::seeding::{self, Script};
use crate::server::Server;

pub(crate) struct Contestant {
    pub(crate) name: &'static str,
    server: Server,
    _upstream: Option<(Server, TcpListener)>,
}

/// The edge comes first. Whether `sendfile` helps nginx depends on the size and the kernel, so it
/// enters both ways.
pub(crate) async fn start(
    scripts: &[Script],
    folder: &Path,
    cores: Cores,
) -> anyhow::Result<Vec<Contestant>> {
    Ok(vec![
        edge(scripts, folder, cores).await?,
        nginx("nginx", "sendfile off;", scripts, folder, cores).await?,
        nginx("nginx, sendfile", "sendfile on; tcp_nopush on;", scripts, folder, cores).await?,
    ])
}

async fn edge(scripts: &[Script], folder: &Path, cores: Cores) -> anyhow::Result<Contestant> {
    let program = Path::new(env!("CARGO_BIN_EXE_scriptstore")).with_file_name("scriptstore-edge");
    ensure!(program.exists(), "{} is not built: use benches/run", program.display());
    let redis = Server::start("redis-server", |address| {
        let mut command = pinned(cores.load, "redis-server");
        command.args(["--bind", "127.0.0.1", "--port", &address.port().to_string(), "--save", ""]);
        command.current_dir(folder);
        Ok(command)
    })
    .await?;
    let redis_url = format!("redis://{}", redis.address);
    seeding::fill_redis(scripts, &redis_url).await?;
    // Redis has everything, so the admin is only a port that nobody answers.
    let admin = TcpListener::bind("127.0.0.1:0")?;
    let server = Server::start("the edge", |address| {
        let mut command = pinned(cores.server, &program);
        command.args(["--threads", "1", "--listen", &address.to_string(), "--redis-url", &redis_url]);
        command.args(["--admin-url", &format!("http://{}", admin.local_addr()?)]);
        command.env("SCRIPTSTORE_SECRET", hex::encode(rand::random::<[u8; 16]>()));
        command.env("SCRIPTSTORE_LOG", "error");
        Ok(command)
    })
    .await?;
    Ok(Contestant { name: "edge", server, _upstream: Some((redis, admin)) })
}

async fn nginx(
    name: &'static str,
    directives: &str,
    scripts: &[Script],
    folder: &Path,
    cores: Cores,
) -> anyhow::Result<Contestant> {
    let prefix = folder.join(name);
    seeding::write_files(scripts, &prefix.join("files"))?;
    fs::write(prefix.join("nginx.conf"), include_str!("nginx.conf"))?;
    let server = Server::start(name, |address| {
        fs::write(prefix.join("site.conf"), format!("listen {address} backlog=4096; {directives}"))?;
        let mut command = pinned(cores.server, "nginx");
        command.arg("-p").arg(&prefix).args(["-c", "nginx.conf", "-e", "stderr"]);
        Ok(command)
    })
    .await?;
    Ok(Contestant { name, server, _upstream: None })
}

impl Contestant {
    pub(crate) fn url(&self) -> String {
        format!("http://{}", self.server.address)
    }

    /// Checks the status and every byte of every script, which also warms the caches.
    pub(crate) async fn verify(&self, scripts: &[Script]) -> anyhow::Result<()> {
        let client = reqwest::Client::builder().no_proxy().tls_certs_only([]).build()?;
        for script in scripts {
            let path = script.path();
            let response = client.get(self.url() + &path).header("accept-encoding", "gzip").send().await?;
            ensure!(response.status() == 200, "{} answered {path} with {}", self.name, response.status());
            let body = response.bytes().await?;
            ensure!(body == script.bundle.script_gzip, "{} served other bytes for {path}", self.name);
        }
        Ok(())
    }
}
