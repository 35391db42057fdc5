//! Connects to the server that `--redis-url` names or, if that is a node of a Redis Cluster, to the master
//! that has our keys. They share one slot, so one plain connection serves.

use std::fmt;
use std::sync::{Mutex, PoisonError};

use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;
use rand::seq::IndexedRandom;
use redis::aio::MultiplexedConnection;
use redis::{Client, ConnectionAddr, ErrorKind, RedisError, RedisResult, Value, from_redis_value_ref};

use super::address::{at_address, log_in};
use super::{FeedError, Keys, with_timeout};

/// How many nodes are asked besides those in the URL.
const OTHER_NODES: usize = 3;

pub(super) struct Servers {
    /// Never empty.
    named: Vec<Client>,
    /// The cluster's nodes as last heard of, in case the named ones are down.
    nodes: Mutex<Vec<Client>>,
}

pub(super) struct Connected {
    pub(super) client: Client,
    pub(super) connection: MultiplexedConnection,
    pub(super) in_cluster: bool,
}

/// A row of `CLUSTER SLOTS`.
struct Shard {
    slots: std::ops::RangeInclusive<u16>,
    /// The master comes first.
    nodes: Vec<Client>,
}

impl Servers {
    pub(super) fn new(named: Vec<Client>) -> Self {
        Self { named, nodes: Mutex::default() }
    }

    #[cfg(test)]
    pub(super) fn named(&self) -> &[Client] {
        &self.named
    }

    /// Asks several at once, so that one that is dead, frozen or behind holds nothing up.
    pub(super) async fn find(&self, prefix: &str) -> Result<Connected, FeedError> {
        let mut asked = self.named.clone();
        let nodes = self.nodes.lock().unwrap_or_else(PoisonError::into_inner).clone();
        asked.extend(nodes.sample(&mut rand::rng(), OTHER_NODES).cloned());
        let ask = async |(number, client)| {
            let may_be_plain = number == 0 && self.named.len() == 1;
            with_timeout(self.ask(client, prefix, may_be_plain)).await.map_err(|error| (number, error))
        };
        let mut answers: FuturesUnordered<_> = asked.into_iter().enumerate().map(ask).collect();
        // The same outage should read the same each time, because only changes are logged.
        let mut first_failure = FeedError::Closed;
        while let Some(answer) = answers.next().await {
            match answer {
                Ok(found) => return Ok(found),
                Err((0, error)) => first_failure = error,
                Err(_) => {}
            }
        }
        Err(first_failure)
    }

    async fn ask(&self, client: Client, prefix: &str, may_be_plain: bool) -> RedisResult<Connected> {
        let mut connection = log_in(&client).await?;
        // A server that takes the plain keys together keeps them, whatever it calls itself.
        let plain = Keys::new(prefix, false, 0);
        let together =
            exists(&mut connection, &[&plain.catalog, &plain.changes, &plain.release_prefix]).await;
        if may_be_plain && together.is_ok() {
            return Ok(Connected { client, connection, in_cluster: false });
        }
        let catalog = Keys::new(prefix, true, 0).catalog;
        let mut layout = redis::pipe();
        layout.cmd("CLUSTER").arg("KEYSLOT").arg(&catalog).cmd("CLUSTER").arg("SLOTS");
        let (slot, rows): (u16, Vec<Vec<Value>>) = match layout.query_async(&mut connection).await {
            // Its user may be allowed too few commands for either question.
            Err(_) if may_be_plain && together.is_err_and(|error| error.code() == Some("NOPERM")) => {
                return Ok(Connected { client, connection, in_cluster: false });
            }
            answer => answer?,
        };
        let shards: Vec<_> = rows.iter().filter_map(|row| shard(&client, row)).collect();
        let ours = shards.iter().find(|shard| shard.slots.contains(&slot));
        let master = ours.and_then(|shard| shard.nodes.first()).cloned().ok_or_else(|| {
            RedisError::from((ErrorKind::Client, "no node of the cluster has our slot", slot.to_string()))
        })?;
        self.remember(shards);
        let mut connection = log_in(&master).await?;
        // Only the master of the slot answers this.
        exists(&mut connection, &[&catalog]).await?;
        Ok(Connected { client: master, connection, in_cluster: true })
    }

    fn remember(&self, shards: Vec<Shard>) {
        let mut nodes: Vec<_> = shards.into_iter().flat_map(|shard| shard.nodes).collect();
        nodes.sort_by_cached_key(address);
        nodes.dedup_by_key(|node| address(node));
        *self.nodes.lock().unwrap_or_else(PoisonError::into_inner) = nodes;
    }
}

async fn exists(connection: &mut MultiplexedConnection, keys: &[&String]) -> RedisResult<()> {
    redis::cmd("EXISTS").arg(keys).exec_async(connection).await
}

/// A node that gives no host is at the host of the one that was `asked`.
fn shard(asked: &Client, row: &[Value]) -> Option<Shard> {
    let [first, last, nodes @ ..] = row else { return None };
    let same_host = match asked.get_connection_info().addr() {
        ConnectionAddr::Tcp(host, _) | ConnectionAddr::TcpTls { host, .. } => host,
        _ => "localhost",
    };
    let node = |node: &Value| {
        let [host, port, ..] = node.as_sequence()? else { return None };
        let host = from_redis_value_ref::<Option<String>>(host).ok()?.filter(|host| !host.is_empty());
        at_address(asked, host.as_deref().unwrap_or(same_host), from_redis_value_ref(port).ok()?).ok()
    };
    let slots = from_redis_value_ref(first).ok()?..=from_redis_value_ref(last).ok()?;
    Some(Shard { slots, nodes: nodes.iter().map(node).collect::<Option<_>>()? })
}

fn address(client: &Client) -> String {
    client.get_connection_info().addr().to_string()
}

impl fmt::Display for Servers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.named.iter().map(address).collect::<Vec<_>>().join(","))
    }
}
