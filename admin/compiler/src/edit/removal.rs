//! Removes items that are not live, with the protections of the console's delete.

use std::collections::BTreeSet;

use scriptstore_common::model::Invalid;
use scriptstore_common::{Message, message};

use super::content::Content;
use super::effects::Users;
use super::item::{Item, Reference, Role};
use super::wording::{refusals, subject};
use super::{ItemKind, Key};

/// The item without the triggers and the setup and cleanup tags that are gone.
pub(super) fn without(mut item: Item, gone: &BTreeSet<Key>) -> Item {
    for list in item.trigger_lists() {
        list.retain(|name| !gone.contains(&(ItemKind::Trigger, name)));
    }
    if let Item::Tag { tag, .. } = &mut item {
        for step in [&mut tag.body.options.setup, &mut tag.body.options.cleanup] {
            step.take_if(|step| gone.contains(&(ItemKind::Tag, &step.tag)));
        }
    }
    item
}

/// Warns of what the items that stay will lose, or refuses if one cannot do without it.
pub(super) fn losses(
    staying: &[&Item],
    gone: &BTreeSet<Key>,
    draft: &Content,
    live: &Content,
) -> Result<Vec<Message>, Invalid> {
    let (mut losers, mut holders) = (Users::default(), Users::default());
    for &item in staying {
        let references = draft.bound(item);
        let is_gone = |reference: &&Reference| gone.contains(&reference.key());
        let loses_all_members = references.iter().filter(|it| it.role == Role::Member).all(|it| is_gone(&it));
        for &reference in references.iter().filter(is_gone) {
            let is_needed = match reference.role {
                // Without the condition, its trigger would fire more widely.
                Role::Condition => true,
                Role::Member => loses_all_members,
                // If it is live with that name, it goes back to the built-in template.
                Role::Template => {
                    live.get(item.key()).is_none_or(|it| !live.references(it).contains(&reference))
                }
                Role::Fires | Role::Blocks | Role::Step | Role::Text => false,
            };
            (if is_needed { &mut holders } else { &mut losers }).add(reference, item);
        }
    }
    let fault = |(reference, users): (Reference, Message)| {
        let item = subject(reference.key());
        let fault = message!(
            editInUse,
            "{item} is not live and would be removed, but {users} cannot do without it: change or put back that first",
            item,
            users
        );
        (String::new(), fault)
    };
    let faults: Vec<_> = holders.worded().map(fault).collect();
    if faults.is_empty() { Ok(losers.worded().map(warning).collect()) } else { Err(refusals(faults)) }
}

fn warning((reference, users): (Reference, Message)) -> Message {
    let item = subject(reference.key());
    match reference.role {
        Role::Fires => message!(editNoLongerFires, "{item} will no longer fire {users}", item, users),
        Role::Blocks => message!(editNoLongerBlocks, "{item} will no longer block {users}", item, users),
        Role::Member => {
            message!(editNoLongerAwaited, "{users} will fire without waiting for {item}", users, item)
        }
        Role::Step => message!(editNoLongerInSequence, "{users} will run without {item}", users, item),
        Role::Template => {
            message!(editBackToBuiltIn, "{users} will use the built-in {item} again", users, item)
        }
        Role::Condition | Role::Text => {
            message!(editNoLongerGiven, "{users} will no longer get the value of {item}", users, item)
        }
    }
}
