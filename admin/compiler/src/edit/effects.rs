//! Finds where an item would mean something else than it did, because of what is around it after an edit.

use std::collections::BTreeMap;

use scriptstore_common::json::abridge;
use scriptstore_common::model::{ConsentDefault, ConsentSettings, Invalid, Settings};
use scriptstore_common::{Message, message};

use super::content::Content;
use super::item::{Item, Reference, Role};
use super::wording::{refusals, subject, subjects};
use super::{ItemKind, Key};

/// Gathers the items that have each reference, so that one sentence speaks of them all.
#[derive(Default)]
pub(super) struct Users<'a>(BTreeMap<Reference<'a>, (Key<'a>, usize)>);

impl<'a> Users<'a> {
    pub(super) fn add(&mut self, reference: Reference<'a>, user: &'a Item) {
        self.0.entry(reference).and_modify(|(_, others)| *others += 1).or_insert((user.key(), 0));
    }

    pub(super) fn worded(self) -> impl Iterator<Item = (Reference<'a>, Message)> {
        self.0.into_iter().map(|(reference, (first, others))| (reference, subjects(first, others)))
    }
}

/// Warns of names in `items` that stand for an item of `result`, and did not in `origin`.
pub(super) fn captures<'a>(
    items: impl IntoIterator<Item = &'a Item>,
    origin: &Content,
    result: &Content,
) -> Vec<Message> {
    let mut users = Users::default();
    for item in items {
        result.bound(item).difference(&origin.bound(item)).for_each(|&reference| users.add(reference, item));
    }
    let warning = |(Reference { role, name }, users): (Reference, Message)| match role {
        Role::Template => message!(
            editHidesBuiltIn,
            "the draft's own {template} takes the place of the built-in or missing one in {users}",
            template = subject((ItemKind::Template, name)),
            users
        ),
        _ => message!(
            editCapturesText,
            "{text} was plain text in {users}, and now gives a variable's value",
            text = format!("{{{{{}}}}}", abridge(name, 80)),
            users
        ),
    };
    users.worded().map(warning).collect()
}

/// Such a trigger would be valid, but would compare with the braces: a blocking one would stop blocking.
pub(super) fn loses_variables(item: &Item, origin: &Content, destination: &Content) -> bool {
    !destination.follows_gtm()
        && item.key().0 == ItemKind::Trigger
        && origin.bound(item).iter().any(|reference| reference.role == Role::Text)
}

/// Warns of all that makes `items` behave differently in `result` than in `origin`, from which they come.
pub(super) fn of_arrival(
    items: &[&Item],
    origin: &Content,
    result: &Content,
) -> Result<Vec<Message>, Invalid> {
    let fault = |item: &&Item| {
        let fault = message!(
            editNeedsGtm,
            "{trigger} compares with a variable's value, which needs settings.gtm: turn on Google Tag Manager's rules in the draft first",
            trigger = subject(item.key())
        );
        (String::new(), fault)
    };
    let faults: Vec<_> =
        items.iter().filter(|item| loses_variables(item, origin, result)).map(fault).collect();
    if !faults.is_empty() {
        return Err(refusals(faults));
    }
    let has_any = |is_wanted: fn(ItemKind) -> bool| items.iter().any(|item| is_wanted(item.key().0));
    let mut warnings = Vec::new();
    if has_any(|kind| kind != ItemKind::Template) {
        warnings.extend(match (origin.follows_gtm(), result.follows_gtm()) {
            (true, false) => Some(message!(
                editLosesGtm,
                "these items were made for Google Tag Manager's rules, which are off in the draft: events and values named gtm.* do not exist there, so triggers may fire differently"
            )),
            (false, true) => Some(message!(
                editGainsGtm,
                "the draft follows Google Tag Manager's rules, which these items were not made for, so triggers may fire differently"
            )),
            _ => None,
        });
    }
    if has_any(|kind| kind == ItemKind::Tag) && consent(&origin.settings) != consent(&result.settings) {
        warnings.push(message!(
            editOtherConsent,
            "the draft has other consent settings than these tags had, so they may fire for other visitors"
        ));
    }
    warnings.extend(captures(items.iter().copied(), origin, result));
    Ok(warnings)
}

/// With the default that holds if none is set.
fn consent(Settings { consent, gtm }: &Settings) -> ConsentSettings {
    let implied = if gtm.is_some() { ConsentDefault::Granted } else { ConsentDefault::Denied };
    ConsentSettings { default: consent.default.clone().or(Some(implied)), ..consent.clone() }
}
