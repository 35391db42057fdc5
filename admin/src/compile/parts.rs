//! The optional parts of the page runtime, and which of them a rule needs.

use std::collections::BTreeSet;

use scriptstore_common::model::{Op, Rule, RuleType};

pub(super) type Parts = BTreeSet<Part>;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Part {
    Always,
    PageUrl,
    Referrer,
    Element,
    Cookie,
    ClickSelector,
    ClickLink,
}

impl Part {
    /// Each part, with its constant in `runtime/parts.js`.
    pub(super) const CONSTANTS: &[(Self, &str)] = &[
        (Self::Always, "HAS_ALWAYS"),
        (Self::PageUrl, "HAS_PAGE_URL"),
        (Self::Referrer, "HAS_REFERRER"),
        (Self::Element, "HAS_ELEMENT"),
        (Self::Cookie, "HAS_COOKIE"),
        (Self::ClickSelector, "HAS_CLICK_SELECTOR"),
        (Self::ClickLink, "HAS_CLICK_LINK"),
    ];

    /// The part that runs `rule`, unless its type or op is unknown.
    pub(super) fn for_rule(rule: &Rule) -> Option<Self> {
        Some(match (rule.rule_type, rule.op) {
            (RuleType::Always, _) => Self::Always,
            (RuleType::Unknown(_), _) | (_, Op::Unknown(_)) => return None,
            (RuleType::PageUrl, _) => Self::PageUrl,
            (RuleType::Referrer, _) => Self::Referrer,
            (RuleType::ElementExists, _) => Self::Element,
            (RuleType::Cookie, _) => Self::Cookie,
            (RuleType::Click, Op::Selector) => Self::ClickSelector,
            (RuleType::Click, _) => Self::ClickLink,
        })
    }
}
