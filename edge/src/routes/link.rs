//! `/p/ADID.js`: the preview for a link's grant, and the exit from debugging by cookie.

use std::sync::Arc;

use http::header::ACCEPT_ENCODING;
use http::header::SET_COOKIE;
use http::request::Parts;
use http::{HeaderMap, HeaderValue};
use scriptstore_common::debug::{DebugCookie, Exit, Grant, LinkFault, LinkGrant};
use scriptstore_common::{Secret, classic};
use serde_json::json;

use super::preview::{Permit, Unavailable};
use super::{Answer, Refusal, Response, Routes, later, negotiate, now, reply, unescaped};
use crate::metrics::Outcome;
use crate::releases::{Document, Form};

const NOTICE: &str = include_str!("notice.js");
/// Each costs a signature check.
const MOST_GRANTS: usize = 32;

impl Routes {
    pub(super) fn link(self: &Arc<Self>, escaped_adid: &str, head: &Parts) -> Result<Answer, Refusal> {
        let adid = unescaped(escaped_adid)?.into_owned();
        let parameter = |name| classic::parameter(head.uri.query()?, name);
        if let Some(scheme) = parameter("exit") {
            return Ok(now(self.other(self.exit(&adid, scheme == "https", &head.headers))));
        }
        let grants =
            parameter("grant").ok_or_else(|| Refusal::bad_request("the parameter grant is missing"))?;
        let permit = match granted(&grants, &adid, &self.previews.secret) {
            Ok(permit) => permit,
            Err(fault) => return Ok(now(self.other(refused(&adid, &fault)))),
        };
        let document = Document::Script;
        let form = Form {
            document,
            encoding: negotiate::encoding(negotiate::lines(&head.headers, ACCEPT_ENCODING), document),
        };
        let routes = self.clone();
        Ok(later(async move {
            match routes.previews.fetch(&adid, permit, form).await {
                Ok(body) => {
                    routes.releases.metrics().answered(Outcome::Preview);
                    reply::preview(body, form, permit.target)
                }
                Err(Unavailable::NoSuchTarget) => routes.other(notice(&adid, "gone", None)),
                Err(Unavailable::AdminAway) => routes.other(notice(&adid, "away", None)),
            }
        }))
    }

    /// The page names the scheme, which a proxy in front of the edge would hide.
    fn exit(&self, adid: &str, https: bool, headers: &HeaderMap) -> Response {
        let mut response = reply::script(String::new());
        if self.previews.permitted(adid, &DebugCookie::from_headers(headers), headers).is_some() {
            let cookie = Exit::new(adid, &Grant::from_headers(headers, &self.previews.secret)).header(https);
            response.headers_mut().extend(HeaderValue::try_from(cookie).map(|cookie| (SET_COOKIE, cookie)));
        }
        response
    }
}

/// A bundle cannot tell whose a grant is, so it sends those that it has seen, newest first. The
/// first that is not another advertiser's decides.
fn granted(grants: &str, adid: &str, secret: &Secret) -> Result<Permit, LinkFault> {
    let mut foreign = None;
    for grant in grants.split(',').filter(|grant| !grant.is_empty()).take(MOST_GRANTS) {
        match LinkGrant::verify_dated(grant, adid, secret) {
            Err(fault @ LinkFault::Foreign(_)) => foreign = foreign.or(Some(fault)),
            verdict => return verdict.map(|(target, granted)| Permit { target, granted }),
        }
    }
    Err(foreign.unwrap_or(LinkFault::Altered))
}

fn refused(adid: &str, fault: &LinkFault) -> Response {
    match fault {
        LinkFault::Altered => notice(adid, "altered", None),
        LinkFault::Expired => notice(adid, "expired", None),
        LinkFault::Foreign(owner) => notice(adid, "foreign", Some(owner.as_str())),
    }
}

/// It has the status 200, because a browser runs no other script.
fn notice(adid: &str, fault: &str, owner: Option<&str>) -> Response {
    let data = json!({ "adid": adid, "fault": fault, "owner": owner });
    reply::script(NOTICE.replacen("SCRIPTSTORE_NOTICE", &data.to_string(), 1))
}
