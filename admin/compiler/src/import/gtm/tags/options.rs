//! A tag's firing option, priority, schedule and consent.

use scriptstore_common::message;
use scriptstore_common::model::{Fire, TagOptions};

use super::Findings;
use crate::import::gtm::export::Tag;
use crate::import::gtm::quoted;

pub(super) fn set(tag: &Tag, options: &mut TagOptions, findings: &mut Findings) {
    options.priority = tag.priority.value.trim().parse::<i32>().ok().map(i64::from);
    if options.priority.is_none() && !tag.priority.value.is_empty() {
        let value = quoted(&tag.priority.value);
        findings.changes.push(message!(badPriority, "its priority, {value}, is not a whole number", value));
    }
    match &*tag.tag_firing_option.word() {
        "" | "tagfiringoptionunspecified" | "onceperevent" | "unlimited" => {}
        "onceperload" => options.fire = Some(Fire::OncePerPage),
        _ => {
            let word = quoted(&tag.tag_firing_option);
            findings.faults.push(message!(
                unknownFiringOption,
                "its firing option, {word}, is not known",
                word
            ));
        }
    }
    if tag.live_only.0 {
        findings.changes.push(message!(firesInPreviews, "it fires in previews too, not only once published"));
    }
    (options.starts_at, options.ends_at) = schedule(tag, findings);
    options.consent = consent(tag, findings);
}

fn schedule(tag: &Tag, findings: &mut Findings) -> (Option<i64>, Option<i64>) {
    let [start, end] = [&tag.schedule_start_ms, &tag.schedule_end_ms].map(|text| match text.trim() {
        "" | "0" => None,
        text => text.parse::<i64>().ok().filter(|time| (1..1 << 53).contains(time)).or_else(|| {
            let value = quoted(text);
            findings.faults.push(message!(
                badScheduleTime,
                "its schedule has {value}, which is not a time",
                value
            ));
            None
        }),
    });
    if start.zip(end).is_some_and(|(start, end)| end <= start) {
        findings.faults.push(message!(scheduleReversed, "its schedule ends before it starts"));
        return (None, end);
    }
    (start, end)
}

fn consent(tag: &Tag, findings: &mut Findings) -> Vec<String> {
    let settings = &tag.consent_settings;
    match &*settings.consent_status.word() {
        "" | "notset" | "notneeded" => return Vec::new(),
        "needed" => {}
        _ => {
            let word = quoted(&settings.consent_status);
            findings.faults.push(message!(
                unknownConsentStatus,
                "its consent status, {word}, is not known",
                word
            ));
        }
    }
    let listed = settings.consent_type.list.iter().map(|category| category.value.trim());
    let (plain, odd): (Vec<_>, Vec<_>) = listed.partition(|it| !it.is_empty() && !it.contains("{{"));
    if plain.is_empty() || !odd.is_empty() {
        findings.faults.push(message!(
            consentTypeNotFixed,
            "it needs consent of a type that is missing, or is not fixed text"
        ));
    }
    plain.into_iter().map(str::to_owned).collect()
}
