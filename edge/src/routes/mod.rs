//! Answers requests. One that memory can answer is answered at once, with no router and no boxed future.

mod caching;
mod classic;
mod link;
mod negotiate;
mod preview;
mod refusal;
mod reply;
mod shortcut;

use std::borrow::Cow;
use std::convert::Infallible;
use std::error::Error;
use std::future::{Ready, ready};
use std::sync::Arc;

use bytes::Bytes;
use futures_util::future::{BoxFuture, Either};
use http::header::ACCEPT_ENCODING;
use http::{HeaderMap, Method, Request, StatusCode};
use http_body_util::Full;
use hyper::body::Body;
use percent_encoding::percent_decode_str;
use scriptstore_common::debug::DebugCookie;
use scriptstore_common::feed::Origin;
use scriptstore_common::{AdvertiserId, Secret};

use crate::Settings;
use crate::metrics::Outcome;
use crate::releases::{Document, Form, Lookup, Releases};
use preview::Previews;
use refusal::Refusal;
use reply::{Audience, Replies};
pub(crate) use shortcut::Scripts;

type Response = http::Response<Full<Bytes>>;
type Answer = Either<Ready<Result<Response, Infallible>>, BoxFuture<'static, Result<Response, Infallible>>>;

/// hyper's body, or one that a benchmark makes.
pub(crate) trait RequestBody:
    Body<Data = Bytes, Error: Error + Send + Sync + 'static> + Send + 'static
{
}

impl<B: Body<Data = Bytes, Error: Error + Send + Sync + 'static> + Send + 'static> RequestBody for B {}

pub(crate) struct Routes {
    releases: Arc<Releases>,
    previews: Previews,
    replies: Replies,
}

impl Routes {
    pub(crate) fn new(
        settings: &Settings,
        secret: Secret,
        releases: Arc<Releases>,
        origin: Arc<dyn Origin>,
    ) -> anyhow::Result<Self> {
        let previews = Previews::new(origin, secret, settings)?;
        Ok(Self { releases, previews, replies: Replies::new(settings)? })
    }

    pub(crate) fn answer(self: &Arc<Self>, request: Request<impl RequestBody>) -> Answer {
        let (head, body) = request.into_parts();
        let path = head.uri.path();
        let reads = matches!(head.method, Method::GET | Method::HEAD);
        let answer = if let Some(adid) = script_adid(path) {
            match head.method {
                _ if reads => self.script(adid, head.headers),
                Method::OPTIONS => Ok(now(self.other(reply::preflight()))),
                _ => Err(Refusal::method_not_allowed()),
            }
        } else if classic::is_release_path(path) {
            match head.method {
                _ if reads && body.is_end_stream() => self.classic(head, b""),
                Method::GET | Method::HEAD | Method::POST => Ok(self.classic_with_body(head, body)),
                Method::OPTIONS => Ok(now(self.other(reply::preflight()))),
                _ => Err(Refusal::no_such_classic_path()),
            }
        } else if let Some(adid) = path.strip_prefix("/p/").and_then(|file| file.strip_suffix(".js")) {
            if reads { self.link(adid, &head) } else { Err(Refusal::method_not_allowed()) }
        } else {
            match path {
                "/healthz" | "/readyz" if !reads => Err(Refusal::method_not_allowed()),
                "/readyz" if !self.releases.is_ready() => Err(Refusal::not_ready()),
                "/healthz" | "/readyz" => Ok(now(self.other(reply::text(StatusCode::OK, "ok")))),
                _ if classic::is_admin_path(path) => Err(Refusal::no_such_classic_path()),
                _ => Err(Refusal::not_found()),
            }
        };
        answer.unwrap_or_else(|refusal| now(self.other(refusal.into_response())))
    }

    fn script(self: &Arc<Self>, escaped_adid: &str, headers: HeaderMap) -> Result<Answer, Refusal> {
        let adid = unescaped(escaped_adid)?;
        let cookie = DebugCookie::from_headers(&headers);
        Ok(self.document(adid, Document::Script, Audience::Anyone, &cookie, headers))
    }

    fn document(
        self: &Arc<Self>,
        adid: Cow<'_, str>,
        document: Document,
        audience: Audience,
        cookie: &DebugCookie,
        headers: HeaderMap,
    ) -> Answer {
        let form = Form {
            document,
            encoding: negotiate::encoding(negotiate::lines(&headers, ACCEPT_ENCODING), document),
        };
        let preview = self.previews.permitted(&adid, cookie, &headers);
        if preview.is_none()
            && let Ok(lookup) = self.releases.peek(&adid, form)
        {
            self.count(&lookup, Outcome::Hit);
            return now(self.replies.live(lookup, form, audience, headers));
        }
        let (routes, adid) = (self.clone(), adid.into_owned());
        later(async move { routes.fetch(&adid, form, audience, preview, headers).await })
    }

    async fn fetch(
        &self,
        adid: &str,
        form: Form,
        mut audience: Audience,
        preview: Option<preview::Permit>,
        headers: HeaderMap,
    ) -> Response {
        if let Some(permit) = preview {
            if let Ok(body) = self.previews.fetch(adid, permit, form).await {
                self.releases.metrics().answered(Outcome::Preview);
                return reply::preview(body, form, permit.target);
            }
            // The live release stands in, and must not be kept in the preview's place.
            audience = Audience::OneRequest;
        }
        let (lookup, found) = self.releases.get(adid, form).await;
        self.count(&lookup, found);
        self.replies.live(lookup, form, audience, headers)
    }

    fn count(&self, lookup: &Lookup, found: Outcome) {
        self.releases.metrics().answered(match lookup {
            Lookup::Release(..) => found,
            Lookup::NoRelease => Outcome::NoRelease,
            Lookup::CannotKnow => Outcome::Unavailable,
        });
    }

    /// Counts an answer that is about no release.
    fn other(&self, response: Response) -> Response {
        self.releases.metrics().answered(Outcome::Other);
        response
    }
}

fn script_adid(path: &str) -> Option<&str> {
    path.strip_prefix("/s/")?.strip_suffix(".js")
}

fn unescaped(adid: &str) -> Result<Cow<'_, str>, Refusal> {
    let adid =
        percent_decode_str(adid).decode_utf8().map_err(|_| Refusal::bad_request("adid is not UTF-8"))?;
    AdvertiserId::check(&adid).map_err(Refusal::bad_request)?;
    Ok(adid)
}

fn now(response: Response) -> Answer {
    Either::Left(ready(Ok(response)))
}

fn later(response: impl Future<Output = Response> + Send + 'static) -> Answer {
    Either::Right(Box::pin(async { Ok(response.await) }))
}
