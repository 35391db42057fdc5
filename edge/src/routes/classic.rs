//! `/manage/release`: the release as classic JSON.

use std::borrow::Cow;
use std::sync::Arc;

use http::Method;
use http::request::Parts;
use http_body_util::{BodyExt, LengthLimitError, Limited};
use scriptstore_common::debug::DebugCookie;
use scriptstore_common::{AdvertiserId, classic};

use super::{Answer, Audience, Refusal, RequestBody, Routes, later};
use crate::releases::Document;

/// The body is only ever a cookie's value.
const BODY_BYTES: usize = 16 * 1024;

pub(super) fn is_release_path(path: &str) -> bool {
    path.strip_suffix('/').unwrap_or(path).eq_ignore_ascii_case("/manage/release")
}

/// Whether a classic client, which expects an envelope, may have meant this path for the admin.
pub(super) fn is_admin_path(path: &str) -> bool {
    let first = path.split('/').nth(1).unwrap_or_default();
    first.eq_ignore_ascii_case("manage") || first.eq_ignore_ascii_case("rest")
}

impl Routes {
    pub(super) fn classic(self: &Arc<Self>, head: Parts, body: &[u8]) -> Result<Answer, Refusal> {
        let query_string = head.uri.query().unwrap_or_default();
        let (adid, cookie) = match usual_adid(query_string) {
            Some(adid) => (Cow::Borrowed(adid), None),
            None => {
                let adid = parsed_adid(query_string).map_err(Refusal::bad_parameter)?;
                (Cow::Owned(adid.to_string()), classic::parameter(query_string, "cookie"))
            }
        };
        let cookie = DebugCookie::from_request(cookie.as_deref(), body, &head.headers);
        let audience = if head.method == Method::POST { Audience::OneRequest } else { Audience::Anyone };
        Ok(self.document(adid, Document::Json, audience, &cookie, head.headers))
    }

    pub(super) fn classic_with_body(self: &Arc<Self>, head: Parts, body: impl RequestBody) -> Answer {
        let routes = self.clone();
        later(async move {
            match read(body).await.and_then(|body| routes.classic(head, &body)) {
                Ok(answer) => answer.await.unwrap_or_else(|never| match never {}),
                Err(refusal) => routes.other(refusal.into_response()),
            }
        })
    }
}

async fn read(body: impl RequestBody) -> Result<bytes::Bytes, Refusal> {
    if body.size_hint().lower() > BODY_BYTES as u64 {
        return Err(Refusal::too_large(BODY_BYTES));
    }
    match Limited::new(body, BODY_BYTES).collect().await {
        Ok(collected) => Ok(collected.to_bytes()),
        Err(error) if error.is::<LengthLimitError>() => Err(Refusal::too_large(BODY_BYTES)),
        Err(error) => Err(Refusal::bad_parameter(format!("the body cannot be read: {error}"))),
    }
}

/// Recognises `query={"adid":"ID"}` as clients escape it, which spares a hit the JSON parser.
fn usual_adid(query_string: &str) -> Option<&str> {
    const SPELLINGS: [(&str, &str); 3] = [
        ("query=%7B%22adid%22%3A%22", "%22%7D"),
        ("query=%7B%22adid%22:%22", "%22%7D"),
        ("query={%22adid%22:%22", "%22}"),
    ];
    let adid =
        SPELLINGS.iter().find_map(|(start, end)| query_string.strip_prefix(start)?.strip_suffix(end))?;
    let plain = adid.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_' | b'.'));
    (plain && AdvertiserId::check(adid).is_ok()).then_some(adid)
}

fn parsed_adid(query_string: &str) -> Result<AdvertiserId, String> {
    let query = classic::parameter(query_string, "query").map(|text| classic::parse_query(&text));
    classic::required_adid(&query.transpose()?.unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn the_shortcut_agrees_with_the_parser(
            start in r"query=(%7B|\{)%22adid%22(%3A|:)%22",
            plain in "[a-zA-Z0-9._-]{0,140}",
            odd in r"(%22|%41|\+|\\n|&cookie=|&query=|é)?",
            end in r"%22(%7D|\})",
        ) {
            let query_string = format!("{start}{plain}{odd}{end}");
            if let Some(adid) = usual_adid(&query_string) {
                prop_assert_eq!(parsed_adid(&query_string), Ok(adid.parse().unwrap()));
                prop_assert_eq!(classic::parameter(&query_string, "cookie"), None);
            }
        }
    }

    #[test]
    fn the_shortcut_takes_what_encode_uri_component_writes() {
        assert_eq!(usual_adid("query=%7B%22adid%22%3A%22234%22%7D"), Some("234"));
    }
}
