//! Where Redis is.

use std::fmt;

use anyhow::anyhow;
use redis::io::tcp::TcpSettings;
use redis::{ConnectionInfo, IntoConnectionInfo};

/// A parsed `--redis-url`. It prints without its password.
#[derive(Clone)]
pub struct RedisAddress {
    server: ConnectionInfo,
    prefix: String,
}

impl RedisAddress {
    pub fn new(url: &str) -> anyhow::Result<Self> {
        let server =
            url.into_connection_info().map_err(|error| anyhow!("--redis-url is not valid: {error}"))?;
        let server = server.set_tcp_settings(TcpSettings::default().set_nodelay(true));
        Ok(Self { server, prefix: "scriptstore".to_owned() })
    }

    pub(super) fn prefix(&self) -> &str {
        &self.prefix
    }

    pub(super) async fn client(&self) -> redis::RedisResult<redis::Client> {
        redis::Client::open(self.server.clone())
    }
}

impl fmt::Display for RedisAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.server.addr().fmt(f)
    }
}
