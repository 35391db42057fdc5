//! The page runtime's source files.

pub(crate) struct Module {
    pub(crate) path: &'static str,
    pub(crate) text: &'static str,
}

macro_rules! modules {
    ($($path:literal),* $(,)?) => {
        &[$(Module {
            path: $path,
            text: include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/runtime/", $path)),
        }),*]
    };
}
pub(crate) use modules;

/// It starts the bundle, so it comes last.
pub(super) const MAIN: &[Module] = modules!["main.js"];

/// Every other module but `parts.js` and those of templates, each after those whose values it reads as it loads. Beyond that, the order is
/// one that compresses well: like code stands together, and the first names get the letters that locals would have.
pub(super) const MODULES: &[Module] = modules![
    "triggers/scroll.js",
    "variables/target.js",
    "tags/run.js",
    "attempt.js",
    "selectors/select.js",
    "cause.js",
    "tags/errors.js",
    "tags/body-end.js",
    "triggers/click.js",
    "triggers/form.js",
    "page/scripts.js",
    "fire.js",
    "tags/script.js",
    "tags/interpolate.js",
    "tags/markup.js",
    "tags/write.js",
    "bundle.js",
    "variables/function.js",
    "conditions.js",
    "layer/model.js",
    "variables/value.js",
    "page/globals.js",
    "cookies.js",
    "tags/leftovers.js",
    "gestures/redo.js",
    "compare.js",
    "triggers/cookie.js",
    "gestures/leaving.js",
    "gestures/notice.js",
    "layer/claims.js",
    "layer/watch.js",
    "preview/journal.js",
    "preview/reasons.js",
    "preview/explain.js",
    "sequence.js",
    "page/navigation.js",
    "holds.js",
    "consent/waiting.js",
    "blocking.js",
    "fire-limits.js",
    "page/mutations.js",
    "triggers/page-url.js",
    "triggers/layer-event.js",
    "triggers/history.js",
    "page/readiness.js",
    "selectors/extended.js",
    "consent/managers.js",
    "consent/choices.js",
    "triggers/stages.js",
    "completion.js",
    "triggers/script-error.js",
    "triggers/referrer.js",
    "triggers/element.js",
    "triggers/visible.js",
    "triggers/timer.js",
    "triggers/group.js",
    "gtm/container.js",
    "gtm/events.js",
    "gtm/entries.js",
    "gtm/conditions.js",
    "gtm/history.js",
    "gtm/triggers.js",
    "start.js",
    "preview/loader.js",
    "preview/session.js",
    "preview/markup.js",
    "preview/style.js",
    "preview/dock.js",
    "preview/event-list.js",
    "preview/panel.js",
];
