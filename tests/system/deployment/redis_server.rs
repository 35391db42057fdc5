//! Redis servers and sentinels with a configuration of the test's own.

use std::fs;
use std::process::Command;

use rcgen::{BasicConstraints, CertificateParams, CertifiedIssuer, DnType, IsCa, KeyPair};
use tempfile::TempDir;

use crate::support::{Client, Database, Port, Process, Service, TOKEN, scratch_folder};

pub(super) struct Server {
    pub(super) process: Process,
    pub(super) port: Port,
    _folder: TempDir,
}

impl Server {
    pub(super) async fn redis(settings: &str) -> Self {
        Self::start(Port::free(), &format!("save ''\nrepl-diskless-sync-delay 0\n{settings}"), &[]).await
    }

    /// `PORT` in the settings stands for the port's number.
    pub(super) async fn start(port: Port, settings: &str, flags: &[&str]) -> Self {
        let folder = scratch_folder();
        let file = folder.path().join("redis.conf");
        let settings = format!("bind 127.0.0.1\nport PORT\n{settings}\n");
        fs::write(&file, settings.replace("PORT", &port.address.port().to_string())).unwrap();
        let mut command = Command::new("redis-server");
        command.arg(file).args(flags).current_dir(folder.path());
        let mut process = Process::spawn("redis", command);
        process.until("listens", async |_| port.accepts().await).await;
        Self { process, port, _folder: folder }
    }

    /// Runs a command, its words apart by spaces, over plain TCP.
    pub(super) async fn run<T: redis::FromRedisValue>(
        &self,
        password: &str,
        line: &str,
    ) -> redis::RedisResult<T> {
        let client = redis::Client::open(format!("redis://:{password}@{}", self.port.address))?;
        let mut connection = client.get_multiplexed_async_connection().await?;
        redis::Cmd::new().arg(line.split(' ').collect::<Vec<_>>()).query_async(&mut connection).await
    }
}

/// A private CA, and a certificate from it for 127.0.0.1.
pub(super) struct Authority(TempDir);

impl Authority {
    pub(super) fn new() -> Self {
        let mut root = CertificateParams::default();
        root.is_ca = IsCa::Ca(BasicConstraints::Unconstrained);
        root.distinguished_name.push(DnType::CommonName, "a private CA");
        let issuer = CertifiedIssuer::self_signed(root, KeyPair::generate().unwrap()).unwrap();
        let key = KeyPair::generate().unwrap();
        let leaf =
            CertificateParams::new(["127.0.0.1".to_owned()]).unwrap().signed_by(&key, &issuer).unwrap();
        let folder = scratch_folder();
        for (name, pem) in [("ca", issuer.pem()), ("cert", leaf.pem()), ("key", key.serialize_pem())] {
            fs::write(folder.path().join(name), pem).unwrap();
        }
        Self(folder)
    }

    pub(super) fn option(&self) -> String {
        format!("ca={}/ca", self.0.path().display())
    }

    /// The settings of a server that speaks only TLS.
    pub(super) fn settings(&self) -> String {
        let folder = self.0.path().display();
        format!(
            "port 0\ntls-port PORT\ntls-auth-clients no\ntls-replication yes\n\
             tls-cert-file {folder}/cert\ntls-key-file {folder}/key\ntls-ca-cert-file {folder}/ca"
        )
    }
}

/// An admin, and an edge that cannot reach it: whatever the edge serves has come through Redis.
pub(super) struct Pair {
    pub(super) admin: Service,
    pub(super) edge: Service,
    pub(super) client: Client,
    _nowhere: Port,
}

impl Pair {
    pub(super) fn spawn(database: &Database, redis_url: &str, flags: &[&str]) -> Self {
        let nowhere = Port::free();
        let admin = Service::admin(&database.url, redis_url, flags);
        let edge = Service::edge(redis_url, &nowhere.url(), flags);
        let client = Client::new(admin.url(), vec![edge.url()], TOKEN);
        Self { admin, edge, client, _nowhere: nowhere }
    }

    pub(super) async fn delivers(&mut self, mark: &str) {
        self.admin.ready().await;
        self.edge.ready().await;
        let shop = self.client.advertiser("234");
        shop.edges_serve(&shop.publish(mark).await).await;
    }

    /// Both keep running, say `cause`, and show no password.
    pub(super) async fn complains_of(&mut self, cause: &str) {
        for service in [&mut self.admin, &mut self.edge] {
            super::program::logs(&mut service.process, cause).await;
            assert!(!service.process.log().contains("hunter2"));
        }
    }
}
