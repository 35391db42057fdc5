//! Lets `benches/` reach the hit path, with no socket or feed. Unstable: not part of this crate's API.

use std::sync::Arc;
use std::time::Instant;

use bytes::Bytes;
use futures_util::FutureExt;
use http::{Request, Response};
use http_body_util::{Empty, Full};
use scriptstore_common::Secret;
use scriptstore_common::feed::{Message, Origin};

use crate::Options;
use crate::releases::Releases;
use crate::routes::Routes;

pub struct Edge {
    releases: Arc<Releases>,
    routes: Arc<Routes>,
}

impl Edge {
    /// Call it inside a runtime.
    pub fn new(options: &Options, secret: Secret, origin: Arc<dyn Origin>) -> anyhow::Result<Self> {
        let releases = Releases::new(options.cache_size, origin.clone(), None);
        Ok(Self {
            routes: Arc::new(Routes::new(&options.clone().into(), secret, releases.clone(), origin)?),
            releases,
        })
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
        self.routes.answer(request).now_or_never()?.ok()
    }
}
