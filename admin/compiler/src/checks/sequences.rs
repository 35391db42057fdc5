//! Refuses sequences that never end, and warns of paused tags in them.

use scriptstore_common::limits::SEQUENCE_TAGS;
use scriptstore_common::message;
use scriptstore_common::model::Container;
use scriptstore_common::wording::{self, quoted};

use super::findings::{Code, Findings, Subject};
use super::graph::{Graph, chain};

pub(super) fn errors(container: &Container, findings: &mut Findings) {
    let sequences = container.sequences();
    let graph = Graph((0..container.tags.len()).map(|at| sequences.steps(at).collect()).collect());
    let lengths = graph.longest_paths();
    for (at, tag) in container.tags.iter().enumerate() {
        if findings.is_full(Code::BadSequence) {
            return;
        }
        let (next, fault) = match lengths[at] {
            Some(length) if length > SEQUENCE_TAGS => {
                let limit = SEQUENCE_TAGS;
                (
                    graph.0[at][0],
                    message!(sequenceTooLong, "starts a sequence of more than {limit} tags", limit),
                )
            }
            Some(_) => continue,
            None => {
                let Some(cycle) = graph.cycle_through(at) else { continue };
                let chain = chain(container, &cycle);
                (cycle[1], message!(sequenceCycle, "is in a cycle of setup and cleanup tags: {chain}", chain))
            }
        };
        let step = tag.body.options.steps().find(|(_, step)| sequences.position(step) == Some(next));
        findings.add(Code::BadSequence, Subject::tag(at, tag), step.map_or("", |(field, _)| field), fault);
    }
}

pub(super) fn warnings(container: &Container, findings: &mut Findings) {
    let sequences = container.sequences();
    for (at, tag) in container.tags.iter().enumerate().filter(|(_, tag)| !tag.body.options.paused) {
        for (field, step) in tag.body.options.steps() {
            if sequences.position(step).is_some_and(|other| sequences.is_paused(other)) {
                let is_needed = field == "setup" && step.stop_on_failure;
                let (step, other) = (wording::step(field), quoted(&step.tag));
                let fault = match is_needed {
                    true => message!(
                        stoppedByPausedStep,
                        "has the {step} tag {tag}, which is paused or stopped, so it never fires",
                        step,
                        tag = other
                    ),
                    false => message!(
                        firesWithoutPausedStep,
                        "has the {step} tag {tag}, which is paused or stopped, so it fires without it",
                        step,
                        tag = other
                    ),
                };
                findings.add(Code::PausedInSequence, Subject::tag(at, tag), field, fault);
            }
        }
    }
}
