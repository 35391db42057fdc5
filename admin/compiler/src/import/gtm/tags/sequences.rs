//! Setup and cleanup tags. A tag is held if the import has lost its setup tag.

use std::collections::HashMap;

use scriptstore_common::model::SequenceStep;
use scriptstore_common::{limits, message};

use super::Entry;
use crate::import::gtm::{RETIRED, quoted};

/// Gives the tags their steps, and for each the position of its setup tag.
pub(super) fn link(entries: &mut [Entry]) -> Vec<Option<usize>> {
    let positions: HashMap<_, _> =
        entries.iter().enumerate().rev().map(|(at, it)| (&*it.exported.name, at)).collect();
    let steps = entries.iter().map(|Entry { exported, .. }| {
        let setup = exported.setup_tag.first().map(|it| (&*it.tag_name, it.stop_on_setup_failure.0));
        [setup, exported.teardown_tag.first().map(|it| (&*it.tag_name, it.stop_teardown_on_failure.0))]
    });
    let steps: Vec<_> = steps.collect();
    let targets: Vec<_> = steps.iter().map(|own| own.map(|step| positions.get(step?.0).copied())).collect();
    let too_long = too_long(&targets);
    for (at, own) in steps.into_iter().enumerate() {
        let [setup, cleanup] = [0, 1].map(|side| {
            let (name, stop_on_failure) = own[side]?;
            let other = targets[at][side].map(|other| {
                entries[other].tag.as_ref().map(|tag| tag.name.clone()).map_err(|it| *it == RETIRED)
            });
            let (findings, name) = (&mut entries[at].findings, quoted(name));
            match other {
                _ if too_long[at] => findings
                    .faults
                    .push(message!(sequenceUnending, "its sequence leads back to itself, or is too long")),
                Some(Ok(tag)) => return Some(SequenceStep { tag, stop_on_failure }),
                _ if side == 1 => findings.changes.push(message!(
                    cleanupTagLost,
                    "its cleanup tag {name} is not in the draft",
                    name
                )),
                Some(Err(true)) => {
                    findings.changes.push(message!(setupTagRetired, "its setup tag {name} is retired", name))
                }
                _ => findings.faults.push(message!(
                    setupTagLost,
                    "its setup tag {name} is not in the draft",
                    name
                )),
            }
            None
        });
        if let Ok(tag) = &mut entries[at].tag {
            (tag.body.options.setup, tag.body.options.cleanup) = (setup, cleanup);
        }
    }
    targets.iter().zip(too_long).map(|([setup, _], is_cut)| setup.filter(|_| !is_cut)).collect()
}

/// For each tag, whether a chain of more tags than the limit starts at it. A cycle is such a chain.
fn too_long(targets: &[[Option<usize>; 2]]) -> Vec<bool> {
    (0..limits::SEQUENCE_TAGS).fold(vec![true; targets.len()], |goes_on, _| {
        targets.iter().map(|own| own.iter().flatten().any(|&other| goes_on[other])).collect()
    })
}

pub(super) fn hold_dependants(entries: &mut [Entry], setups: &[Option<usize>]) {
    for at in 0..entries.len() {
        let mut chain = std::iter::successors(setups[at], |&other| setups[other]);
        let lost = chain.find(|&other| entries[other].tag.is_ok() && entries[other].is_lost());
        if let Some(other) = lost.filter(|_| entries[at].findings.faults.is_empty()) {
            let name = quoted(&entries[other].exported.name);
            let fault = message!(setupTagPaused, "it runs after the setup tag {name}, which is paused", name);
            entries[at].findings.faults.push(fault);
        }
    }
}
