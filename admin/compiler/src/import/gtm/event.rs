//! GTM's events. A blocking trigger, and many a variable, depends on which one is being handled.

use scriptstore_common::model::{Op, Rule, RuleType};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Event {
    ConsentInit,
    Init,
    PageView,
    DomReady,
    WindowLoaded,
    Custom,
    Click,
    LinkClick,
    Submit,
    History,
    Visible,
    Timer,
    /// At this percentage.
    Scroll(u8),
    Error,
    /// The page view, as seen from a later event: GTM decides then whether to start a listener.
    Landing,
}

impl Event {
    /// One of each kind that GTM raises itself.
    pub(super) const OWN: [Self; 13] = [
        Self::ConsentInit,
        Self::Init,
        Self::PageView,
        Self::DomReady,
        Self::WindowLoaded,
        Self::Click,
        Self::LinkClick,
        Self::Submit,
        Self::History,
        Self::Visible,
        Self::Timer,
        Self::Scroll(100),
        Self::Error,
    ];

    /// With the trigger's name.
    pub(super) fn of_built_in_trigger(id: &str) -> Option<(Self, &'static str)> {
        match id {
            "2147479553" => Some((Self::PageView, "All Pages")),
            "2147479572" => Some((Self::ConsentInit, "Consent Initialization - All Pages")),
            "2147479573" => Some((Self::Init, "Initialization - All Pages")),
            _ => None,
        }
    }

    /// Its name in GTM; the page chooses a custom event's.
    pub(super) fn name(self) -> Option<&'static str> {
        Some(match self {
            Self::ConsentInit => "gtm.init_consent",
            Self::Init => "gtm.init",
            Self::PageView | Self::Landing => "gtm.js",
            Self::DomReady => "gtm.dom",
            Self::WindowLoaded => "gtm.load",
            Self::Custom => return None,
            Self::Click => "gtm.click",
            Self::LinkClick => "gtm.linkClick",
            Self::Submit => "gtm.formSubmit",
            Self::History => "gtm.historyChange",
            Self::Visible => "gtm.elementVisibility",
            Self::Timer => "gtm.timer",
            Self::Scroll(_) => "gtm.scrollDepth",
            Self::Error => "gtm.pageError",
        })
    }

    /// Tells apart the copies of something that differs by event.
    pub(super) fn label(self) -> String {
        match self {
            Self::Scroll(percent) => format!("{percent}%"),
            Self::Landing => "at load".into(),
            _ => self.name().unwrap_or("custom event").into(),
        }
    }

    pub(super) fn is_loading(self) -> bool {
        self <= Self::WindowLoaded
    }

    /// The rule that fires on it. A timer's and a visibility trigger's still need their `value`.
    pub(super) fn rule(self) -> Rule {
        let (rule_type, op, value) = match self {
            Self::ConsentInit | Self::Init | Self::PageView | Self::Landing => return Rule::default(),
            Self::DomReady => (RuleType::DomReady, Op::None, String::new()),
            Self::WindowLoaded => (RuleType::WindowLoaded, Op::None, String::new()),
            Self::Custom => (RuleType::DataLayerEvent, Op::None, String::new()),
            Self::Click => (RuleType::Click, Op::Selector, "*".into()),
            Self::LinkClick => (RuleType::Click, Op::Selector, "a[href], area[href]".into()),
            Self::Submit => (RuleType::FormSubmit, Op::Selector, "form".into()),
            Self::History => (RuleType::HistoryChange, Op::None, String::new()),
            Self::Visible => (RuleType::ElementVisible, Op::Selector, String::new()),
            Self::Timer => (RuleType::Timer, Op::None, String::new()),
            Self::Scroll(percent) => (RuleType::ScrollDepth, Op::None, percent.to_string()),
            Self::Error => (RuleType::ScriptError, Op::None, String::new()),
        };
        Rule { rule_type, op, value, ..Rule::default() }
    }

    /// What our `Event` variable holds for it, where [`Self::rule`] would block other events than it.
    pub(super) fn blocked_as(self) -> Option<&'static str> {
        match self {
            Self::ConsentInit | Self::Init | Self::PageView => Some("load"),
            Self::Visible => Some("visible"),
            Self::Timer => Some("timer"),
            _ => None,
        }
    }
}
