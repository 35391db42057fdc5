//! Lets benchmarks and tests reach the routes, with no socket or feed. Unstable: not part of this crate's API.

use std::convert::Infallible;
use std::error::Error;
use std::sync::Arc;
use std::time::Instant;

use bytes::Bytes;
use futures_util::FutureExt;
use http::{Request, Response};
use http_body_util::{Empty, Full};
use hyper::body::Body;
use scriptstore_common::Secret;
use scriptstore_common::feed::{Message, Origin};
use scriptstore_common::serve::Shortcut;

use crate::Options;
use crate::releases::Releases;
use crate::routes::{Routes, Scripts};

pub struct Edge {
    releases: Arc<Releases>,
    routes: Arc<Routes>,
    scripts: Scripts,
}

impl Edge {
    /// Call it inside a runtime.
    pub fn new(options: &Options, secret: Secret, origin: Arc<dyn Origin>) -> anyhow::Result<Self> {
        let releases = Releases::new(options.cache_size, origin.clone(), None);
        let routes = Arc::new(Routes::new(&options.clone().into(), secret, releases.clone(), origin)?);
        Ok(Self { releases, scripts: Scripts::new(routes.clone()), routes })
    }

    pub fn accept(&self, message: &Message) {
        self.releases.accept(message);
    }

    /// Marks the catalog as current, as the feed keeps doing. Unknown ids get 503 once that has lapsed.
    pub fn confirm(&self) {
        self.releases.catalog().confirm(Instant::now());
    }

    /// `None` if the answer is not in memory.
    pub fn answer(&self, request: Request<Empty<Bytes>>) -> Option<Response<Full<Bytes>>> {
        self.respond(request).now_or_never()?.ok()
    }

    pub fn respond<B>(
        &self,
        request: Request<B>,
    ) -> impl Future<Output = Result<Response<Full<Bytes>>, Infallible>> + use<B>
    where
        B: Body<Data = Bytes, Error: Error + Send + Sync + 'static> + Send + 'static,
    {
        self.routes.answer(request)
    }

    pub fn shortcut(&self) -> &dyn Shortcut {
        &self.scripts
    }
}
