//! A connection that fails once its server is no longer the master.
//!
//! A replaced master may go on answering, and taking writes, for many seconds.

use std::sync::Arc;

use redis::aio::{ConnectionLike, MultiplexedConnection};
use redis::{Cmd, ErrorKind, Pipeline, RedisError, RedisFuture, RedisResult, Value};
use tokio_util::sync::{CancellationToken, DropGuard};

#[derive(Clone)]
pub(super) struct Link {
    connection: MultiplexedConnection,
    /// Cancelled by a failover, or by dropping the last clone.
    ended: Arc<DropGuard>,
}

impl Link {
    pub(super) fn new(connection: MultiplexedConnection) -> Self {
        Self { connection, ended: Arc::new(CancellationToken::new().drop_guard()) }
    }

    /// Commands fail from the moment that `replaced` is ready, those under way too.
    pub(super) fn until(
        connection: MultiplexedConnection,
        replaced: impl Future<Output = ()> + Send + 'static,
    ) -> Self {
        let link = Self::new(connection);
        let ended = link.ended.token().clone();
        tokio::spawn(async move {
            ended.run_until_cancelled(replaced).await;
            ended.cancel();
        });
        link
    }

    pub(super) fn replaced() -> RedisError {
        (ErrorKind::Client, "Sentinel has named another master").into()
    }
}

async fn unless_ended<T>(ended: &DropGuard, call: RedisFuture<'_, T>) -> RedisResult<T> {
    ended.token().run_until_cancelled(call).await.unwrap_or_else(|| Err(Link::replaced()))
}

impl ConnectionLike for Link {
    fn req_packed_command<'a>(&'a mut self, command: &'a Cmd) -> RedisFuture<'a, Value> {
        Box::pin(unless_ended(&self.ended, self.connection.req_packed_command(command)))
    }

    fn req_packed_commands<'a>(
        &'a mut self,
        pipeline: &'a Pipeline,
        offset: usize,
        count: usize,
    ) -> RedisFuture<'a, Vec<Value>> {
        Box::pin(unless_ended(&self.ended, self.connection.req_packed_commands(pipeline, offset, count)))
    }

    fn get_db(&self) -> i64 {
        self.connection.get_db()
    }
}
