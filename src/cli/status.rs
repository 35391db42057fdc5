//! `status`.

use reqwest::Method;
use serde::Deserialize;
use serde_json::{Value, json};

use super::admin::Draft;
use super::output::{counted, text};
use super::target::Target;
use super::version::number_of;
use super::{Admin, Report, Result, approval};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Advertiser {
    name: String,
    live: Option<Value>,
    draft_differs: bool,
    /// An older admin has no such setting.
    #[serde(default)]
    require_approval: bool,
    snippet: String,
    draft: Option<Draft>,
}

pub(super) async fn run(admin: &Admin, target: Target) -> Result<Report> {
    let (adid, folder) = target.resolve()?;
    let Advertiser { name, live, draft_differs, require_approval, snippet, draft } =
        admin.send(admin.about(&adid, Method::GET, &[])?.query(&[("include", "draft")])).await?;
    let sync_status = folder.map(|folder| folder.sync_status(&folder.read()?, draft.as_ref())).transpose()?;
    let edges = || Ok(admin.request(Method::GET, &["edges"])?.query(&[("adid", &adid)]));
    let edges = admin.list(edges, usize::MAX).await?;
    let approval = match draft {
        Some(_) if require_approval => approval::status(admin, &adid, None).await?,
        _ => Value::Null,
    };

    let release = live
        .as_ref()
        .map(|live| format!("version {} {}, by {}", number_of(live), live["name"], text(&live["by"])));
    let draft_is = match draft {
        None => "none",
        Some(_) if draft_differs => "has changes that are not live",
        Some(_) => "the same as what is live",
    };
    let current = edges.iter().filter(|edge| edge["live"] == true && edge["current"] == true).count();
    let mut lines = vec![
        format!("Advertiser: {adid} {name}").trim_end().to_owned(),
        format!("Live:       {}", release.as_deref().unwrap_or("nothing")),
        format!("Draft:      {draft_is}"),
    ];
    lines.extend(approval::authors(&approval).map(|names| format!("Authors:    {names}")));
    lines.extend(require_approval.then(|| format!("Approval:   {}", approval::describe(&approval))));
    lines.extend([
        format!("Edges:      {current} of {} up to date", counted(edges.len(), "edge")),
        format!("Snippet:    {snippet}"),
    ]);
    lines.extend(sync_status.map(|sync_status| format!("Folder:     {}", sync_status.describe())));
    let json = json!({
        "adid": adid, "name": name, "live": live, "etag": draft.map(|draft| draft.etag),
        "draftDiffers": draft_differs, "folder": sync_status, "edges": edges, "snippet": snippet,
        "requireApproval": require_approval, "authors": approval["authors"], "approval": approval["approval"],
    });
    Ok(Report::new(json, lines))
}
