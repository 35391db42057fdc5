//! `status`.

use reqwest::Method;
use scriptstore_common::AdvertiserId;
use serde::Deserialize;
use serde_json::{Value, json};

use super::admin::Draft;
use super::output::{counted, text};
use super::target::Target;
use super::{Admin, Report, Result};

const EDGES_PER_PAGE: usize = 100;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Advertiser {
    name: String,
    live: Option<Value>,
    draft_differs: bool,
    snippet: String,
    draft: Option<Draft>,
}

pub(super) async fn run(admin: &Admin, target: Target) -> Result<Report> {
    let (adid, folder) = target.resolve()?;
    let Advertiser { name, live, draft_differs, snippet, draft } =
        admin.send(admin.about(&adid, Method::GET, &[])?.query(&[("include", "draft")])).await?;
    let sync_status = folder.map(|folder| folder.sync_status(&folder.read()?, draft.as_ref())).transpose()?;
    let edges = edges(admin, &adid).await?;

    let release = live
        .as_ref()
        .map(|live| format!("version {} {}, by {}", text(&live["version"]), live["name"], text(&live["by"])));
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
        format!("Edges:      {current} of {} up to date", counted(edges.len(), "edge")),
        format!("Snippet:    {snippet}"),
    ];
    lines.extend(sync_status.map(|sync_status| format!("Folder:     {}", sync_status.describe())));
    let json = json!({
        "adid": adid, "name": name, "live": live, "etag": draft.map(|draft| draft.etag),
        "draftDiffers": draft_differs, "folder": sync_status, "edges": edges, "snippet": snippet,
    });
    Ok(Report::new(json, lines))
}

async fn edges(admin: &Admin, adid: &AdvertiserId) -> Result<Vec<Value>> {
    let mut edges = Vec::new();
    for page in 1.. {
        let request = admin.request(Method::GET, &["edges"])?.query(&[("adid", adid)]);
        edges.extend(
            admin.send::<Vec<Value>>(request.query(&[("page", page), ("perPage", EDGES_PER_PAGE)])).await?,
        );
        if edges.len() != page * EDGES_PER_PAGE {
            break;
        }
    }
    Ok(edges)
}
