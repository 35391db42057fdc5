//! The `/manage` routes that write and read the debug cookie, and make preview links.

use percent_encoding::percent_decode_str;
use scriptstore_common::debug::{DebugCookie, Target};

use super::{Call, Failure, Outcome, Reply};
use crate::http::DebugCookies;
use crate::workflow::{LinkLifetime, PageUrl};

/// The version is not looked up, but an entry that is too long would push the others out.
const LONGEST_ENTRY: usize = 64;

pub(super) fn start(call: &Call, entry: &str) -> Outcome {
    let adid = call.adid()?;
    call.workflow.permit_debugging(&adid)?;
    let entry = percent_decode_str(entry).decode_utf8_lossy();
    if entry.len() > LONGEST_ENTRY {
        return Err(Failure::parameter("the version id is too long: an id has 24 hex digits"));
    }
    Reply::cookies(DebugCookies::read(&call.context, &call.request.headers).start(&adid, &entry))
}

pub(super) fn stop(call: &Call) -> Outcome {
    Reply::cookies(DebugCookies::read(&call.context, &call.request.headers).stop(&call.adid()?))
}

pub(super) async fn preview_link(call: &Call) -> Outcome {
    let adid = call.adid()?;
    let page: PageUrl = call.unquoted("url").unwrap_or_default().parse().map_err(Failure::parameter)?;
    let version = call.unquoted("version").map(|id| id.parse()).transpose();
    let version = version.map_err(|_| Failure::parameter("version must be an id of 24 hex digits"))?;
    let lifetime = call.unquoted("seconds").map(|text| LinkLifetime::try_from(text.parse().unwrap_or(0_i64)));
    let lifetime = lifetime.transpose().map_err(Failure::parameter)?.unwrap_or_default();
    let (target, secret) = (version.map_or(Target::Draft, Target::Version), &call.context.settings.secret);
    Reply::data(&call.workflow.preview_link(&adid, target, &page, lifetime, secret).await?)
}

/// The caller has shown credentials, so it needs no grant.
pub(super) async fn release(call: &Call) -> Outcome {
    let adid = call.adid()?;
    let cookie =
        DebugCookie::from_request(call.parameter("cookie").as_deref(), &call.body, &call.request.headers);
    if let Some(target) = cookie.target(adid.as_str())
        && let Some(converted) = call.workflow.converted(&adid, target).await?
    {
        return Reply::data(&converted);
    }
    Reply::data(&call.workflow.release(&adid).await?)
}
