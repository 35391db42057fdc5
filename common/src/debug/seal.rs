//! Signs claims, and reads them back.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::Secret;

/// `claims` and their signature, in characters that need no escaping in a cookie or a URL.
pub(super) fn seal(secret: &Secret, purpose: &str, claims: &impl Serialize) -> String {
    let claims = URL_SAFE_NO_PAD.encode(serde_json::to_vec(claims).unwrap_or_default());
    let signature = URL_SAFE_NO_PAD.encode(secret.sign(purpose, claims.as_bytes()));
    format!("{claims}.{signature}")
}

pub(super) fn open<T: DeserializeOwned>(secret: &Secret, purpose: &str, sealed: &[u8]) -> Option<T> {
    let (claims, signature) = str::from_utf8(sealed).ok()?.split_once('.')?;
    if !secret.verifies(purpose, claims.as_bytes(), &URL_SAFE_NO_PAD.decode(signature).ok()?) {
        return None;
    }
    serde_json::from_slice(&URL_SAFE_NO_PAD.decode(claims).ok()?).ok()
}
