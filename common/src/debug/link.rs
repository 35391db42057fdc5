//! The grant in a preview link: one advertiser's draft or version, until an expiry.

use super::Target;
use super::seal::{open, seal};
use crate::{AdvertiserId, Secret, now_ms};

const PURPOSE: &str = "preview link 1";

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct LinkGrant {
    pub adid: AdvertiserId,
    pub target: Target,
    /// In milliseconds since the epoch.
    pub expires: i64,
}

/// Why a grant gives an advertiser no preview.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum LinkFault {
    Altered,
    Expired,
    /// It is genuine, and belongs to this other advertiser.
    Foreign(AdvertiserId),
}

impl LinkGrant {
    pub fn encode(&self, secret: &Secret) -> String {
        seal(secret, PURPOSE, &(&self.adid, self.target.to_string(), self.expires))
    }

    /// It also says when it was made.
    pub fn encode_dated(&self, secret: &Secret, made: i64) -> String {
        seal(secret, PURPOSE, &(&self.adid, self.target.to_string(), self.expires, made))
    }

    /// What `sealed` lets its holder see of `adid`.
    pub fn verify(sealed: &str, adid: &str, secret: &Secret) -> Result<Target, LinkFault> {
        Self::verify_dated(sealed, adid, secret).map(|(target, _)| target)
    }

    /// Also gives the time when it was made, or 0.
    pub fn verify_dated(sealed: &str, adid: &str, secret: &Secret) -> Result<(Target, i64), LinkFault> {
        #[derive(serde::Deserialize)]
        struct Claims(AdvertiserId, String, i64, #[serde(default)] i64);
        let Claims(owner, target, expires, made) =
            open(secret, PURPOSE, sealed.as_bytes()).ok_or(LinkFault::Altered)?;
        if owner.as_str() != adid {
            Err(LinkFault::Foreign(owner))
        } else if expires <= now_ms() {
            Err(LinkFault::Expired)
        } else {
            target.parse().map(|target| (target, made)).map_err(|_| LinkFault::Altered)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::RecordId;

    fn secret() -> Secret {
        Secret::new("a secret of some length").unwrap()
    }

    fn grant(target: Target, lifetime: i64) -> LinkGrant {
        LinkGrant { adid: "商店".parse().unwrap(), target, expires: now_ms() + lifetime }
    }

    #[test]
    fn a_link_grant_is_good_for_one_advertiser_and_target_until_it_expires() {
        for target in [Target::Draft, Target::Version(RecordId::generate())] {
            let verdict = |lifetime, adid| {
                LinkGrant::verify(&grant(target, lifetime).encode(&secret()), adid, &secret())
            };
            assert_eq!(verdict(600_000, "商店"), Ok(target));
            assert_eq!(verdict(600_000, "商"), Err(LinkFault::Foreign("商店".parse().unwrap())));
            assert_eq!(verdict(0, "商店"), Err(LinkFault::Expired));
        }
    }

    #[test]
    fn any_altered_character_another_secret_or_another_purpose_voids_a_link_grant() {
        let grant = grant(Target::Draft, 600_000);
        let value = grant.encode(&secret());
        let altered = (0..value.len()).map(|at| {
            format!("{}{}{}", &value[..at], if &value[at..=at] == "A" { "B" } else { "A" }, &value[at + 1..])
        });
        let others = [
            grant.encode(&Secret::new("somebody else's secret").unwrap()),
            seal(&secret(), "grant cookie 1", &(&grant.adid, "draft", grant.expires)),
        ];
        for sealed in altered.chain(others) {
            assert_eq!(LinkGrant::verify(&sealed, "商店", &secret()), Err(LinkFault::Altered), "{sealed}");
        }
    }
}
