//! How an operator names a version, and how the output does.

use std::fmt;
use std::str::FromStr;

use reqwest::{Method, RequestBuilder};
use scriptstore_common::{AdvertiserId, RecordId};
use serde::Serialize;
use serde_json::Value;

use super::output::text;
use super::{Admin, Result};

#[derive(Clone, Copy, Serialize)]
#[serde(untagged)]
pub(super) enum Version {
    Id(RecordId),
    Number(u32),
}

impl FromStr for Version {
    type Err = &'static str;

    /// An id comes first, since it may be all digits.
    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        let version = text.parse().map(Self::Id).or_else(|_| text.parse().map(Self::Number));
        version.map_err(|_| "it must be a version's number, or its id of 24 hex digits")
    }
}

impl fmt::Display for Version {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Id(id) => id.fmt(formatter),
            Self::Number(number) => number.fmt(formatter),
        }
    }
}

impl Version {
    pub(super) fn request(
        self,
        admin: &Admin,
        adid: &AdvertiserId,
        method: Method,
    ) -> Result<RequestBuilder> {
        admin.about(adid, method, &["versions", &self.to_string()])
    }

    pub(super) fn is_live_in(self, release: &Value) -> bool {
        match self {
            Self::Id(id) => release["version"] == id.to_string(),
            Self::Number(number) => release["number"] == number,
        }
    }
}

/// The number of a version, or of a release's. An older admin gives only the id.
pub(super) fn number_of(answer: &Value) -> String {
    let names = ["number", "version", "id"].map(|key| &answer[key]);
    names.into_iter().find(|name| !name.is_null()).map(text).unwrap_or_default()
}

pub(super) fn draft_or(version: Option<Version>) -> String {
    version.map_or("the draft".to_owned(), |version| format!("version {version}"))
}
