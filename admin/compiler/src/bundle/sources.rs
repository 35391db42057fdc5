//! The page runtime's source files.

pub(super) struct Module {
    pub(super) path: &'static str,
    pub(super) text: &'static str,
}

macro_rules! modules {
    ($($path:literal,)*) => {
        &[$(Module { path: $path, text: include_str!(concat!("../../runtime/", $path)) },)*]
    };
}

/// Every module but `parts.js`, each after those it imports.
pub(super) const MODULES: &[Module] = modules![
    "bundle.js",
    "attempt.js",
    "compare.js",
    "cookies.js",
    "selectors/split.js",
    "selectors/extended.js",
    "selectors/select.js",
    "tags/script.js",
    "tags/interpolate.js",
    "tags/errors.js",
    "tags/markup.js",
    "tags/write.js",
    "tags/run.js",
    "variables/function.js",
    "layer/model.js",
    "variables/target.js",
    "variables/value.js",
    "conditions.js",
    "consent.js",
    "fire-limits.js",
    "preview/journal.js",
    "preview/explain.js",
    "fire.js",
    "layer/watch.js",
    "navigation.js",
    "readiness.js",
    "triggers/always.js",
    "triggers/page-url.js",
    "triggers/referrer.js",
    "triggers/element.js",
    "triggers/cookie.js",
    "triggers/click.js",
    "triggers/dom-ready.js",
    "triggers/window-loaded.js",
    "triggers/layer-event.js",
    "triggers/history.js",
    "triggers/form.js",
    "triggers/visible.js",
    "triggers/scroll.js",
    "triggers/timer.js",
    "triggers/script-error.js",
    "blocking.js",
    "start.js",
    "preview/loader.js",
    "preview/session.js",
    "preview/markup.js",
    "preview/style.js",
    "preview/dock.js",
    "preview/event-list.js",
    "preview/panel.js",
    "main.js",
];
