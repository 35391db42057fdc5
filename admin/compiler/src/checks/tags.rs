//! Warns of tags that cannot fire, or that load something over plain HTTP.

use scriptstore_common::json::abridge;
use scriptstore_common::model::{Container, Op, Rule, RuleType};
use scriptstore_common::wording::quoted;
use scriptstore_common::{message, now_ms};

use super::findings::{Code, Findings, Place, Subject};
use super::insecure;

/// Such as the trigger with which an import holds a tag.
fn is_always_true(container: &Container, rule: &Rule) -> bool {
    let is_any_url =
        rule.rule_type == RuleType::PageUrl && rule.op == Op::Contains && rule.value == "/" && !rule.negate;
    let is_any_event = rule.rule_type == RuleType::Always && container.settings.gtm.is_none();
    rule.conditions.is_empty() && (is_any_url || is_any_event)
}

pub(super) fn check(container: &Container, findings: &mut Findings) {
    let (now, sequences) = (now_ms(), container.sequences());
    let has_turn = sequences.reached(|at| !container.tags[at].body.triggers.is_empty(), |_| true);
    for (at, tag) in container.tags.iter().enumerate().filter(|(_, tag)| !tag.body.options.paused) {
        let (subject, text) = (Subject::tag(at, tag), tag.body.script.as_str());
        if !has_turn[at] {
            let fault = message!(noTrigger, "has no trigger, so it never fires");
            findings.add(Code::NoTrigger, subject, "triggers", fault);
        }
        let mut blockers = tag.body.block_triggers.iter().filter_map(|index| index.of(&container.triggers));
        if let Some(trigger) = blockers.find(|it| is_always_true(container, &it.rule)) {
            let trigger = quoted(&trigger.name);
            let fault = message!(alwaysBlocked, "is always blocked by {trigger}, so it never fires", trigger);
            findings.add(Code::AlwaysBlocked, subject, "blockTriggers", fault);
        }
        if tag.body.options.ends_at.is_some_and(|end| end <= now) {
            let fault = message!(scheduleEnded, "has a schedule that has ended");
            findings.add(Code::ScheduleEnded, subject, "endsAt", fault);
        }
        for (offset, host) in insecure::resources(text) {
            let host = abridge(host, 80);
            let fault = message!(
                insecureResource,
                "uses http://{host}, which an HTTPS page may refuse to load",
                host
            );
            findings.add_at(Code::InsecureResource, subject, &Place { field: "script", text, offset }, fault);
        }
    }
}
