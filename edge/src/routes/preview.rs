//! Decides who may see unpublished content, and fetches it fresh from the admin.

use std::sync::Arc;
use std::time::Duration;

use anyhow::bail;
use bytes::Bytes;
use http::HeaderMap;
use scriptstore_common::debug::{DebugCookie, Exit, Grant, Target};
use scriptstore_common::feed::{Origin, Payload};
use scriptstore_common::{AdvertiserId, Secret};
use tokio::runtime::Handle;
use tokio::sync::Semaphore;
use tokio::time::timeout;

use crate::Settings;
use crate::outage::Outage;
use crate::releases::{Encoding, Form, Prepared, unpack};

/// A page is waiting, and the live release can stand in.
const DEADLINE: Duration = Duration::from_secs(2);
/// Each preview makes the admin compile.
const AT_ONCE: usize = 16;

/// What a request may see, and when that was granted.
#[derive(Clone, Copy)]
pub(super) struct Permit {
    pub(super) target: Target,
    pub(super) granted: i64,
}

/// Why a permitted preview cannot be served.
pub(super) enum Unavailable {
    NoSuchTarget,
    AdminAway,
}

/// When the debug cookie gets a preview.
#[derive(Clone, Copy, PartialEq, Eq)]
enum CookieDebug {
    Never,
    WithGrant,
    Always,
}

pub(super) struct Previews {
    origin: Arc<dyn Origin>,
    pub(super) secret: Secret,
    by_cookie: CookieDebug,
    turns: Arc<Semaphore>,
    runtime: Handle,
    outage: Outage,
}

impl Previews {
    /// The admin will be called on the caller's runtime, never on a serving thread.
    pub(super) fn new(origin: Arc<dyn Origin>, secret: Secret, settings: &Settings) -> anyhow::Result<Self> {
        // Not left to the parser, for which a variable that is set to false conflicts too.
        let by_cookie = match (settings.no_cookie_debug, settings.options.unsigned_debug) {
            (true, true) => {
                bail!("--no-cookie-debug ignores the cookie that --unsigned-debug trusts; give only one")
            }
            (true, false) => CookieDebug::Never,
            (false, false) => CookieDebug::WithGrant,
            (false, true) => CookieDebug::Always,
        };
        let turns = Arc::new(Semaphore::new(AT_ONCE));
        let outage = Outage::new("fetching previews");
        Ok(Self { origin, secret, by_cookie, turns, runtime: Handle::current(), outage })
    }

    /// What the cookie asks to see of this advertiser, if the request proves that it may.
    pub(super) fn permitted(&self, adid: &str, cookie: &DebugCookie, headers: &HeaderMap) -> Option<Permit> {
        let target = cookie.target(adid).filter(|_| self.by_cookie != CookieDebug::Never)?;
        let grant = Grant::from_headers(headers, &self.secret);
        let granted = if self.by_cookie == CookieDebug::Always { i64::MAX } else { grant.made(adid)? };
        (!Exit::new(adid, &grant).is_in(headers)).then_some(Permit { target, granted })
    }

    pub(super) async fn fetch(&self, adid: &str, permit: Permit, form: Form) -> Result<Bytes, Unavailable> {
        let adid: AdvertiserId = adid.parse().map_err(|_| Unavailable::NoSuchTarget)?;
        let (origin, turns) = (self.origin.clone(), self.turns.clone());
        let call = async move {
            let _turn = turns.acquire().await;
            let message = origin
                .granted_preview(&adid, permit.target, permit.granted)
                .await
                .map_err(|error| error.0)?;
            Ok(message.filter(|message| message.adid == adid))
        };
        let answered = self
            .runtime
            .spawn(async { timeout(DEADLINE, call).await })
            .await
            .map_err(|_| Unavailable::AdminAway)?;
        let answered = answered.unwrap_or_else(|_| Err("the admin did not answer in time".to_owned()));
        let message =
            answered.inspect_err(|error| self.outage.report(error)).map_err(|_| Unavailable::AdminAway)?;
        self.outage.end();
        let Some(Payload::Release(bundle)) = message.map(|message| message.payload) else {
            return Err(Unavailable::NoSuchTarget);
        };
        let packed = Prepared::new(&bundle).ok_or(Unavailable::AdminAway)?.packed(form);
        if form.encoding == Encoding::Identity {
            unpack(packed).await.ok_or(Unavailable::AdminAway)
        } else {
            Ok(packed)
        }
    }
}
