//! Keeps trackers from going live without the tag that asks for consent to them.

use std::sync::LazyLock;

use regex::Regex;
use scriptstore_common::message;

use super::Entry;
use crate::import::gtm::export::Tag;
use crate::import::gtm::quoted;
use crate::import::gtm::templates::Templates;
use crate::import::report::{Note, Outcome, Subject};

/// A consent command for `gtag`, or the script of a well-known consent manager.
static SETS_CONSENT: LazyLock<Option<Regex>> = LazyLock::new(|| {
    let managers =
        "cookiebot|cookielaw|cookiepro|cookieyes|consentmanager|iubenda|privacy-center|usercentrics";
    Regex::new(&format!(r#"["']consent["']\s*,\s*["'](default|update)|//[\w.-]*({managers})\.\w+/"#)).ok()
});

/// `is_first` tells whether it fires on consent initialisation, which is there for such tags.
pub(super) fn is_set_by(tag: &Tag, is_first: bool, templates: &Templates) -> bool {
    match (&*tag.r#type, templates.sets_consent(&tag.r#type)) {
        ("ua" | "ga" | "img", _) => false,
        ("html", _) => {
            is_first || SETS_CONSENT.as_ref().is_some_and(|it| it.is_match(tag.parameter.text("html")))
        }
        (kind, Some(sets)) => sets || (is_first && kind.starts_with("cvt_")),
        (_, None) => is_first || tag.name.to_lowercase().contains("consent"),
    }
}

/// No signal counts as consent, so without such a tag the others would fire for everyone.
pub(super) fn hold_governed(entries: &mut [Entry]) -> Option<Note> {
    let lost = entries.iter().find(|entry| entry.sets_consent && entry.is_lost())?.exported;
    let fault = message!(
        consentTagLost,
        "it depends on consent, and {tag}, which sets that, could not be carried over",
        tag = quoted(&lost.name)
    );
    let governed = entries.iter_mut().filter(|it| it.reads_consent && !it.sets_consent && it.tag.is_ok());
    let count = governed.map(|entry| entry.findings.faults.insert(0, fault.clone())).count();
    let reason = message!(
        heldForConsent,
        "this tag sets consent and could not be carried over, so the tags that depend on consent are held \
         ({count} of them); restore it or its consent banner before you publish",
        count
    );
    Some(Note::new(Subject::Container, &lost.name, Outcome::Paused, reason))
}
