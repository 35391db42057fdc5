//! The proof in the set-up link. Its key is the owner's token, which no edge holds.

use hmac::{Hmac, KeyInit, Mac};
use scriptstore_common::RecordId;
use sha2::Sha256;

const LIFETIME_MS: i64 = 24 * 60 * 60 * 1000;

/// Makes and checks the grants for one store. A grant is `EXPIRY.SIGNATURE`.
pub(crate) struct SetupGrants(Hmac<Sha256>);

impl SetupGrants {
    pub(crate) fn new(owner_token: &str, store: RecordId) -> Option<Self> {
        let mac = Hmac::<Sha256>::new_from_slice(owner_token.as_bytes()).ok()?;
        Some(Self(mac.chain_update("setup\0").chain_update(store.bytes())))
    }

    pub(crate) fn issue(self, now: i64) -> String {
        let expires = (now + LIFETIME_MS).to_string();
        format!("{expires}.{}", hex::encode(self.0.chain_update(&expires).finalize().into_bytes()))
    }

    pub(crate) fn accepts(self, grant: &str, now: i64) -> bool {
        let Some((expires, signature)) = grant.split_once('.') else { return false };
        expires.parse().is_ok_and(|expires: i64| now < expires)
            && hex::decode(signature)
                .is_ok_and(|bytes| self.0.chain_update(expires).verify_slice(&bytes).is_ok())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_grant_holds_for_a_day_with_its_own_token_and_store() {
        let grants = |token, store| SetupGrants::new(token, RecordId::from_bytes([store; 12])).unwrap();
        let grant = grants("ours", 1).issue(0);
        assert!(grants("ours", 1).accepts(&grant, LIFETIME_MS - 1));
        assert!(!grants("ours", 1).accepts(&grant, LIFETIME_MS));
        assert!(!grants("ours", 1).accepts(&format!("1{grant}"), 0));
        assert!(!grants("theirs", 1).accepts(&grant, 0));
        assert!(!grants("ours", 2).accepts(&grant, 0));
    }
}
