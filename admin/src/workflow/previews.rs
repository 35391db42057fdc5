//! Makes preview links.

use std::str::FromStr;

use scriptstore_common::debug::{LIFETIME_SECONDS, LinkGrant, Target};
use scriptstore_common::{AdvertiserId, Message, Secret, message, now_ms};
use serde::Serialize;
use url::Url;
use utoipa::ToSchema;

use super::deleting::last_deletion;
use super::releases::unpublished;
use super::{Error, Result, Workflow};
use crate::access::Role;
use crate::store::records::Action;

/// It follows the page's own fragment, so a bundle restores the URL by cutting here.
const MARK: &str = "#scriptstore_preview=";
const LONGEST_LIFETIME_SECONDS: i64 = 7 * 24 * 60 * 60;

/// The `http` or `https` address of a page, without any earlier link's grant.
pub(crate) struct PageUrl(String);

impl FromStr for PageUrl {
    type Err = Message;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        let url = Url::parse(text).ok().filter(|url| matches!(url.scheme(), "http" | "https"));
        let url = url.ok_or(message!(
            notAPageUrl,
            "url must be a page's address that starts with http:// or https://"
        ))?;
        Ok(Self(url.as_str().split(MARK).next().unwrap_or_default().to_owned()))
    }
}

/// For how many seconds a link works.
#[derive(Clone, Copy)]
pub(crate) struct LinkLifetime(i64);

impl Default for LinkLifetime {
    fn default() -> Self {
        Self(LIFETIME_SECONDS)
    }
}

impl TryFrom<i64> for LinkLifetime {
    type Error = Message;

    fn try_from(seconds: i64) -> std::result::Result<Self, Self::Error> {
        let allowed = (1..=LONGEST_LIFETIME_SECONDS).contains(&seconds);
        allowed
            .then_some(Self(seconds))
            .ok_or(message!(badLinkLifetime, "seconds must be a whole number from 1 to 604800 (7 days)"))
    }
}

#[derive(Serialize, ToSchema)]
pub(crate) struct PreviewLink {
    pub(crate) url: String,
    pub(crate) grant: String,
    /// In milliseconds since the epoch.
    pub(crate) expires: i64,
}

impl Workflow {
    /// Whether the actor's own browser may be shown what is not published.
    pub(crate) fn permit_debugging(&self, adid: &AdvertiserId) -> Result<()> {
        self.require(Role::Editor, adid)
    }

    pub(crate) async fn preview_link(
        &self,
        adid: &AdvertiserId,
        target: Target,
        page: &PageUrl,
        lifetime: LinkLifetime,
        secret: &Secret,
    ) -> Result<PreviewLink> {
        self.permit_debugging(adid)?;
        let missing = if target == Target::Draft { Error::NO_DRAFT } else { Error::NO_VERSION };
        unpublished(&self.store, adid, target).await?.ok_or(missing)?;
        let expires = now_ms() + lifetime.0 * 1000;
        let grant = LinkGrant { adid: adid.clone(), target, expires };
        // Older edges cannot read a date, so only a link that needs one has it.
        let grant = match last_deletion(&self.store, adid).await? {
            Some(deletion) => grant.encode_dated(secret, now_ms().max(deletion.at + 1)),
            None => grant.encode(secret),
        };
        let version = if let Target::Version(id) = target { Some(id) } else { None };
        self.note(adid, Action::Preview, version, "").await;
        Ok(PreviewLink { url: format!("{}{MARK}{grant}", page.0), grant, expires })
    }
}
