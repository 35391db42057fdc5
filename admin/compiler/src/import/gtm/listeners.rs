//! What each type of GTM trigger listens for, apart from its conditions.

use scriptstore_common::message;
use scriptstore_common::model::{Condition, Op, Repeat, Rule, RuleType, ScrollUnit};

use super::export::Trigger;
use super::parameter::{Parameter, word};
use super::reader::Reader;
use super::{Reason, unsupported_type};

pub(super) const CONSENT_INIT: &str = "gtm.init_consent";
const DEFAULT_WAIT_MS: i64 = 2000;
const LONGEST_WAIT_MS: i64 = 10_000;
const DEFAULT_VISIBLE_PERCENT: i64 = 50;

/// The types of trigger that have no settings of their own, each with the name of its event and its rule.
const PLAIN: &[(&str, &str, RuleType, Op, &str)] = &[
    ("consentinit", CONSENT_INIT, RuleType::DataLayerEvent, Op::Equals, CONSENT_INIT),
    ("init", "gtm.init", RuleType::DataLayerEvent, Op::Equals, "gtm.init"),
    ("pageview", "gtm.js", RuleType::Always, Op::None, ""),
    ("domready", "gtm.dom", RuleType::DomReady, Op::None, ""),
    ("windowloaded", "gtm.load", RuleType::WindowLoaded, Op::None, ""),
    ("click", "gtm.click", RuleType::Click, Op::Selector, "*"),
    ("linkclick", "gtm.linkClick", RuleType::Click, Op::Contains, ""),
    ("formsubmission", "gtm.formSubmit", RuleType::FormSubmit, Op::Selector, "form"),
    ("historychange", "gtm.historyChange", RuleType::HistoryChange, Op::None, ""),
    ("jserror", "gtm.pageError", RuleType::ScriptError, Op::None, ""),
];

fn plain(is_wanted: impl Fn(&str, &str) -> bool) -> Option<Rule> {
    let &(.., rule_type, op, value) = PLAIN.iter().find(|(kind, event, ..)| is_wanted(kind, event))?;
    Some(Rule { rule_type, op, value: value.into(), ..Rule::default() })
}

pub(super) fn rule(
    trigger: &Trigger,
    mut conditions: Vec<Condition>,
    reader: &mut Reader,
) -> Result<Rule, Reason> {
    let kind = trigger.r#type.word();
    let mut rule = match &*kind {
        "customevent" if trigger.custom_event_filter.is_empty() => {
            return Err(message!(namesNoEvent, "it names no event"));
        }
        "customevent" => custom(&mut conditions),
        "elementvisibility" => visibility(trigger, reader)?,
        "timer" => timer(trigger, reader)?,
        "scrolldepth" => scroll(trigger, reader)?,
        _ => plain(|own, _| own == kind).ok_or_else(|| unsupported_type(&trigger.r#type))?,
    };
    if matches!(&*kind, "linkclick" | "formsubmission") {
        let is_on = |field, key| setting(trigger, field, key).eq_ignore_ascii_case("true");
        rule.check_validation = is_on(&trigger.check_validation, "checkValidation");
        if is_on(&trigger.wait_for_tags, "waitForTags") {
            let ms = number(reader, setting(trigger, &trigger.wait_for_tags_timeout, "waitForTagsTimeout"));
            rule.wait_for_tags =
                Some(ms.filter(|&ms| ms > 0).unwrap_or(DEFAULT_WAIT_MS).min(LONGEST_WAIT_MS));
        }
    }
    Ok(Rule { conditions, ..rule })
}

/// Makes the test of the event's name the trigger's own comparison. An empty one would match all.
fn custom(conditions: &mut Vec<Condition>) -> Rule {
    let any = Rule { rule_type: RuleType::DataLayerEvent, ..Rule::default() };
    let is_name = |first: &Condition| {
        first.variable == "Event"
            && first.op != Op::Selector
            && !first.value.is_empty()
            && !first.value.contains("{{")
    };
    if !conditions.first().is_some_and(is_name) {
        return any;
    }
    let Condition { op, value, negate, ignore_case, .. } = conditions.remove(0);
    // Something has to listen for one of GTM's own events.
    let own = plain(|_, event| op == Op::Equals && !negate && event == value);
    own.unwrap_or(Rule { op, value, negate, ignore_case, ..any })
}

fn visibility(trigger: &Trigger, reader: &mut Reader) -> Result<Rule, Reason> {
    let parameters = &trigger.parameter;
    let value = if word(parameters.text("selectorType")) == "id" {
        reader.fixed(parameters.text("elementId")).filter(|id| !id.is_empty()).map(|id| id_selector(&id))
    } else {
        let selector = parameters.text("elementSelector");
        reader.fixed(selector).or_else(|| Some(reader.text(selector))).filter(|it| !it.is_empty())
    };
    let mut given = |key: &str, default| match parameters.text(key) {
        "" => Ok(default),
        text => number(reader, text)
            .ok_or_else(|| message!(settingNotFixed, "its {key} is not a fixed number", key)),
    };
    Ok(Rule {
        rule_type: RuleType::ElementVisible,
        op: Op::Selector,
        value: value
            .ok_or(message!(elementNotFixed, "its element is missing, or its id is not fixed text"))?,
        visible_percent: Some(given("onScreenRatio", DEFAULT_VISIBLE_PERCENT)?),
        visible_ms: parameters
            .is_true("useOnScreenDuration")
            .then(|| given("onScreenDuration", 0))
            .transpose()?,
        repeat: match &*word(parameters.text("firingFrequency")) {
            "onceperelement" => Some(Repeat::OncePerElement),
            "manyperelement" => Some(Repeat::EveryTime),
            _ => None,
        },
        ..Rule::default()
    })
}

fn timer(trigger: &Trigger, reader: &mut Reader) -> Result<Rule, Reason> {
    if !matches!(setting(trigger, &trigger.event_name, "eventName"), "" | "gtm.timer") {
        reader.changes.push(message!(
            timerEventRenamed,
            "its event is named gtm.timer, so no trigger hears the name that it had"
        ));
    }
    let interval = number(reader, setting(trigger, &trigger.interval, "interval"));
    let times = match setting(trigger, &trigger.limit, "limit") {
        "" => 0,
        limit => number(reader, limit).ok_or(message!(limitNotFixed, "its limit is not a fixed number"))?,
    };
    let value = interval.ok_or(message!(intervalNotFixed, "its interval is not a fixed number"))?.to_string();
    Ok(Rule { rule_type: RuleType::Timer, value, times: Some(times), ..Rule::default() })
}

fn scroll(trigger: &Trigger, reader: &mut Reader) -> Result<Rule, Reason> {
    let parameters = &trigger.parameter;
    if !parameters.get("verticalThresholdOn").is_none_or(Parameter::is_true) {
        return Err(message!(onlyVerticalDepths, "only vertical depths are supported"));
    }
    if parameters.is_true("horizontalThresholdOn") {
        reader.changes.push(message!(horizontalDepthsDropped, "its horizontal depths are dropped"));
    }
    let unit = (word(parameters.text("verticalThresholdUnits")) == "pixels").then_some(ScrollUnit::Pixels);
    let key = if unit.is_some() { "verticalThresholdsPixels" } else { "verticalThresholdsPercent" };
    let depths = reader
        .fixed(parameters.text(key))
        .ok_or(message!(depthsNotFixed, "its depths are not fixed text"))?;
    let depths: Vec<_> = depths.split(',').map(str::trim).filter(|depth| !depth.is_empty()).collect();
    Ok(Rule { rule_type: RuleType::ScrollDepth, value: depths.join(","), unit, ..Rule::default() })
}

fn number(reader: &mut Reader, field: &str) -> Option<i64> {
    let number: f64 = reader.fixed(field)?.trim().parse().ok()?;
    number.is_finite().then_some(number.ceil() as i64)
}

/// Some settings are fields of the trigger in one export, and among its parameters in another.
fn setting<'a>(trigger: &'a Trigger, field: &'a Parameter, key: &str) -> &'a str {
    if field.value.is_empty() { trigger.parameter.text(key) } else { &field.value }
}

fn id_selector(id: &str) -> String {
    let escaped = id.chars().enumerate().map(|(at, c)| match c {
        'a'..='z' | 'A'..='Z' | '_' => c.to_string(),
        '0'..='9' | '-' if at > 0 => c.to_string(),
        _ => format!("\\{:06x}", u32::from(c)),
    });
    format!("#{}", escaped.collect::<String>())
}
