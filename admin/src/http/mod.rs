//! What the handlers of every API share: their state, the sender's identity, bodies and cookies.

mod auth;
mod body;
mod debug_cookies;
mod login_cookie;
mod sender;

use std::sync::Arc;

pub(crate) use auth::bearer;
pub(crate) use body::{BodyError, is_json, read_body, read_body_within};
pub(crate) use debug_cookies::DebugCookies;
pub(crate) use login_cookie::{LOGIN_COOKIE, LoginCookie};
pub(crate) use sender::{client_address, refuse_forgery};

use crate::Settings;
use crate::access::GuessLimiter;
use crate::fleet::Fleet;
use crate::metrics::Metrics;
use crate::relay::Relay;
use crate::store::Store;
use crate::workflow::StoreOrigin;

/// What handlers share.
#[derive(Clone)]
pub(crate) struct Context {
    pub(crate) settings: Arc<Settings>,
    pub(crate) store: Store,
    pub(crate) relay: Arc<Relay>,
    pub(crate) fleet: Fleet,
    pub(crate) metrics: Arc<Metrics>,
    pub(crate) guesses: Arc<GuessLimiter>,
}

impl Context {
    pub(crate) fn into_origin(self) -> StoreOrigin {
        StoreOrigin { store: self.store, relay: self.relay, fleet: self.fleet }
    }
}
