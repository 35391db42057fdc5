//! Where Redis is, how to log in, and which keys are ours.

use std::fmt;

use anyhow::{Context, ensure};
use redis::aio::MultiplexedConnection;
use redis::{AsyncConnectionConfig, Client, ConnectionAddr, ErrorKind, RedisError, RedisResult};

use super::link::Link;
use super::location::Location;
use super::servers::Connected;
use super::{FeedError, TIMEOUT, with_timeout};

const LONGEST_PREFIX: usize = 64;

/// A parsed `--redis-url` and `--redis-prefix`. It prints without its passwords.
#[derive(Clone)]
pub struct RedisAddress {
    location: Location,
    prefix: String,
}

impl RedisAddress {
    pub const DEFAULT_PREFIX: &str = "scriptstore";

    pub fn new(url: &str) -> anyhow::Result<Self> {
        let location = Location::parse(url).context("--redis-url is not valid")?;
        Ok(Self { location, prefix: Self::DEFAULT_PREFIX.to_owned() })
    }

    /// A prefix has no colon, so a key's first colon ends it: no adid can make it another's key.
    pub fn with_prefix(self, prefix: &str) -> anyhow::Result<Self> {
        ensure!(
            (1..=LONGEST_PREFIX).contains(&prefix.len())
                && prefix.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"._-".contains(&byte)),
            "--redis-prefix must be 1 to {LONGEST_PREFIX} ASCII letters, digits, dots, dashes or underscores"
        );
        Ok(Self { prefix: prefix.to_owned(), ..self })
    }

    pub(super) fn prefix(&self) -> &str {
        &self.prefix
    }

    /// Connects to the server that is the master now, and says whether it is part of a cluster.
    pub(super) async fn open(&self) -> Result<(Client, Link, bool), FeedError> {
        match &self.location {
            Location::Servers(servers) => {
                let Connected { client, connection, in_cluster } = servers.find(&self.prefix).await?;
                Ok((client, Link::new(connection), in_cluster))
            }
            Location::Sentinels(sentinels) => {
                let (client, replaced) = sentinels.master().await?;
                let mut replaced = Box::pin(replaced);
                let connection = tokio::select! {
                    connection = with_timeout(log_in(&client)) => connection?,
                    () = &mut replaced => return Err(Link::replaced().into()),
                };
                Ok((client, Link::until(connection, replaced), false))
            }
        }
    }
}

/// A client for another server, with the login and TLS settings of `template`.
pub(super) fn at_address(template: &Client, new_host: &str, new_port: u16) -> RedisResult<Client> {
    let settings = template.get_connection_info().clone();
    let mut address = settings.addr().clone();
    match &mut address {
        ConnectionAddr::TcpTls { host, port, .. } => (*host, *port) = (new_host.to_owned(), new_port),
        other => *other = ConnectionAddr::Tcp(new_host.to_owned(), new_port),
    }
    Client::open(settings.set_addr(address))
}

pub(super) async fn log_in(client: &Client) -> RedisResult<MultiplexedConnection> {
    let config = AsyncConnectionConfig::new()
        .set_connection_timeout(Some(TIMEOUT))
        .set_response_timeout(Some(TIMEOUT));
    client.get_multiplexed_async_connection_with_config(&config).await.map_err(explain)
}

fn explain(error: RedisError) -> RedisError {
    if error.kind() != ErrorKind::AuthenticationFailed {
        return error;
    }
    // A server that does not know AUTH goes on to quote its arguments.
    let reason = error.detail().and_then(|detail| detail.split(", with args").next()).unwrap_or_default();
    (ErrorKind::AuthenticationFailed, "the user or password in --redis-url was refused", reason.to_owned())
        .into()
}

impl fmt::Display for RedisAddress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.location {
            Location::Servers(servers) => servers.fmt(f),
            Location::Sentinels(sentinels) => sentinels.fmt(f),
        }
    }
}
