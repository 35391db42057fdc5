//! Asks the sentinels which server is the master, and notices when that changes.

use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;
use redis::aio::MultiplexedConnection;
use redis::{Client, ErrorKind, RedisError, RedisResult};
use tokio::time::{sleep, timeout};

use super::address::{at_address, log_in};

/// How long a sentinel may take to accept a connection and answer.
const DEADLINE: Duration = Duration::from_secs(1);
/// How long the others may take once one has answered.
const GRACE: Duration = Duration::from_millis(100);
const POLL: Duration = Duration::from_millis(250);

pub(super) struct Sentinels {
    pub(super) members: Vec<Client>,
    pub(super) service: String,
    /// The settings for the master. Its host and port are placeholders.
    pub(super) template: Client,
}

/// What one sentinel believes.
struct MasterReport {
    member: usize,
    master: (String, u16),
    /// Rises with each failover, so it tells a sentinel that is behind from one that is not.
    epoch: u64,
}

impl MasterReport {
    fn supersedes(&self, current: &Self) -> bool {
        self.master != current.master && (self.epoch > current.epoch || self.member == current.member)
    }
}

impl Sentinels {
    /// A client for the master, and a future that is ready when another has taken its place.
    pub(super) async fn master(self: &Arc<Self>) -> RedisResult<(Client, impl Future<Output = ()> + use<>)> {
        let current = self.newest_report().await?;
        let master = at_address(&self.template, &current.master.0, current.master.1)?;
        let sentinels = Arc::clone(self);
        let replaced = async move {
            let watches =
                (0..sentinels.members.len()).map(|member| sentinels.until_superseded(member, &current));
            watches.collect::<FuturesUnordered<_>>().next().await;
        };
        Ok((master, replaced))
    }

    /// Asks all at once, so that one that is dead or frozen holds nothing up.
    async fn newest_report(&self) -> RedisResult<MasterReport> {
        let ask = |member| async move { self.ask(member, &mut None).await };
        let mut answers: FuturesUnordered<_> = (0..self.members.len()).map(ask).collect();
        let mut failures = Vec::new();
        while let Some(answer) = answers.next().await {
            match answer {
                Ok(first) => {
                    let others: Vec<_> = answers.take_until(sleep(GRACE)).collect().await;
                    let newer = |a: MasterReport, b: MasterReport| if b.epoch > a.epoch { b } else { a };
                    return Ok(others.into_iter().flatten().fold(first, newer));
                }
                Err(failure) => failures.push(failure),
            }
        }
        // The same outage should read the same each time, because only changes are logged.
        failures.sort();
        Err((ErrorKind::Client, "no sentinel names a master", failures.join("; ")).into())
    }

    async fn until_superseded(&self, member: usize, current: &MasterReport) {
        let mut connection = None;
        loop {
            sleep(POLL).await;
            if self.ask(member, &mut connection).await.is_ok_and(|report| report.supersedes(current)) {
                return;
            }
        }
    }

    /// Leaves the connection in `kept` if it worked.
    async fn ask(
        &self,
        member: usize,
        kept: &mut Option<MultiplexedConnection>,
    ) -> Result<MasterReport, String> {
        let client = &self.members[member];
        let asking = async {
            let mut connection = match kept.take() {
                Some(connection) => connection,
                None => log_in(client).await?,
            };
            // The first reply has the old address until a failover is over; the second changes with the epoch.
            let (state, master): (HashMap<String, String>, _) = redis::pipe()
                .add_command(redis::cmd("SENTINEL").arg("MASTER").arg(&self.service).clone())
                .add_command(redis::cmd("SENTINEL").arg("GET-MASTER-ADDR-BY-NAME").arg(&self.service).clone())
                .query_async(&mut connection)
                .await?;
            *kept = Some(connection);
            let epoch = state.get("config-epoch").and_then(|epoch| epoch.parse().ok()).unwrap_or(0);
            Ok::<_, RedisError>(MasterReport { member, master, epoch })
        };
        let address = client.get_connection_info().addr();
        match timeout(DEADLINE, asking).await {
            Ok(answer) => answer.map_err(|error| format!("{address}: {error}")),
            Err(_) => Err(format!("{address}: no answer within {} s", DEADLINE.as_secs())),
        }
    }
}

impl fmt::Display for Sentinels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let members = self.members.iter().map(|member| member.get_connection_info().addr().to_string());
        write!(f, "{}/{}", members.collect::<Vec<_>>().join(","), self.service.escape_debug())
    }
}
