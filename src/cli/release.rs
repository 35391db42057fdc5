//! `publish` and `pause`, and how any change of what is live is reported.

use std::ffi::OsString;

use reqwest::{Method, RequestBuilder};
use scriptstore_common::AdvertiserId;
use serde_json::{Value, json};

use super::folder::SyncStatus;
use super::output::{counted, items, text};
use super::target::Target;
use super::version::{Version, number_of};
use super::wait::{Wait, refuse_ambiguity};
use super::{Admin, Exit, Report, Result, approval};

#[derive(clap::Args)]
pub(crate) struct Publish {
    #[command(flatten)]
    target: Target,

    /// A saved version's number or id, in place of the draft
    #[arg(long, env = "SCRIPTSTORE_PUBLISH_VERSION", conflicts_with_all = ["name", "description"])]
    version: Option<Version>,

    /// A name for the new version
    #[arg(long, env = "SCRIPTSTORE_PUBLISH_NAME")]
    name: Option<String>,

    /// A description for the new version
    #[arg(long, env = "SCRIPTSTORE_PUBLISH_DESCRIPTION")]
    description: Option<String>,

    #[command(flatten)]
    wait: Wait,
}

pub(super) async fn publish(
    admin: &Admin,
    Publish { target, version, name, description, wait }: Publish,
    arguments: &[OsString],
) -> Result<Report> {
    refuse_ambiguity(arguments, &target)?;
    let (adid, folder) = if version.is_some() { (target.adid()?, None) } else { target.resolve()? };
    let mut body = json!({ "version": version, "name": name, "description": description });
    let mut published = None;
    if let Some(folder) = folder {
        let (local, draft) = (folder.read()?, admin.draft_if_any(&adid).await?);
        let sync_status = folder.sync_status(&local, draft.as_ref())?;
        if sync_status != SyncStatus::Same {
            let remedy = if sync_status == SyncStatus::Ahead { "push first" } else { "pull or push first" };
            return Err(Exit::Conflict.because(format!("{}; {remedy}", sync_status.describe())));
        }
        body["draftEtag"] = json!(draft.map(|draft| draft.etag));
        published = Some(local);
    }
    let request = admin.about(&adid, Method::POST, &["release"])?.json(&body);
    let failure = match wait.change(admin, &adid, request, "Published").await {
        Ok(report) => return Ok(report),
        Err(failure) => approval::explain(admin, &adid, version, failure).await,
    };
    Err(match published {
        Some(local) => local.place(failure),
        None => failure,
    })
}

#[derive(clap::Args)]
pub(crate) struct Pause {
    /// The tag's name
    tag: String,

    #[command(flatten)]
    target: Target,

    #[command(flatten)]
    wait: Wait,
}

pub(super) async fn pause(
    admin: &Admin,
    Pause { tag, target, wait }: Pause,
    arguments: &[OsString],
) -> Result<Report> {
    refuse_ambiguity(arguments, &target)?;
    let adid = target.adid()?;
    let request = admin.about(&adid, Method::POST, &["tags", &tag, "pause"])?;
    wait.change(admin, &adid, request, &format!("Paused {tag:?}")).await
}

impl Wait {
    pub(super) async fn change(
        self,
        admin: &Admin,
        adid: &AdvertiserId,
        request: RequestBuilder,
        action: &str,
    ) -> Result<Report> {
        let release: Value = admin.send(request.query(&[("wait", self.seconds)])).await?;
        let mut lines = vec![format!("{action}: version {} of {adid} is live.", number_of(&release))];
        let edges = &release["edges"];
        let is_late = self.seconds.is_some() && edges["complete"] != true;
        let lagging: Vec<_> = items(&edges["lagging"]).iter().map(text).collect();
        lines.extend(self.seconds.map(|seconds| match (is_late, lagging.is_empty()) {
            (false, _) => format!("{} confirmed it.", counted(items(&edges["confirmed"]).len(), "edge")),
            (true, true) => format!("No edge confirmed it within {seconds} s."),
            (true, false) => format!("Not confirmed within {seconds} s by {}.", lagging.join(", ")),
        }));
        Ok(Report { json: release, lines, exit: if is_late { Exit::Unconfirmed } else { Exit::Ok } })
    }
}
