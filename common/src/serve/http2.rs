//! Speaks HTTP/2 on one connection.

use std::error::Error;
use std::pin::pin;
use std::sync::Arc;
use std::task::{Context, Waker};

use bytes::Buf;
use futures_util::TryFutureExt;
use http::header::{CONTENT_LENGTH, DATE};
use http::{Method, Request, Response};
use http_body_util::{BodyExt, Either, Empty};
use hyper::body::{Body, Incoming};
use hyper::rt::Executor;
use hyper::server::conn::http2::Builder;
use hyper::service::{Service, service_fn};
use hyper_util::rt::TokioIo;
use tokio_rustls::server::TlsStream;

use super::batch::Batched;
use super::connection::{Drain, HEAD_BYTES, supervise};
use super::date;
use super::listener::Timeouts;
use super::socket::Socket;
use super::stream::Activity;
use super::wakes::Wakes;

const STREAMS: u32 = 128;

pub(super) async fn serve<S, B>(
    stream: Box<TlsStream<Socket>>,
    service: S,
    timeouts: &Timeouts,
    drain: &Drain,
) where
    S: Service<Request<Incoming>, Response = Response<B>>,
    S::Future: Send + 'static,
    S::Error: Into<Box<dyn Error + Send + Sync>>,
    B: Body + Send + 'static,
    B::Data: Send,
    B::Error: Into<Box<dyn Error + Send + Sync>>,
{
    let activity = &Arc::new(Activity::new());
    let service = service_fn(move |request: Request<Incoming>| {
        activity.advance();
        let (is_head, activity) = (request.method() == Method::HEAD, activity.clone());
        service.call(request).map_ok(move |mut response| {
            // hyper cannot see the length through the wrappers below.
            state_length(&mut response);
            date::with_now(|date| response.headers_mut().insert(DATE, date.clone()));
            // Over HTTP/2, hyper would send the body of an answer to HEAD.
            if is_head {
                return response.map(|_| Either::Left(Empty::new()));
            }
            let watch = move |data| WatchedData { data, activity: activity.clone() };
            response.map(|body| Either::Right(body.map_frame(move |frame| frame.map_data(&watch))))
        })
    });
    let (stream, wakes) = (Batched::new(stream), Wakes::of_this_task().await);
    let connection = pin!(
        Builder::new(InlineExecutor(wakes.clone()))
            .max_concurrent_streams(STREAMS)
            .max_header_list_size(HEAD_BYTES as u32)
            .serve_connection(TokioIo::new(&stream), service)
    );
    // Each stream holds a reference, from its request until the last of its answer is sent.
    let is_busy = || Arc::strong_count(activity) > 1;
    let supervised =
        pin!(supervise(connection, |open| open.graceful_shutdown(), activity, is_busy, timeouts, drain));
    if let Err(error) = stream.drive(supervised, &wakes).await {
        tracing::debug!(%error, "a connection failed");
    }
}

fn state_length(response: &mut Response<impl Body>) {
    if let Some(length @ 1..) = response.body().size_hint().exact() {
        response.headers_mut().entry(CONTENT_LENGTH).or_insert_with(|| length.into());
    }
}

/// Part of an answer. Sending it counts as progress, which other writes do not: a client can ask for
/// acknowledgements of PING and SETTINGS for ever.
struct WatchedData<D> {
    data: D,
    activity: Arc<Activity>,
}

impl<D: Buf> Buf for WatchedData<D> {
    fn remaining(&self) -> usize {
        self.data.remaining()
    }

    fn chunk(&self) -> &[u8] {
        self.data.chunk()
    }

    fn advance(&mut self, count: usize) {
        self.activity.advance();
        self.data.advance(count);
    }
}

/// Runs a stream on its connection's task, and gives it a task of its own only if it has to wait.
#[derive(Clone)]
struct InlineExecutor(Arc<Wakes>);

impl<F: Future<Output = ()> + Send + 'static> Executor<F> for InlineExecutor {
    fn execute(&self, stream: F) {
        let mut stream = Box::pin(stream);
        // A new task is always polled once, which replaces this waker.
        if stream.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_pending() {
            tokio::spawn(stream);
        }
        // The answer has woken the connection, which hyper polls next in any case, and the watchdog after it.
        self.0.forget();
    }
}
