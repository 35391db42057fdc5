//! The signed list of advertisers that a browser may preview.

use http::HeaderMap;

use super::seal::{open, seal};
use super::{GRANT_COOKIE, LIFETIME_SECONDS, LONGEST_COOKIE, cookie_values};
use crate::{AdvertiserId, Secret, now_ms};

const PURPOSE: &str = "grant cookie 1";

/// Advertisers, oldest first, each with its own expiry: debugging one must not prolong the right
/// to another, which its holder may have lost since.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Grant(Vec<(AdvertiserId, i64)>);

impl Grant {
    /// What a request's cookies prove: the entries that are signed and have not expired.
    pub fn from_headers(headers: &HeaderMap, secret: &Secret) -> Self {
        let lists = cookie_values(headers, GRANT_COOKIE).filter_map(|value| open(secret, PURPOSE, value));
        let now = now_ms();
        Self(
            lists.flat_map(|list: Vec<(AdvertiserId, i64)>| list).filter(|(_, until)| *until > now).collect(),
        )
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn allows(&self, adid: &str) -> bool {
        self.expiry(adid).is_some()
    }

    /// When the advertiser was last added.
    pub fn made(&self, adid: &str) -> Option<i64> {
        self.expiry(adid).map(|until| until - LIFETIME_SECONDS * 1000)
    }

    pub(super) fn expiry(&self, adid: &str) -> Option<i64> {
        self.0.iter().filter(|(granted, _)| granted.as_str() == adid).map(|(_, until)| *until).max()
    }

    pub fn add(&mut self, adid: &AdvertiserId) {
        self.add_until(adid, now_ms() + LIFETIME_SECONDS * 1000);
    }

    fn add_until(&mut self, adid: &AdvertiserId, until: i64) {
        self.remove(adid);
        self.0.push((adid.clone(), until));
    }

    pub fn remove(&mut self, adid: &AdvertiserId) {
        self.0.retain(|(granted, _)| granted != adid);
    }

    /// The cookie's value.
    pub fn encode(&self, secret: &Secret) -> String {
        let mut newest = (0..self.0.len()).map(|dropped| seal(secret, PURPOSE, &&self.0[dropped..]));
        newest.find(|value| value.len() <= LONGEST_COOKIE).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn secret() -> Secret {
        Secret::new("a secret of some length").unwrap()
    }

    fn presented(value: &str, secret: &Secret) -> Grant {
        let line = format!("other=1; {GRANT_COOKIE}={value}").parse().unwrap();
        Grant::from_headers(&HeaderMap::from_iter([(http::header::COOKIE, line)]), secret)
    }

    #[test]
    fn each_advertiser_expires_on_its_own() {
        let mut grant = Grant::default();
        grant.add_until(&"old".parse().unwrap(), now_ms() - 1);
        grant.add(&"new".parse().unwrap());
        let proven = presented(&grant.encode(&secret()), &secret());
        assert!(proven.allows("new") && !proven.allows("old") && !proven.allows("other"));
    }

    #[test]
    fn any_altered_character_or_another_secret_voids_the_grant() {
        let mut grant = Grant::default();
        grant.add(&"234".parse().unwrap());
        let value = grant.encode(&secret());
        assert!(presented(&value, &Secret::new("somebody else's secret").unwrap()).is_empty());
        for at in 0..value.len() {
            let mut altered = value.clone();
            altered.replace_range(at..=at, if &value[at..=at] == "A" { "B" } else { "A" });
            assert!(presented(&altered, &secret()).is_empty(), "{altered}");
        }
    }

    #[test]
    fn the_oldest_advertisers_make_way_before_a_browser_would_drop_the_cookie() {
        let mut grant = Grant::default();
        (0..500).for_each(|n| grant.add(&n.to_string().parse().unwrap()));
        let value = grant.encode(&secret());
        assert!(value.len() <= LONGEST_COOKIE);
        assert!(presented(&value, &secret()).allows("499"));
    }
}
