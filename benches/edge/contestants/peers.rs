//! Starts nginx, h2o and Varnish on the server core.

use std::fs;
use std::os::unix::fs::MetadataExt;

use super::{Certificate, Contestant};
use crate::cores::pinned;
use crate::seeding::{Document, Scripts};
use crate::server::Server;
use crate::stage::Stage;

pub(crate) async fn nginx(
    stage: &Stage<'_>,
    scripts: &Scripts,
    sendfile: bool,
    tls: Option<&Certificate>,
) -> anyhow::Result<Contestant> {
    let prefix = stage.new_folder()?;
    scripts.write_files(&prefix.join("files"))?;
    fs::write(prefix.join("nginx.conf"), include_str!("nginx.conf"))?;
    let sending =
        if sendfile { "sendfile on; tcp_nopush on;" } else { "sendfile off; output_buffers 2 64k;" };
    let protocol = tls.map_or(";".to_owned(), |Certificate { chain, key, .. }| {
        format!(" ssl http2; ssl_protocols TLSv1.3; ssl_certificate {chain:?}; ssl_certificate_key {key:?};")
    });
    let server = Server::start("nginx", |address| {
        fs::write(prefix.join("site.conf"), format!("listen {address} backlog=4096{protocol} {sending}"))?;
        let mut command = pinned(stage.cores.server, "nginx");
        command.arg("-p").arg(&prefix).args(["-c", "nginx.conf", "-e", "stderr"]);
        Ok(command)
    })
    .await?;
    Contestant::new(server, tls)
}

pub(crate) async fn h2o(
    stage: &Stage<'_>,
    scripts: &Scripts,
    tls: Option<&Certificate>,
) -> anyhow::Result<Contestant> {
    let folder = stage.new_folder()?;
    scripts.write_files(&folder.join("files"))?;
    // Started by root it would become nobody, who cannot read the files.
    let user = if folder.metadata()?.uid() == 0 { "user: root\n" } else { "" };
    let ssl = tls.map_or(String::new(), |Certificate { chain, key, .. }| {
        format!(
            "  ssl:\n    certificate-file: {chain:?}\n    key-file: {key:?}\n    ocsp-update-interval: 0\n"
        )
    });
    let server = Server::start("h2o", |address| {
        let listen = format!("listen:\n  host: {}\n  port: {}\n{ssl}", address.ip(), address.port());
        fs::write(folder.join("h2o.conf"), format!("{}{user}{listen}", include_str!("h2o.conf")))?;
        let mut command = pinned(stage.cores.server, "h2o");
        command.args(["--conf", "h2o.conf"]).current_dir(&folder);
        Ok(command)
    })
    .await?;
    Contestant::new(server, tls)
}

/// The log records of a hit. Varnish writes them to shared memory unless they are masked.
const UNLOGGED: &str = "-ReqStart,-ReqMethod,-ReqURL,-ReqProtocol,-ReqHeader,-ReqUnset,-ReqAcct,\
    -RespProtocol,-RespStatus,-RespReason,-RespHeader,-RespUnset,-VCL_call,-VCL_return,-Timestamp,-Hit,-Filters";

/// Its backend is stopped once the cache is warm, so a request that bypassed the cache would fail.
pub(crate) async fn varnish(stage: &Stage<'_>, scripts: &Scripts) -> anyhow::Result<Contestant> {
    let backend = nginx(stage, scripts, false, None).await?;
    let folder = stage.new_folder()?;
    let rules = include_str!("varnish.vcl").replace("BACKEND", backend.url.trim_start_matches("http://"));
    fs::write(folder.join("varnish.vcl"), rules)?;
    let server = Server::start("Varnish", |address| {
        let mut command = pinned(stage.cores.server, "varnishd");
        command.args(["-F", "-j", "none", "-T", "none", "-s", "malloc,1g", "-a", &address.to_string()]);
        command.args(["-p", "thread_pools=1", "-p", &format!("vsl_mask={UNLOGGED}")]);
        command.args(["-p", &format!("thread_pool_min={}", stage.settings.connections + 50)]);
        command.arg("-n").arg(folder.join("state")).arg("-f").arg(folder.join("varnish.vcl"));
        Ok(command)
    })
    .await?;
    let varnish = Contestant::new(server, None)?;
    varnish.verify(scripts, Document::Script).await?;
    Ok(varnish)
}
