//! The rules for a trigger.

use std::collections::{HashMap, HashSet};

use super::{Problems, quoted, unknown};
use crate::model::{Op, Repeat, Rule, RuleType, ScrollUnit, Trigger};
use crate::wording::{TRIGGER, item_fault};
use crate::{Message, limits, message};

/// Browsers run a timer of more milliseconds at once.
const LARGEST: i64 = i32::MAX as i64;
/// A visitor takes a longer wait for a dead link.
const LONGEST_WAIT_MS: i64 = 10_000;

impl Problems {
    pub(super) fn trigger(
        &mut self,
        at: usize,
        trigger: &Trigger,
        variables: &HashSet<&str>,
        follows_gtm: bool,
    ) {
        let Trigger { name, rule, .. } = trigger;
        let mut add = |field: &str, fault| {
            self.add(format!("/triggers/{at}/{field}"), item_fault(&TRIGGER, name, fault))
        };
        let is_list = follows_gtm && rule.rule_type == RuleType::ScrollDepth;
        let is_within = |most: f64| {
            let mut numbers = rule.value.split(|c| is_list && c == ',');
            numbers.all(|text| text.trim().parse().is_ok_and(|number| (0.0..=most).contains(&number)))
        };
        let in_pixels = rule.unit == Some(ScrollUnit::Pixels);
        match (rule.rule_type, rule.op) {
            (RuleType::Unknown(number), _) => {
                add("ruleType", message!(unknownRuleType, "has unknown ruleType {number}", number))
            }
            (RuleType::Always, _) => {}
            (_, Op::Unknown(number)) => add("op", message!(unknownOp, "has unknown op {number}", number)),
            (RuleType::ScrollDepth, _) if in_pixels && !is_within(LARGEST as f64) => {
                add(
                    "value",
                    message!(needsPixels, "needs a number of pixels from 0 to {limit}", limit = LARGEST),
                );
            }
            (RuleType::ScrollDepth, _) if !in_pixels && !is_within(100.0) => {
                add("value", message!(needsPercentage, "needs a percentage from 0 to 100"))
            }
            (RuleType::Timer, _) if !is_within(LARGEST as f64) => {
                let limit = LARGEST;
                add(
                    "value",
                    message!(needsMilliseconds, "needs a number of milliseconds from 0 to {limit}", limit),
                );
            }
            (RuleType::Timer, _) if rule.times.is_some_and(|times| times != 1) && is_within(0.0) => {
                add("value", message!(repeatsAtOnce, "repeats, so it needs more than 0 milliseconds"));
            }
            _ => {}
        }
        option_faults(rule).into_iter().for_each(|(field, fault)| add(field, fault));
        for (position, condition) in rule.conditions.iter().enumerate().take(limits::CONDITIONS + 1) {
            if position == limits::CONDITIONS {
                let limit = position;
                add(
                    "conditions",
                    message!(tooManyConditions, "has more conditions than the limit of {limit}", limit),
                );
            }
            if !variables.contains(condition.variable.as_str()) {
                let fault = message!(
                    conditionOnNoVariable,
                    "has a condition on {variable}, which is no variable",
                    variable = quoted(&condition.variable)
                );
                add(&format!("conditions/{position}/variable"), fault);
            }
            if condition.at_page_view && !follows_gtm {
                let fault =
                    message!(atPageViewNeedsGtm, "has a condition with atPageView, which needs settings.gtm");
                add(&format!("conditions/{position}/atPageView"), fault);
            }
            if matches!(condition.op, Op::None | Op::Unknown(_))
                || (condition.op == Op::Selector && !follows_gtm)
            {
                let fault = message!(
                    badConditionOp,
                    "has a condition with op {op}: it must be 1 to 4 or 6 to 10, or 5 with settings.gtm",
                    op = condition.op.number()
                );
                add(&format!("conditions/{position}/op"), fault);
            }
        }
    }

    pub(super) fn members(&mut self, at: usize, triggers: &[Trigger], positions: &HashMap<&str, usize>) {
        let Trigger { name, rule, .. } = &triggers[at];
        if rule.rule_type != RuleType::Group {
            return;
        }
        if !(1..=limits::GROUP_MEMBERS).contains(&rule.members.len()) {
            let limit = limits::GROUP_MEMBERS;
            let fault = message!(groupNeedsMembers, "is a group, so it needs 1 to {limit} members", limit);
            return self.add(format!("/triggers/{at}/members"), item_fault(&TRIGGER, name, fault));
        }
        for (position, member) in rule.members.iter().enumerate() {
            let (found, member) = (positions.get(member.as_str()), quoted(member));
            let fault = match found {
                None => message!(memberIsNoTrigger, "has the member {member}, which is no trigger", member),
                Some(&at) if triggers[at].rule.rule_type == RuleType::Group => message!(
                    memberIsGroup,
                    "has the member {member}, which is a group: groups do not nest",
                    member
                ),
                Some(_) => continue,
            };
            self.add(format!("/triggers/{at}/members/{position}"), item_fault(&TRIGGER, name, fault));
        }
    }
}

/// Of the fields that only some rule types have.
fn option_faults(rule: &Rule) -> Vec<(&'static str, Message)> {
    use RuleType::{Click, ElementVisible, FormSubmit, Group, ScrollDepth, Timer};
    let number =
        |number: Option<i64>, most| number.map(|number| (!(0..=most).contains(&number)).then_some(most));
    let mut faults = Vec::new();
    // `range` is `None` if the field is not set, and otherwise holds the limit if its number is out of range.
    let mut check = |field, types: &[RuleType], range: Option<Option<i64>>| {
        let fault = match (range, types) {
            (Some(_), [only]) if *only != rule.rule_type => {
                message!(
                    onlyForRuleType,
                    "has {field}, which is only for ruleType {number}",
                    field,
                    number = only.number()
                )
            }
            (Some(_), [one, other]) if !types.contains(&rule.rule_type) => {
                let (one, other) = (one.number(), other.number());
                message!(
                    onlyForRuleTypes,
                    "has {field}, which is only for ruleType {one} and {other}",
                    field,
                    one,
                    other
                )
            }
            (Some(Some(limit)), _) => {
                message!(fieldOutOfRange, "has a {field} that must be from 0 to {limit}", field, limit)
            }
            _ => return,
        };
        faults.push((field, fault));
    };
    check("waitForTags", &[Click, FormSubmit], number(rule.wait_for_tags, LONGEST_WAIT_MS));
    check("checkValidation", &[Click, FormSubmit], rule.check_validation.then_some(None));
    check("visiblePercent", &[ElementVisible], number(rule.visible_percent, 100));
    check("visibleMs", &[ElementVisible], number(rule.visible_ms, LARGEST));
    check("repeat", &[ElementVisible], rule.repeat.is_some().then_some(None));
    check("unit", &[ScrollDepth], rule.unit.is_some().then_some(None));
    check("times", &[Timer], number(rule.times, LARGEST));
    check("members", &[Group], (!rule.members.is_empty()).then_some(None));
    if let Some(Repeat::Unknown(word)) = &rule.repeat {
        faults.push(("repeat", unknown("repeat", word, Repeat::WORDS)));
    }
    if let Some(ScrollUnit::Unknown(word)) = &rule.unit {
        faults.push(("unit", unknown("unit", word, ScrollUnit::WORDS)));
    }
    faults
}
