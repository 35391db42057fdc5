//! `pull` and `push`: neither side's changes are lost without `--force`.

use std::path::PathBuf;

use clap::builder::BoolishValueParser;
use reqwest::Method;
use reqwest::header::{IF_MATCH, IF_NONE_MATCH};
use scriptstore_common::AdvertiserId;
use serde_json::json;

use super::admin::Draft;
use super::folder::{Folder, Local, Reading, SyncStatus};
use super::output::counted;
use super::{Admin, Exit, Report, Result};

#[derive(clap::Args)]
pub(crate) struct Pull {
    /// The advertiser
    adid: AdvertiserId,

    /// Where to write; by default, the current folder
    #[arg(env = "SCRIPTSTORE_FOLDER")]
    folder: Option<PathBuf>,

    /// Overwrite local changes that were not pushed
    #[arg(long, env = "SCRIPTSTORE_PULL_FORCE", value_parser = BoolishValueParser::new())]
    force: bool,

    #[command(flatten)]
    reading: Reading,
}

pub(super) async fn pull(admin: &Admin, Pull { adid, folder, force, reading }: Pull) -> Result<Report> {
    let folder = Folder::at(folder.unwrap_or_default(), reading);
    let draft = admin.draft(&adid).await?;
    let local = match folder.has_manifest().then(|| folder.read()).transpose() {
        Ok(local) if force => local,
        Err(_) if force => None,
        Ok(local) => local.map(|local| replaceable(&folder, local, &adid, &draft)).transpose()?,
        Err(failure) => {
            return Err(Exit::Conflict.because(format!("{}; pull --force overwrites it", failure.message)));
        }
    };
    let changes = folder.write(&adid, &draft, local.as_ref(), force)?;
    let line = match (changes.written.len(), changes.removed.len()) {
        (0, 0) => format!("The folder has the draft of {adid} already."),
        (written, removed) => {
            format!("Pulled the draft of {adid}: {} written, {removed} removed.", counted(written, "file"))
        }
    };
    let json =
        json!({ "adid": adid, "etag": draft.etag, "written": changes.written, "removed": changes.removed });
    Ok(Report::new(json, vec![line]))
}

fn replaceable(folder: &Folder, local: Local, adid: &AdvertiserId, draft: &Draft) -> Result<Local> {
    let obstacle = match folder.sync_status(&local, Some(draft))? {
        _ if local.adid != *adid => format!("the folder is for advertiser {}", local.adid),
        SyncStatus::Same | SyncStatus::Behind => return Ok(local),
        sync_status => sync_status.describe().to_owned(),
    };
    Err(Exit::Conflict.because(format!("{obstacle}; pull --force overwrites the folder")))
}

#[derive(clap::Args)]
pub(crate) struct Push {
    /// What to save; by default, the current folder
    #[arg(env = "SCRIPTSTORE_FOLDER")]
    folder: Option<PathBuf>,

    /// Overwrite the draft even if someone has changed it
    #[arg(long, env = "SCRIPTSTORE_PUSH_FORCE", value_parser = BoolishValueParser::new())]
    force: bool,

    #[command(flatten)]
    reading: Reading,
}

pub(super) async fn push(admin: &Admin, Push { folder, force, reading }: Push) -> Result<Report> {
    let folder = Folder::at(folder.unwrap_or_default(), reading);
    let local = folder.read()?;
    let adid = &local.adid;
    let (etag, changed) = match admin.draft_if_any(adid).await? {
        Some(draft) if draft.content == local.content => (draft.etag, false),
        _ => (save(admin, &folder, &local, force).await?.etag, true),
    };
    folder.record_push(&local, &etag)?;
    let line = if changed {
        format!("Pushed the draft of {adid}.")
    } else {
        format!("The draft of {adid} is the same already.")
    };
    Ok(Report::new(json!({ "adid": adid, "etag": etag, "changed": changed }), vec![line]))
}

async fn save(admin: &Admin, folder: &Folder, local: &Local, force: bool) -> Result<Draft> {
    let request = admin.about(&local.adid, Method::PUT, &["draft"])?.json(&local.content);
    let (request, obstacle) = match folder.etag(&local.adid)? {
        _ if force => (request, "others keep changing the draft"),
        Some(etag) => {
            (request.header(IF_MATCH, etag), "the draft has changed since this folder's last pull or push")
        }
        None => (request.header(IF_NONE_MATCH, "*"), SyncStatus::Unrelated.describe()),
    };
    admin.send(request).await.map_err(|failure| match failure.kind {
        Exit::Conflict => {
            Exit::Conflict.because(format!("{obstacle}; pull it, or overwrite it with push --force"))
        }
        _ => local.place(failure),
    })
}
