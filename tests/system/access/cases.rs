//! What each route needs, and what it tells those who lack it.

use reqwest::Method;
use serde_json::{Value, json};

use super::target::{PASSWORD, Target};
use crate::support::{TEMPLATE, container};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Outcome {
    Done,
    /// A classic answer that found no record: `[]`, `null`, `"n":0` or code 6.
    Nothing,
    Status(u16),
}
use Outcome::{Done, Nothing, Status};

#[derive(Clone)]
pub(super) struct Case {
    pub(super) method: Method,
    pub(super) path: String,
    /// The least role, or `None` if the route needs no credentials.
    pub(super) role: Option<&'static str>,
    /// For a lower role.
    pub(super) below: Outcome,
    /// For a caller who has the role, but for other advertisers. Everyone gets it where no role is needed.
    pub(super) foreign: Outcome,
    pub(super) body: Option<Body>,
    /// It succeeds only for an advertiser that has nothing yet.
    pub(super) creates: bool,
    /// It takes the advertiser out of everyone's rights.
    pub(super) deletes: bool,
}

type Body = fn(&Target) -> Value;

const ANYONE: Option<&str> = None;
const VIEWER: Option<&str> = Some("viewer");
const EDITOR: Option<&str> = Some("editor");
const PUBLISHER: Option<&str> = Some("publisher");
const OWNER: Option<&str> = Some("owner");

const NONE: Option<Body> = None;
const NAME: Option<Body> = Some(|target| json!({ "name": target.unique }));
const VERSION: Option<Body> = Some(|target| json!({ "version": target.version }));
const VID: Option<Body> = Some(|target| json!({ "adid": target.adid, "vid": target.version }));
const PAGE: Option<Body> = Some(|_| json!({ "url": "https://pages.example/" }));
const ROLE: Option<Body> = Some(|_| json!({ "role": "editor" }));
const LOGIN: Option<Body> = Some(|_| json!({ "name": "visitor", "password": PASSWORD }));
const SETUP: Option<Body> = Some(|_| json!({ "grant": "wrong", "name": "first", "password": PASSWORD }));
const BATCH: Option<Body> = Some(|_| json!({ "operations": [{ "method": "GET", "path": "/advertisers" }] }));
const SOURCE: Option<Body> = Some(|_| json!({ "source": TEMPLATE }));
const COPY: Option<Body> = Some(|target| json!({ "from": target.adid, "tags": ["sale"] }));
const RENAME: Option<Body> = Some(|_| json!({ "kind": "tag", "from": "sale", "to": "renamed" }));
const TOKEN: Option<Body> =
    Some(|target| json!({ "name": target.unique, "role": "viewer", "advertisers": [target.adid] }));
const USER: Option<Body> = Some(
    |target| json!({ "name": target.unique, "password": PASSWORD, "role": "viewer", "advertisers": [target.adid] }),
);
const CONTENT: Option<Body> = Some(|target| {
    let mut content = container("changed");
    content["adid"] = target.adid.as_str().into();
    content
});

/// Methods, path, least role, what a foreigner gets, and body.
type Row = (&'static str, &'static str, Option<&'static str>, Outcome, Option<Body>);

const API: &[Row] = &[
    ("GET", "/openapi.json", ANYONE, Done, NONE),
    ("GET HEAD", "/advertisers", VIEWER, Done, NONE),
    ("POST", "/advertisers", EDITOR, Status(403), CONTENT),
    ("GET", "/advertisers/{adid}", VIEWER, Status(404), NONE),
    ("PATCH", "/advertisers/{adid}", EDITOR, Status(404), NAME),
    ("DELETE", "/advertisers/{adid}", OWNER, Status(404), NONE),
    ("GET", "/advertisers/{adid}/draft", VIEWER, Status(404), NONE),
    ("PUT", "/advertisers/{adid}/draft", EDITOR, Status(404), CONTENT),
    ("GET", "/advertisers/{adid}/draft/check", VIEWER, Status(404), NONE),
    ("POST", "/advertisers/{adid}/draft/check", VIEWER, Status(404), CONTENT),
    ("POST", "/advertisers/{adid}/draft/load", EDITOR, Status(404), VERSION),
    ("GET", "/advertisers/{adid}/draft/uses", VIEWER, Status(404), NONE),
    ("POST", "/advertisers/{adid}/draft/copy", EDITOR, Status(404), COPY),
    ("POST", "/advertisers/{adid}/draft/revert", EDITOR, Status(404), Some(|_| json!({ "tags": ["sale"] }))),
    ("POST", "/advertisers/{adid}/draft/rename", EDITOR, Status(404), RENAME),
    ("GET HEAD", "/advertisers/{adid}/versions", VIEWER, Status(404), NONE),
    ("POST", "/advertisers/{adid}/versions", EDITOR, Status(404), NAME),
    ("GET", "/advertisers/{adid}/versions/{id}", VIEWER, Status(404), NONE),
    ("PATCH DELETE", "/advertisers/{adid}/versions/{id}", EDITOR, Status(404), NAME),
    ("GET", "/advertisers/{adid}/diff", VIEWER, Status(404), NONE),
    ("GET", "/advertisers/{adid}/export", VIEWER, Status(404), NONE),
    ("POST", "/advertisers/{adid}/import", EDITOR, Status(404), CONTENT),
    ("GET", "/advertisers/{adid}/release", VIEWER, Status(404), NONE),
    ("POST DELETE", "/advertisers/{adid}/release", PUBLISHER, Status(404), NONE),
    ("POST", "/advertisers/{adid}/release", PUBLISHER, Status(404), VERSION),
    ("POST", "/advertisers/{adid}/rollback", PUBLISHER, Status(404), NONE),
    ("POST", "/advertisers/{adid}/tags/{name}/pause", PUBLISHER, Status(404), NONE),
    ("GET", "/advertisers/{adid}/approval", VIEWER, Status(404), NONE),
    ("POST DELETE", "/advertisers/{adid}/approval", PUBLISHER, Status(404), NONE),
    ("POST", "/advertisers/{adid}/previews", EDITOR, Status(404), PAGE),
    ("GET PUT DELETE", "/advertisers/{adid}/debugging", EDITOR, Status(404), NONE),
    ("GET HEAD", "/advertisers/{adid}/history", VIEWER, Status(404), NONE),
    ("GET HEAD", "/edges", VIEWER, Done, NONE),
    ("GET", "/templates", VIEWER, Done, NONE),
    ("POST", "/templates/describe", VIEWER, Done, SOURCE),
    ("POST", "/batch", VIEWER, Done, BATCH),
    ("GET HEAD", "/users", OWNER, Done, NONE),
    ("POST", "/users", OWNER, Status(403), USER),
    ("GET DELETE", "/users/{id}", OWNER, Status(404), NONE),
    ("PATCH", "/users/{id}", OWNER, Status(404), ROLE),
    ("GET HEAD", "/tokens", VIEWER, Done, NONE),
    ("POST", "/tokens", VIEWER, Status(403), TOKEN),
    ("GET DELETE", "/tokens/{id}", OWNER, Status(404), NONE),
    ("POST", "/setup", ANYONE, Status(403), SETUP),
    ("POST", "/session", ANYONE, Done, LOGIN),
    ("GET DELETE", "/session", VIEWER, Done, NONE),
];

const CLASSIC: &[Row] = &[
    ("GET", "/rest/draft", VIEWER, Nothing, NONE),
    ("POST PUT", "/rest/draft", EDITOR, Status(403), CONTENT),
    ("DELETE", "/rest/draft", EDITOR, Nothing, NONE),
    ("GET", "/rest/draft/{id}", VIEWER, Nothing, NONE),
    ("PUT DELETE", "/rest/draft/{id}", EDITOR, Nothing, CONTENT),
    ("GET", "/rest/version", VIEWER, Nothing, NONE),
    ("POST", "/rest/version", EDITOR, Status(403), CONTENT),
    ("PUT DELETE", "/rest/version", EDITOR, Nothing, CONTENT),
    ("GET", "/rest/version/{id}", VIEWER, Nothing, NONE),
    ("PUT DELETE", "/rest/version/{id}", EDITOR, Nothing, CONTENT),
    ("GET", "/rest/release", VIEWER, Nothing, NONE),
    ("POST PUT", "/rest/release", PUBLISHER, Status(403), VID),
    (
        "POST",
        "/rest/release",
        PUBLISHER,
        Status(403),
        Some(|target| json!({ "adid": target.adid, "tags": [] })),
    ),
    ("DELETE", "/rest/release", PUBLISHER, Nothing, NONE),
    ("GET", "/rest/release/{id}", VIEWER, Nothing, NONE),
    ("PUT DELETE", "/rest/release/{id}", PUBLISHER, Nothing, VID),
    ("GET POST", "/manage", VIEWER, Status(403), NONE),
    ("GET POST", "/manage/check", VIEWER, Status(403), NONE),
    ("GET POST", "/manage/edges", VIEWER, Status(403), NONE),
    ("GET POST", "/manage/release", VIEWER, Status(403), NONE),
    ("GET POST", "/manage/undebug", VIEWER, Done, NONE),
    ("GET POST", "/manage/export", EDITOR, Status(403), NONE),
    ("GET POST", "/manage/toversion", EDITOR, Nothing, NONE),
    ("GET POST", "/manage/toversion/{id}", EDITOR, Nothing, NONE),
    ("GET POST", "/manage/debug/draft", EDITOR, Status(403), NONE),
    ("GET POST", "/manage/debug/version/{id}", EDITOR, Status(403), NONE),
    ("GET POST", "/manage/preview", EDITOR, Status(403), NONE),
    ("GET POST", "/manage/publish/draft", PUBLISHER, Status(403), NONE),
    ("GET POST", "/manage/publish/version/{id}", PUBLISHER, Nothing, NONE),
];

pub(super) fn cases() -> Vec<Case> {
    let rows = API.iter().map(|row| ("/api/v1", row)).chain(CLASSIC.iter().map(|row| ("", row)));
    let cases = rows.flat_map(|(base, &(methods, path, role, foreign, body))| {
        methods.split(' ').map(move |method| Case {
            method: method.parse().unwrap(),
            path: format!("{base}{path}"),
            role,
            // Everyone has tokens of their own, among which another's is not found.
            below: Status(if path == "/tokens/{id}" { 404 } else { 403 }),
            foreign,
            body,
            creates: method == "POST" && ["/advertisers", "/rest/draft"].contains(&path),
            deletes: (method, path) == ("DELETE", "/advertisers/{adid}"),
        })
    });
    cases.collect()
}
