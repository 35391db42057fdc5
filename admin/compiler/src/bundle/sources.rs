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
    "tags/template.js",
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

#[cfg(test)]
mod tests {
    use sha2::{Digest, Sha256};

    /// The hash of the sources under each runtime number, from 1. Add to it; never change an entry that is released.
    const HASHES: &[&str] = &["36847572a21eed1e"];

    #[test]
    fn changed_sources_have_a_new_runtime_number() {
        let mut hash = Sha256::new_with_prefix(1_u32.to_be_bytes());
        super::MODULES.iter().for_each(|module| hash.update(module.text));
        assert_eq!(
            (HASHES.len() as i64, HASHES[HASHES.len() - 1]),
            (crate::RUNTIME_NUMBER, hex::encode(&hash.finalize()[..8]).as_str()),
            "raise RUNTIME_NUMBER and add the new hash, or live releases keep the old runtime"
        );
    }
}
