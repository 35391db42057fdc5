//! `diff`.

use clap::builder::BoolishValueParser;
use reqwest::Method;
use scriptstore_common::AdvertiserId;
use serde_json::{Map, Value, json};

use super::folder::SyncStatus;
use super::output::{items, text};
use super::target::Target;
use super::version::{Version, number_of};
use super::{Admin, Exit, Report, Result};

#[derive(clap::Args)]
pub(crate) struct Flags {
    #[command(flatten)]
    target: Target,

    /// The old side: draft, release or a version's number or id
    #[arg(long, env = "SCRIPTSTORE_DIFF_FROM", value_name = "SIDE", default_value = "release")]
    from: String,

    /// The new side
    #[arg(long, env = "SCRIPTSTORE_DIFF_TO", value_name = "SIDE", default_value = "draft")]
    to: String,

    /// Exit with 9 if the two sides differ
    #[arg(long, env = "SCRIPTSTORE_DIFF_EXIT_CODE", value_parser = BoolishValueParser::new())]
    exit_code: bool,
}

pub(super) async fn run(admin: &Admin, Flags { target, from, to, exit_code }: Flags) -> Result<Report> {
    let (adid, folder) = target.resolve()?;
    let Report { json: mut diff, mut lines, exit } = compare(admin, &adid, &from, &to).await?;
    if let Some(folder) = folder {
        let sync_status = folder.sync_status(&folder.read()?, admin.draft_if_any(&adid).await?.as_ref())?;
        if sync_status != SyncStatus::Same {
            lines.push(format!(
                "The local files differ from the draft, and are not compared here: {}.",
                sync_status.describe()
            ));
        }
        diff["folder"] = json!(sync_status);
    }
    if let Some(etag) = diff["toEtag"].as_str()
        && admin.send::<Value>(admin.about(&adid, Method::GET, &[])?).await?["requireApproval"] == true
    {
        let version = diff.get("toNumber").map(|number| format!("--version {number} ")).unwrap_or_default();
        lines.push(format!(
            "To approve exactly this, run approve with {version}--etag {}",
            etag.trim_matches('"')
        ));
    }
    Ok(Report { json: diff, lines, exit: if exit_code { exit } else { Exit::Ok } })
}

/// Its `exit` says whether the sides differ.
pub(super) async fn compare(admin: &Admin, adid: &AdvertiserId, from: &str, to: &str) -> Result<Report> {
    let mut names = [from, to].map(str::to_owned);
    let mut of_versions = Vec::new();
    // Before the diff, so that a version's ETag is never that of newer content than the diff shows.
    for (side, name) in ["from", "to"].into_iter().zip(&mut names) {
        let Ok(version) = name.parse::<Version>() else { continue };
        let version: Value = admin.send(version.request(admin, adid, Method::GET)?).await?;
        *name = format!("version {}", number_of(&version));
        for (own, suffix) in [("number", "Number"), ("etag", "Etag")] {
            of_versions.extend(version.get(own).map(|value| (format!("{side}{suffix}"), value.clone())));
        }
    }
    let request = admin.about(adid, Method::GET, &["diff"])?.query(&[("from", from), ("to", to)]);
    let mut diff: Map<_, _> = admin.send(request).await?;
    diff.extend(of_versions);
    let diff = Value::Object(diff);
    let mut lines = Vec::new();
    for kind in ["tag", "trigger", "variable", "template", "setting"] {
        lines.extend(items(&diff[format!("{kind}s")]).iter().flat_map(|change| describe(kind, change)));
    }
    let exit = if lines.is_empty() { Exit::Ok } else { Exit::Different };
    if lines.is_empty() {
        lines.push(format!("No differences between {}.", names.join(" and ")));
    }
    Ok(Report { json: diff, lines, exit })
}

fn describe(kind: &str, change: &Value) -> Vec<String> {
    let mut lines = vec![format!("{} {kind} {}", text(&change["change"]), change["name"])];
    for field in items(&change["fields"]) {
        let (name, from, to) = (text(&field["field"]), &field["from"], &field["to"]);
        match name.as_str() {
            "permissions" => lines.extend(only_in(from, to, '-').chain(only_in(to, from, '+'))),
            "form" => lines.push("  its form differs".to_owned()),
            "rest" => lines.push("  the rest of its file differs".to_owned()),
            _ => lines.push(format!("  {name}: {from} -> {to}")),
        }
    }
    lines.extend(indented(&change["lines"]));
    lines
}

/// The permissions of one side that the other does not have as they are.
fn only_in(side: &Value, other: &Value, sign: char) -> impl Iterator<Item = String> {
    let own = items(side).iter().filter(|it| !items(other).contains(it));
    own.map(move |it| format!("  {sign} permission {}: {}", text(&it["name"]), it["settings"]))
}

/// The lines of a unified diff's hunks, if it is there.
pub(super) fn indented(hunks: &Value) -> impl Iterator<Item = String> {
    // Not `lines`, which would hide a change of line endings.
    hunks.as_str().unwrap_or_default().split_terminator('\n').map(|line| format!("  {line}"))
}
