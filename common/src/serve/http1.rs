//! Speaks HTTP/1 on one connection: by the shortcut while it can, and by hyper for any other request.
//!
//! hyper hands the connection back after a few requests, mostly one. An idle connection then holds no buffer.

use std::cell::RefCell;
use std::error::Error;
use std::future::poll_fn;
use std::io::{self, IoSlice};
use std::mem::MaybeUninit;
use std::pin::{Pin, pin};
use std::task::{Context, Poll, ready};

use bytes::{Buf, Bytes};
use futures_util::FutureExt;
use http::{Request, Response};
use hyper::body::{Body, Incoming};
use hyper::server::conn::http1::Builder;
use hyper::service::{Service, service_fn};
use hyper_util::rt::TokioIo;
use tokio::io::{AsyncRead, AsyncWrite, AsyncWriteExt, ReadBuf};

use super::connection::{Drain, HEAD_BYTES, supervise};
use super::listener::Timeouts;
use super::shortcut::{self, Answer, Shortcut};
use super::stream::{Activity, WatchedStream};

/// A longer head arrives in parts, and so goes to hyper.
const READ_BYTES: usize = 8192;
/// The most requests that hyper takes before it hands a connection back.
const LONGEST_TURN: u8 = 32;

type Failure = Box<dyn Error + Send + Sync>;

/// With a shortcut, the service's bodies must be whole from the start: a flush is taken for an answer's end.
/// `before_last` is called before an answer that a shutdown follows.
pub(super) async fn serve<T: AsyncRead + AsyncWrite + Unpin, S, B>(
    stream: &mut T,
    before_last: impl Fn(&mut T) + Copy,
    service: &mut S,
    shortcut: Option<&dyn Shortcut>,
    timeouts: &Timeouts,
    drain: &Drain,
) where
    S: Service<Request<Incoming>, Response = Response<B>>,
    S::Error: Into<Failure>,
    B: Body + 'static,
    B::Error: Into<Failure>,
{
    let activity = &Activity::new();
    // The futures are boxed so that an idle connection keeps no room for them.
    let connection = pin!(async move {
        let (mut unread, mut requests) = (Bytes::new(), 0);
        loop {
            let progress = activity.progress();
            let stop = match shortcut {
                Some(shortcut) => {
                    poll_fn(|context| {
                        poll_shortcut(stream, before_last, &mut unread, shortcut, activity, drain, context)
                    })
                    .await?
                }
                None => Stop::OtherRequest,
            };
            match stop {
                Stop::OtherRequest => {
                    // Setting hyper up costs a sixth of a request, so it keeps a connection longer each time that
                    // the shortcut has had nothing to answer.
                    requests = if activity.progress() == progress {
                        (2 * requests).clamp(1, LONGEST_TURN)
                    } else {
                        1
                    };
                    let watched = WatchedStream::new(
                        &mut *stream,
                        activity,
                        std::mem::take(&mut unread),
                        shortcut.map(|_| requests),
                    );
                    let Some(rest) = Box::pin(by_hyper(watched, service, activity, drain)).await? else {
                        return Ok(());
                    };
                    unread = rest;
                }
                Stop::Unsent { bytes, is_last } => {
                    Box::pin(send(&mut *stream, bytes, activity)).await?;
                    if is_last {
                        break;
                    }
                }
                Stop::End => break,
            }
        }
        stream.shutdown().await.map_err(Failure::from)
    });
    supervise(connection, |_| {}, activity, || activity.is_busy(), timeouts, drain).await;
}

/// Why the shortcut cannot go on.
enum Stop {
    OtherRequest,
    /// The client has no room for the rest of an answer.
    Unsent {
        bytes: Box<[Bytes; 2]>,
        is_last: bool,
    },
    End,
}

/// Answers `unread`, and then what arrives. At a stop, `unread` is what has come and has not been answered.
fn poll_shortcut<T: AsyncRead + AsyncWrite + Unpin>(
    stream: &mut T,
    before_last: impl Fn(&mut T),
    unread: &mut Bytes,
    shortcut: &dyn Shortcut,
    activity: &Activity,
    drain: &Drain,
    context: &mut Context<'_>,
) -> Poll<io::Result<Stop>> {
    thread_local!(static HEAD: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) });
    let mut space = [MaybeUninit::uninit(); READ_BYTES];
    loop {
        let (earlier, mut buffer) = (std::mem::take(unread), ReadBuf::uninit(&mut space));
        let mut received = &earlier[..];
        if received.is_empty() {
            let read = Pin::new(&mut *stream).poll_read(context, &mut buffer)?;
            if !drain.has_begun() {
                ready!(read);
            }
            received = buffer.filled();
            if received.is_empty() {
                return Poll::Ready(Ok(Stop::End));
            }
        }
        while !received.is_empty() {
            let stop = HEAD.with_borrow_mut(|head| {
                let Some(answer) = shortcut::answer(shortcut, received, head) else {
                    return Ok(Some(Stop::OtherRequest));
                };
                received = &received[answer.request_length..];
                activity.advance();
                if answer.is_last {
                    before_last(stream);
                }
                try_send(Pin::new(&mut *stream), head, answer, context)
            })?;
            if let Some(stop) = stop {
                *unread = Bytes::copy_from_slice(received);
                return Poll::Ready(Ok(stop));
            }
        }
    }
}

fn try_send(
    mut stream: Pin<&mut impl AsyncWrite>,
    head: &[u8],
    Answer { body, is_last, .. }: Answer,
    context: &mut Context<'_>,
) -> io::Result<Option<Stop>> {
    let slices = [IoSlice::new(head), IoSlice::new(&body)];
    let slices = &slices[..if body.is_empty() { 1 } else { 2 }];
    let sent = match stream.as_mut().poll_write_vectored(context, slices)? {
        Poll::Ready(sent) => sent,
        Poll::Pending => 0,
    };
    if sent == head.len() + body.len() && stream.poll_flush(context)?.is_ready() {
        return Ok(is_last.then_some(Stop::End));
    }
    let of_head = sent.min(head.len());
    let bytes = Box::new([Bytes::copy_from_slice(&head[of_head..]), body.slice(sent - of_head..)]);
    Ok(Some(Stop::Unsent { bytes, is_last }))
}

async fn send(
    stream: impl AsyncWrite + Unpin,
    bytes: Box<[Bytes; 2]>,
    activity: &Activity,
) -> io::Result<()> {
    let [head, body] = *bytes;
    let mut watched = WatchedStream::new(stream, activity, Bytes::new(), None);
    watched.write_all_buf(&mut head.chain(body)).await?;
    watched.flush().await
}

/// If hyper hands the connection back, gives the bytes that it has not read.
async fn by_hyper<S, B>(
    mut stream: WatchedStream<'_, impl AsyncRead + AsyncWrite + Unpin>,
    service: &mut S,
    activity: &Activity,
    drain: &Drain,
) -> hyper::Result<Option<Bytes>>
where
    S: Service<Request<Incoming>, Response = Response<B>>,
    S::Error: Into<Failure>,
    B: Body + 'static,
    B::Error: Into<Failure>,
{
    {
        let service = service_fn(move |request: Request<Incoming>| {
            activity.request_began(request.version(), request.body().size_hint().exact());
            service.call(request).inspect(|_| activity.answer_made())
        });
        let mut connection = pin!(
            Builder::new()
                // The watchdog does this without setting a timer for each request.
                .header_read_timeout(None)
                .max_header_size(HEAD_BYTES)
                .serve_connection(TokioIo::new(&mut stream), service)
        );
        let mut draining = false;
        poll_fn(|context| {
            let outcome = connection.as_mut().poll(context);
            if outcome.is_ready() || !drain.has_begun() || std::mem::replace(&mut draining, true) {
                return outcome;
            }
            connection.as_mut().graceful_shutdown();
            connection.as_mut().poll(context)
        })
        .await?;
    }
    Ok(stream.handed_back())
}
