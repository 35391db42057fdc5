//! What depends on each trigger, variable and template.

use scriptstore_common::model::{Container, Invalid};
use serde::Serialize;
use utoipa::ToSchema;

use super::ItemKind;
use super::content::{Content, within_limit};

#[derive(Debug, Serialize, ToSchema)]
pub struct Uses {
    /// The triggers, then the variables, then the templates.
    items: Vec<ItemUses>,
}

#[derive(Debug, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct ItemUses {
    kind: ItemKind,
    name: String,
    /// The other items that name it.
    used_by: Vec<ItemName>,
    /// No tag reaches it, directly or through others. A paused tag counts too.
    unused: bool,
}

#[derive(Debug, Serialize, ToSchema)]
struct ItemName {
    kind: ItemKind,
    name: String,
}

pub fn uses(container: Container) -> Result<Uses, Invalid> {
    let tags = container.tags.len();
    let content = Content::of(container)?;
    let mut users = vec![Vec::new(); content.items.len()];
    for (at, item) in content.items.iter().enumerate() {
        content
            .needs(at)
            .into_iter()
            .filter(|&used| used != at)
            .for_each(|used| users[used].push(item.key()));
    }
    within_limit(users.iter().flatten().map(|(_, name)| name.len()))?;
    let reached = content.reached(0..tags, |_| true);
    let items = content.items.iter().zip(users).enumerate().skip(tags).map(|(at, (item, users))| {
        let (kind, name) = item.key();
        let used_by =
            users.into_iter().map(|(kind, name)| ItemName { kind, name: name.to_owned() }).collect();
        ItemUses { kind, name: name.to_owned(), used_by, unused: !reached.contains(&at) }
    });
    Ok(Uses { items: items.collect() })
}
