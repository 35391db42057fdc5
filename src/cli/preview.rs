//! `preview`.

use reqwest::Method;
use serde_json::{Value, json};

use super::output::text;
use super::target::Target;
use super::version::Version;
use super::{Admin, Report, Result};

#[derive(clap::Args)]
pub(crate) struct Flags {
    /// The page to open
    url: String,

    #[command(flatten)]
    target: Target,

    /// A saved version's number or id, in place of the draft
    #[arg(long, env = "SCRIPTSTORE_PREVIEW_VERSION")]
    version: Option<Version>,

    /// How long the link works; by default, 40 minutes
    #[arg(long, env = "SCRIPTSTORE_PREVIEW_SECONDS")]
    seconds: Option<u32>,
}

pub(super) async fn run(admin: &Admin, Flags { url, target, version, seconds }: Flags) -> Result<Report> {
    let body = json!({ "url": url, "version": version, "seconds": seconds });
    let link: Value =
        admin.send(admin.about(&target.adid()?, Method::POST, &["previews"])?.json(&body)).await?;
    let lines = vec![text(&link["url"])];
    Ok(Report::new(link, lines))
}
