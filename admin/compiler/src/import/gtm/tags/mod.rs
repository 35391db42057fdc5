//! Converts tags, and pauses those that need something that could not be converted.

mod consent;
mod content;
mod options;
mod sequences;

use std::collections::BTreeSet;

use scriptstore_common::json::abridge;
use scriptstore_common::model::{Tag, TriggerIndex};
use scriptstore_common::{limits, message};

use super::export::{self, Version};
use super::list::List;
use super::parameter::Text;
use super::reader::Reader;
use super::triggers::{HOLD, Triggers};
use super::variables::Variables;
use super::{PAUSE_REASON_CHARS, RETIRED, Reason, checks, quoted};
use crate::import::report::{Outcome, Subject};

const MOST_REASONS: usize = 10;

/// What there is to say about one tag.
#[derive(Default)]
struct Findings {
    changes: Vec<Reason>,
    /// Firing triggers that it has lost: without them it fires less.
    losses: Vec<Reason>,
    /// Anything else that it has lost: without that it might fire more, or send the wrong data.
    faults: Vec<Reason>,
}

/// One of the export's tags, on its way.
struct Entry<'a> {
    exported: &'a export::Tag,
    /// Or why it is left out.
    tag: Result<Tag, Reason>,
    findings: Findings,
    sets_consent: bool,
    reads_consent: bool,
}

impl Entry<'_> {
    /// Whether it ran in GTM, and does not here.
    fn is_lost(&self) -> bool {
        let Findings { losses, faults, .. } = &self.findings;
        !self.exported.paused.0 && (self.tag.is_err() || !losses.is_empty() || !faults.is_empty())
    }
}

pub(super) fn convert(version: &Version, triggers: &mut Triggers, variables: &mut Variables) -> List<Tag> {
    let mut list = List::new(Subject::Tag, limits::TAGS);
    let mut entries: Vec<_> =
        version.tag.iter().map(|tag| enter(tag, &mut list, triggers, variables)).collect();
    let setups = sequences::link(&mut entries);
    sequences::hold_dependants(&mut entries, &setups);
    if let Some(note) = consent::hold_governed(&mut entries) {
        list.notes.insert(0, note);
        sequences::hold_dependants(&mut entries, &setups);
    }
    // Each has had its place kept, so that no sequence names a tag for which there is no room.
    list.items.clear();
    entries.into_iter().for_each(|entry| finish(entry, &mut list, triggers));
    list
}

fn enter<'a>(
    exported: &'a export::Tag,
    list: &mut List<Tag>,
    triggers: &mut Triggers,
    variables: &mut Variables,
) -> Entry<'a> {
    let is_first = exported.firing_trigger_id.iter().any(|id| triggers.is_consent_init(id));
    let sets_consent = consent::is_set_by(exported, is_first, variables.templates);
    let (mut reader, mut findings) = (Reader::new(variables), Findings::default());
    let tag = list.has_room().and_then(|()| content::of(exported, &mut reader)).and_then(|body| {
        let annotations = reader.variables.version.annotations(&exported.parent_folder_id, &exported.notes);
        let mut tag = Tag { annotations, ..Tag::new(list.claim_own(&exported.name), body) };
        findings.faults.extend(reader.or_fault(()).err());
        findings.changes.append(&mut reader.changes);
        options::set(exported, &mut tag.body.options, &mut findings);
        checks::tag(&tag)?;
        tag.body.triggers = indexes(&exported.firing_trigger_id, triggers, &mut reader, &mut findings.losses);
        tag.body.block_triggers =
            indexes(&exported.blocking_trigger_id, triggers, &mut reader, &mut findings.faults);
        list.push(tag.clone()).map(|_| tag)
    });
    let reads_consent =
        reader.reads_consent || tag.as_ref().is_ok_and(|tag| !tag.body.options.consent.is_empty());
    Entry { exported, tag, findings, sets_consent, reads_consent }
}

fn indexes(
    ids: &[Text],
    triggers: &mut Triggers,
    reader: &mut Reader,
    lost: &mut Vec<Reason>,
) -> Vec<TriggerIndex> {
    let mut seen = BTreeSet::new();
    let found = ids.iter().filter(|id| seen.insert(&***id)).filter_map(|id| {
        let keep = |reason| lost.extend((lost.len() < MOST_REASONS).then_some(reason));
        let trigger = triggers.get(id, reader.variables).map_err(keep).ok()?;
        reader.reads_consent |= trigger.reads_consent;
        Some(trigger.index)
    });
    found.collect()
}

fn finish(Entry { exported, tag, findings, .. }: Entry, list: &mut List<Tag>, triggers: &mut Triggers) {
    let (name, Findings { changes, losses, faults }) = (&*exported.name, findings);
    let mut tag = match tag {
        Ok(tag) => tag,
        Err(reason) => {
            return list.note(
                name,
                if reason == RETIRED { Outcome::Retired } else { Outcome::LeftOut },
                reason,
            );
        }
    };
    tag.body.block_triggers.extend((!faults.is_empty()).then(|| triggers.hold()));
    let held = faults.iter().take(MOST_REASONS).map(|reason| {
        message!(heldToo, "{reason}; the trigger {trigger} blocks it too", reason, trigger = quoted(HOLD))
    });
    let mut reasons: Vec<_> = held.chain(losses.into_iter().take(MOST_REASONS)).collect();
    reasons.iter().for_each(|reason| list.note(name, Outcome::Paused, reason.clone()));
    changes.into_iter().take(MOST_REASONS).for_each(|change| list.note(name, Outcome::Changed, change));
    reasons.extend(exported.paused.0.then_some(message!(pausedInGtm, "it was paused in Google Tag Manager")));
    tag.body.options.paused = !reasons.is_empty();
    let lines: Vec<&str> = reasons.iter().map(|reason| &**reason).collect();
    tag.pause_reason = abridge(&lines.join("\n"), PAUSE_REASON_CHARS);
    list.items.push(tag);
}
