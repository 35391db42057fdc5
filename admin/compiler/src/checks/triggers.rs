//! Warns of triggers that no tag uses, and of comparisons that cannot match.

use scriptstore_common::model::{Container, Op, Rule, RuleType};
use scriptstore_common::wording::quoted;
use scriptstore_common::{Message, limits, message};

use super::findings::{Code, Findings, Subject};
use crate::interpolation::references;

pub(super) fn check(container: &Container, findings: &mut Findings) {
    let used = container.triggers_of(container.tags.iter());
    for (at, trigger) in container.triggers.iter().enumerate() {
        let subject = Subject::trigger(at, trigger);
        if !used.contains(&at) {
            findings.add(Code::UnusedTrigger, subject, "", message!(unusedTrigger, "is used by no tag"));
        }
        for comparison in comparisons(container, &trigger.rule) {
            if let Some((field, reason)) = comparison.why_never_matches() {
                let fault = match comparison.negate {
                    true => message!(
                        alwaysMatches,
                        "has a comparison that is negated and always holds: {reason}",
                        reason
                    ),
                    false => message!(neverMatches, "has a comparison that never matches: {reason}", reason),
                };
                findings.add(Code::NeverMatches, subject, &comparison.field(field), fault);
            }
        }
    }
}

/// A trigger's own comparison, or a condition's.
pub(super) struct Comparison<'a> {
    condition: Option<usize>,
    pub(super) op: Op,
    pub(super) value: &'a str,
    /// Where the operand starts in `value`: a cookie's comes after its name.
    pub(super) start: usize,
    negate: bool,
    of_url: bool,
}

/// Whether a condition's value, or a visibility trigger's selector, is known only on the page.
pub(super) fn holds_variables(container: &Container, value: &str) -> bool {
    container.settings.gtm.is_some() && references(value).next().is_some()
}

/// Those that the runtime makes with fixed values. Many rule types ignore their `op`.
pub(super) fn comparisons<'a>(container: &Container, rule: &'a Rule) -> impl Iterator<Item = Comparison<'a>> {
    use RuleType::{
        Click, Cookie, DataLayerEvent, HistoryChange, PageRestored, PageUrl, Referrer, ScriptError,
    };
    let Rule { rule_type, op, ref value, negate, .. } = *rule;
    let start = match rule_type {
        PageUrl | Referrer => Some(0),
        Click if op != Op::Selector => Some(0),
        Cookie => value.find('=').map(|at| at + 1),
        DataLayerEvent | HistoryChange | PageRestored | ScriptError
            if op != Op::None && !value.is_empty() =>
        {
            Some(0)
        }
        _ => None,
    };
    let of_url = matches!(rule_type, PageUrl | Referrer | Click | HistoryChange | PageRestored);
    let own = start.map(|start| Comparison { condition: None, op, value, start, negate, of_url });
    let conditions = rule.conditions.iter().take(limits::CONDITIONS).enumerate();
    let conditions = conditions.filter(|(_, condition)| !holds_variables(container, &condition.value));
    own.into_iter().chain(conditions.map(|(at, condition)| Comparison {
        condition: Some(at),
        op: condition.op,
        value: &condition.value,
        start: 0,
        negate: condition.negate,
        of_url: false,
    }))
}

impl Comparison<'_> {
    pub(super) fn operand(&self) -> &str {
        &self.value[self.start..]
    }

    /// The path from the trigger to one of this comparison's fields.
    pub(super) fn field(&self, name: &str) -> String {
        self.condition.map_or_else(|| name.to_owned(), |at| format!("conditions/{at}/{name}"))
    }

    /// The field at fault and the reason, if no page can satisfy it.
    fn why_never_matches(&self) -> Option<(&'static str, Message)> {
        let op = self.op.number();
        match self.op {
            // On a condition these are invalid, which is reported already.
            Op::None | Op::Selector if self.condition.is_none() => {
                Some(("op", message!(opComparesNothing, "op {op} compares nothing with this ruleType", op)))
            }
            Op::Less | Op::AtMost | Op::Greater | Op::AtLeast if self.of_url => {
                Some(("op", message!(urlIsNoNumber, "op {op} compares numbers, and a URL is not one", op)))
            }
            Op::Less | Op::AtMost | Op::Greater | Op::AtLeast if !is_number(self.operand()) => {
                let value = quoted(self.operand()).within(40);
                let reason =
                    message!(valueIsNoNumber, "op {op} compares numbers, and {value} is not one", op, value);
                Some(("value", reason))
            }
            _ => None,
        }
    }
}

/// As JavaScript's unary plus reads it.
fn is_number(text: &str) -> bool {
    let text = text.trim();
    let in_radix = |(prefix, radix): (&str, u32)| {
        text.split_at_checked(2).is_some_and(|(start, digits)| {
            start.eq_ignore_ascii_case(prefix) && u128::from_str_radix(digits, radix).is_ok()
        })
    };
    text.parse().is_ok_and(|number: f64| number.is_finite() || text.ends_with("Infinity"))
        || [("0x", 16), ("0o", 8), ("0b", 2)].into_iter().any(in_radix)
}
