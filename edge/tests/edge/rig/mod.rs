//! Starts an edge and talks to it.

mod admin;
mod redis;

use std::net::SocketAddr;
use std::sync::Arc;
use std::time::{Duration, Instant};

use bytes::Bytes;
use http::{HeaderMap, Method};
use scriptstore_common::serve::Listener;
use scriptstore_common::{Secret, process};
use scriptstore_edge::{DiskOptions, Options};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;

pub(crate) use admin::{Admin, bundle, release, unpublished};
pub(crate) use redis::Redis;

pub(crate) const SECRET: &str = "the secret of these tests";
pub(crate) const DEADLINE: Duration = Duration::from_secs(20);

pub(crate) fn secret() -> Secret {
    Secret::new(SECRET).unwrap()
}

pub(crate) fn options() -> Options {
    Options {
        threads: Some(2),
        cache_size: 1 << 20,
        max_age: 0,
        max_connections: None,
        unsigned_debug: false,
        tls_cert: None,
        tls_key: None,
        metrics_listen: None,
    }
}

pub(crate) fn listener() -> Listener {
    Listener::bind(([127, 0, 0, 1], 0).into()).unwrap()
}

pub(crate) async fn until(what: &str, mut holds: impl AsyncFnMut() -> bool) {
    let started = Instant::now();
    while !holds().await {
        assert!(started.elapsed() < DEADLINE, "timed out waiting until {what}");
        tokio::time::sleep(Duration::from_millis(10)).await;
    }
}

/// A client of an edge. An edge started here stops with the test's runtime.
#[derive(Clone)]
pub(crate) struct Edge {
    address: SocketAddr,
    client: reqwest::Client,
}

pub(crate) struct Answer {
    pub(crate) status: u16,
    headers: HeaderMap,
    pub(crate) body: Bytes,
}

impl Edge {
    pub(crate) fn at(address: SocketAddr) -> Self {
        process::choose_tls_provider();
        let client = reqwest::Client::builder().no_proxy().tls_certs_only([]).timeout(DEADLINE);
        Self { address, client: client.build().unwrap() }
    }

    pub(crate) async fn embedded(admin: &Arc<Admin>, options: Options) -> Self {
        let (listener, origin, pushed) = (listener(), admin.clone(), admin.subscribe());
        let edge = Self::at(listener.local_addr());
        let never = Default::default();
        tokio::spawn(scriptstore_edge::serve_embedded(
            listener,
            options,
            secret(),
            origin,
            pushed,
            Default::default(),
            never,
        ));
        if !admin.is_away() {
            edge.until_ready().await;
        }
        edge
    }

    pub(crate) fn on_redis(admin: &Arc<Admin>, redis: &Redis) -> Self {
        let (listener, origin, never) = (listener(), admin.clone(), Default::default());
        let edge = Self::at(listener.local_addr());
        let disk = DiskOptions { data_dir: None, disk_size: 0 };
        tokio::spawn(scriptstore_edge::serve(
            listener,
            options(),
            disk,
            secret(),
            origin,
            redis.address(),
            never,
        ));
        edge
    }

    pub(crate) async fn send(
        &self,
        method: Method,
        path: &str,
        headers: &[(&str, &str)],
        body: &str,
    ) -> Answer {
        let mut request = self.client.request(method, format!("http://{}{path}", self.address));
        for (name, value) in headers {
            request = request.header(*name, value.as_bytes());
        }
        let response = request.body(body.to_owned()).send().await.unwrap();
        let (status, headers) = (response.status().as_u16(), response.headers().clone());
        Answer { status, headers, body: response.bytes().await.unwrap() }
    }

    pub(crate) async fn get_with(&self, path: &str, headers: &[(&str, &str)]) -> Answer {
        self.send(Method::GET, path, headers, "").await
    }

    pub(crate) async fn get(&self, path: &str) -> Answer {
        self.get_with(path, &[]).await
    }

    /// Sends bytes that no client library would, and reads until the edge closes.
    pub(crate) async fn raw(&self, request: &[u8]) -> String {
        let mut stream = TcpStream::connect(self.address).await.unwrap();
        let mut answer = Vec::new();
        // The edge may reset a connection whose request it has not read to the end.
        let _ = stream.write_all(request).await;
        let _ = tokio::time::timeout(DEADLINE, stream.read_to_end(&mut answer)).await.unwrap();
        String::from_utf8_lossy(&answer).into_owned()
    }

    pub(crate) async fn until_ready(&self) {
        until("the edge is ready", async || self.get("/readyz").await.status == 200).await;
    }

    pub(crate) async fn until_serves(&self, adid: &str, script: &str) {
        until(script, async || self.get(&format!("/s/{adid}.js")).await.body == script).await;
    }

    pub(crate) async fn until_none(&self, adid: &str) {
        until("there is no release", async || self.get(&format!("/s/{adid}.js")).await.release() == "none")
            .await;
    }
}

impl Answer {
    /// Empty if the header is absent.
    pub(crate) fn header(&self, name: &str) -> &str {
        self.headers.get(name).map_or("", |value| value.to_str().unwrap())
    }

    pub(crate) fn release(&self) -> &str {
        self.header("x-scriptstore-release")
    }

    pub(crate) fn json(&self) -> serde_json::Value {
        serde_json::from_slice(&self.body).unwrap()
    }
}
