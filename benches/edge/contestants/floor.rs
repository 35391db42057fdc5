//! The least that a server can cost: it answers each read with fixed bytes, and parses nothing.

use std::convert::Infallible;
use std::net::SocketAddr;
use std::path::Path;
use std::{env, fs, io};

use bytes::Bytes;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};

use super::Contestant;
use crate::cores::pinned;
use crate::seeding::{Document, Scripts};
use crate::server::Server;
use crate::stage::Stage;

/// Runs this program again as the floor, which gives everybody the first advertiser's script.
pub(crate) async fn start(stage: &Stage<'_>, scripts: &Scripts) -> anyhow::Result<Contestant> {
    let body = stage.new_folder()?.join("body");
    fs::write(&body, scripts.gzip(1, Document::Script))?;
    let server = Server::start("the floor", |address| {
        let mut command = pinned(stage.cores.server, env::current_exe()?);
        command.args(["--bench", "--floor", &address.to_string(), "--floor-body"]).arg(&body);
        Ok(command)
    })
    .await?;
    let floor = Contestant::new(server, None)?;
    floor.verify(&scripts.shared_among(1), Document::Script).await?;
    Ok(floor)
}

pub(crate) async fn serve(address: SocketAddr, body: &Path) -> io::Result<Infallible> {
    let body = fs::read(body)?;
    let head = format!("HTTP/1.1 200 OK\r\netag: \"0\"\r\ncontent-length: {}\r\n\r\n", body.len());
    let response = Bytes::from([head.as_bytes(), &body].concat());
    let listener = TcpListener::bind(address).await?;
    loop {
        tokio::spawn(answer(listener.accept().await?.0, response.clone()));
    }
}

async fn answer(mut stream: TcpStream, response: Bytes) -> io::Result<()> {
    stream.set_nodelay(true)?;
    // On loopback a request arrives whole, and wrk sends no second one before it has its answer.
    let mut request = [0; 4096];
    while stream.read(&mut request).await? > 0 {
        stream.write_all(&response).await?;
    }
    Ok(())
}
