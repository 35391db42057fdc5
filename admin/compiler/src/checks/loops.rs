//! Warns of a tag that pushes an event which leads back to it. It goes by the look of the text.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use regex::{Regex, RegexBuilder};

use scriptstore_common::message;
use scriptstore_common::model::{Container, Op, Rule, RuleType};
use scriptstore_common::wording::quoted;

use super::findings::{Code, Findings, Place, Subject};
use super::graph::{Graph, chain};

/// Each is compared with every trigger.
const MOST_EVENTS: usize = 500;
/// As the runtime's `Event` variable, which gives whatever name fired the tag.
const SAME_EVENT: &str = "{{Event}}";

/// `gtag("event", NAME` or `event: NAME`.
static PUSH: LazyLock<Option<Regex>> = LazyLock::new(|| {
    let start = r#"\bgtag\s*\(\s*["'`]event["'`]\s*,|[{,]\s*["']?event["']?\s*:"#;
    Regex::new(&format!(r#"(?:{start})\s*(?:["'`]([^"'`\\\n]{{1,200}})["'`]|(\{{\{{Event\}}\}}))"#)).ok()
});

/// The names of the events that a script pushes, each with its offset.
fn pushed(script: &str) -> impl Iterator<Item = (usize, &str)> {
    let pattern = PUSH.as_ref().filter(|_| script.contains("dataLayer") || script.contains("gtag"));
    let names =
        pattern.into_iter().flat_map(|it| it.captures_iter(script)).filter_map(|it| it.get(1).or(it.get(2)));
    names.map(|name| (name.start(), name.as_str()))
}

/// Whether the trigger's own comparison takes an event of a name. Its conditions may yet refuse it.
fn name_test(rule: &Rule) -> impl Fn(&str) -> bool {
    let builder =
        || RegexBuilder::new(&rule.value).case_insensitive(rule.ignore_case).size_limit(1 << 16).build().ok();
    let pattern = (rule.op == Op::Regex).then(builder).flatten();
    let fold = |text: &str| if rule.ignore_case { text.to_lowercase() } else { text.to_owned() };
    let value = fold(&rule.value);
    move |name| {
        let matches = match (rule.op, &pattern) {
            _ if rule.op == Op::None || value.is_empty() => return true,
            (Op::Equals, _) => fold(name) == value,
            (Op::Contains, _) => fold(name).contains(&value),
            (Op::StartsWith, _) => fold(name).starts_with(&value),
            (Op::EndsWith, _) => fold(name).ends_with(&value),
            (_, Some(pattern)) => pattern.is_match(name),
            _ => return false,
        };
        matches != rule.negate
    }
}

pub(super) fn check(container: &Container, findings: &mut Findings) {
    let Container { tags, triggers, .. } = container;
    let sequences = container.sequences();
    // Its nodes are the tags, then the triggers, then the names of events.
    let mut graph = Graph(vec![Vec::new(); tags.len() + triggers.len()]);
    let mut events = BTreeMap::new();
    let mut pushes = Vec::new();
    for (at, tag) in container.live_tags() {
        let mut listens = tag
            .body
            .triggers
            .iter()
            .filter_map(|index| Some((index.of(triggers)?, tags.len() + index.0 as usize)))
            .filter(|(it, _)| it.rule.rule_type == RuleType::DataLayerEvent)
            .map(|(_, node)| node)
            .peekable();
        let own = listens.peek().copied();
        listens.for_each(|node| graph.0[node].push(at));
        graph.0[at].extend(sequences.steps(at).filter(|&other| !sequences.is_paused(other)));
        for (offset, name) in pushed(&tag.body.script) {
            let node = match events.get(name) {
                _ if name == SAME_EVENT => own,
                Some(&node) => Some(node),
                None if events.len() == MOST_EVENTS => None,
                None => {
                    graph.0.push(Vec::new());
                    Some(*events.entry(name).or_insert(graph.0.len() - 1))
                }
            };
            if let Some(node) = node.filter(|node| !graph.0[at].contains(node)) {
                graph.0[at].push(node);
                pushes.push((at, node, offset, name));
            }
        }
    }
    for (trigger, node) in triggers.iter().zip(tags.len()..) {
        if !graph.0[node].is_empty() && !events.is_empty() {
            let takes = name_test(&trigger.rule);
            events.iter().filter(|(name, _)| takes(name)).for_each(|(_, &event)| graph.0[event].push(node));
        }
    }
    let lengths = graph.longest_paths();
    let suspects = pushes.chunk_by(|one, other| one.0 == other.0).filter(|own| lengths[own[0].0].is_none());
    // Each search may go through the whole graph.
    for own in suspects.take(MOST_EVENTS) {
        let (at, tag) = (own[0].0, &tags[own[0].0]);
        let Some(cycle) = graph.cycle_through(at) else { continue };
        let Some(&(_, _, offset, name)) = own.iter().find(|push| push.1 == cycle[1]) else { continue };
        let fault = message!(
            eventLoop,
            "pushes the event {event}, which leads back to it ({chain}); it will not fire again for that",
            event = quoted(name),
            chain = chain(container, &cycle)
        );
        findings.add_at(
            Code::Loop,
            Subject::tag(at, tag),
            &Place { field: "script", text: &tag.body.script, offset },
            fault,
        );
        if findings.is_full(Code::Loop) {
            return;
        }
    }
}
