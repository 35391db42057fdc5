//! Debugging in an operator's own browser: what it asks to see, and its proof that it may.

mod cookie;
mod exit;
mod grant;
mod link;
mod seal;

pub use cookie::{DebugCookie, Target, cookie_values};
pub use exit::Exit;
pub use grant::Grant;
pub use link::{LinkFault, LinkGrant};

/// The cookie that says what a browser wants to see.
pub const COOKIE: &str = "scriptStore";
/// The cookie that holds its [`Grant`].
pub const GRANT_COOKIE: &str = "scriptStoreGrant";
/// How long both cookies last.
pub const LIFETIME_SECONDS: i64 = 2400;

/// Browsers drop a cookie of more than 4,096 bytes, so the oldest entries make way before that.
const LONGEST_COOKIE: usize = 3900;
