//! `advertiser approval`, `advertiser delete`, and `unpublish`, which comes before a deletion.

use std::process::ExitCode;

use reqwest::Method;
use scriptstore_common::AdvertiserId;
use serde_json::{Value, json};

use super::target::Target;
use super::{Admin, Call, Exit, Report, Result};

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Say whether a publish needs the approval of a user who is not its author
    Approval(Call<Approval>),
    /// Delete an advertiser that is not live, with its draft, versions and history
    Delete(Call<Delete>),
}

pub(super) fn run(command: Command) -> ExitCode {
    match command {
        Command::Approval(call) => call.run(set_approval),
        Command::Delete(call) => call.run(delete),
    }
}

#[derive(clap::Args)]
pub(crate) struct Approval {
    #[arg(value_parser = ["on", "off"])]
    setting: String,

    #[command(flatten)]
    target: Target,
}

async fn set_approval(admin: &Admin, Approval { setting, target }: Approval) -> Result<Report> {
    let (adid, is_on) = (target.adid()?, setting == "on");
    let request = admin.about(&adid, Method::PATCH, &[])?.json(&json!({ "requireApproval": is_on }));
    let advertiser: Value = admin.send(request).await?;
    let line = format!("A publish of {adid} needs {}approval.", if is_on { "" } else { "no " });
    Ok(Report::new(advertiser, vec![line]))
}

#[derive(clap::Args)]
pub(crate) struct Unpublish {
    /// The advertiser. A folder cannot stand in for it.
    adid: AdvertiserId,
}

pub(super) async fn unpublish(admin: &Admin, Unpublish { adid }: Unpublish) -> Result<Report> {
    admin.perform(admin.about(&adid, Method::DELETE, &["release"])?).await?;
    let line = format!("Nothing of {adid} is live. `rollback` brings it back.");
    Ok(Report::new(json!({ "adid": adid, "unpublished": true }), vec![line]))
}

/// Neither a folder nor a variable can stand in for these: one that was left over must delete nothing.
#[derive(clap::Args)]
pub(crate) struct Delete {
    /// The advertiser
    adid: AdvertiserId,

    /// Confirm that it goes for good
    #[arg(long)]
    yes: bool,
}

async fn delete(admin: &Admin, Delete { adid, yes }: Delete) -> Result<Report> {
    if !yes {
        return Err(Exit::Usage.because(format!(
            "this deletes the draft, the versions and the history of {adid} for good; give --yes to go on"
        )));
    }
    admin.perform(admin.about(&adid, Method::DELETE, &[])?).await?;
    Ok(Report::new(json!({ "adid": adid, "deleted": true }), vec![format!("Deleted advertiser {adid}.")]))
}
