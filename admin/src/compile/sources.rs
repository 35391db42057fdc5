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
    "tags/script.js",
    "fire.js",
    "navigation.js",
    "selectors/split.js",
    "selectors/extended.js",
    "selectors/select.js",
    "triggers/always.js",
    "triggers/page-url.js",
    "triggers/referrer.js",
    "triggers/element.js",
    "triggers/cookie.js",
    "triggers/click.js",
    "main.js",
];
