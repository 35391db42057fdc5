//! Carries an export's templates over, and finds the template for each type of tag and variable.

use std::collections::HashMap;
use std::sync::Arc;

use scriptstore_common::model::Template;
use scriptstore_common::{limits, message, wording};

use super::export::{CustomTemplate, Version};
use super::list::List;
use super::{Reason, needs, quoted, unsupported_type};
use crate::import::report::{Outcome, Subject};
use crate::template::{Compiled, Kind, Library, built_in_names, compiled};

/// GTM's types, and the built-in templates that take the same parameters.
const BUILT_IN: &[(&str, &str)] = &[
    ("googtag", "google-tag"),
    ("gaawe", "ga4-event"),
    ("awct", "google-ads-conversion"),
    ("sp", "google-ads-remarketing"),
    ("gclidw", "google-ads-linker"),
    ("awud", "google-ads-user-data"),
    ("flc", "floodlight-counter"),
    ("fls", "floodlight-sales"),
    ("baut", "microsoft-uet"),
    ("bzi", "linkedin-insight"),
    ("pntr", "pinterest-tag"),
    ("hjtc", "hotjar"),
    ("awec", "user-provided-data"),
    ("gtcs", "google-tag-settings"),
    ("gtes", "google-event-settings"),
    ("smm", "lookup-table"),
    ("remm", "regex-table"),
    ("u", "url-part"),
    ("k", "cookie-value"),
    ("v", "data-layer-value"),
    ("d", "page-element"),
    ("aev", "event-element"),
    ("vis", "element-visibility"),
    ("r", "random-number"),
    ("dbg", "debug-mode"),
    ("uv", "undefined-value"),
    (FORMAT, "format-value"),
];

/// No type of GTM's, where "Format Value" is part of every variable.
pub(super) const FORMAT: &str = "format value";

/// How the names start of the APIs that ask for the state of consent, or hand it to Google's scripts.
const CONSENT_APIS: [&str; 3] = ["isConsentGranted", "addConsentListener", "internal.gtag"];

/// A template that the new container can use.
#[derive(Clone)]
pub(super) struct Converted {
    pub(super) name: String,
    pub(super) is_built_in: bool,
    pub(super) compiled: Arc<Compiled>,
}

impl Converted {
    pub(super) fn reads_consent(&self) -> bool {
        self.compiled.apis.iter().any(|api| CONSENT_APIS.iter().any(|it| api.starts_with(it)))
    }
}

#[derive(Clone)]
struct Entry {
    template: Result<Converted, Reason>,
    /// Known even of a template that cannot run.
    sets_consent: bool,
}

pub(super) struct Templates {
    pub(super) list: List<Template>,
    /// By the type that GTM gives their tags and variables.
    by_type: HashMap<String, Entry>,
}

impl Templates {
    pub(super) fn new(version: &Version) -> Self {
        let mut templates =
            Self { list: List::new(Subject::Template, limits::TEMPLATES), by_type: HashMap::new() };
        built_in_names().for_each(|name| drop(templates.list.claim(name)));
        for &(kind, name) in BUILT_IN {
            let Some(compiled) = Library::new(&[]).find(name) else { continue };
            let template =
                compiled.map(|compiled| Converted { name: name.into(), is_built_in: true, compiled });
            templates.by_type.insert(kind.into(), Entry { template, sets_consent: false });
        }
        for exported in &version.custom_template {
            let template = templates.add(exported).map_err(|reason| {
                templates.list.note(&exported.name, Outcome::LeftOut, reason.clone());
                needs(wording::TEMPLATE, &exported.name, reason)
            });
            let ids = [
                format!("_{}", &*exported.template_id),
                exported.gallery_reference.gallery_template_id.to_string(),
            ];
            let sets_consent = ["setDefaultConsentState", "updateConsentState"]
                .iter()
                .any(|api| exported.template_data.contains(api));
            let entry = Entry { template, sets_consent };
            templates.by_type.extend(ids.map(|id| (format!("cvt_{id}"), entry.clone())));
        }
        templates
    }

    fn add(&mut self, exported: &CustomTemplate) -> Result<Converted, Reason> {
        self.list.has_room()?;
        let compiled = compiled(&exported.template_data)
            .map_err(|reason| message!(itCannotBeRead, "it cannot be read: {reason}", reason))?;
        if let Some(fault) = compiled.faults.first() {
            return Err(message!(
                reasonAtLine,
                "{reason} (line {line})",
                reason = fault.reason,
                line = fault.line
            ));
        }
        let name = self.list.claim_own(&exported.name);
        self.list.push(Template { name: name.clone(), source: exported.template_data.to_string() })?;
        Ok(Converted { name, is_built_in: false, compiled })
    }

    /// A container's own template has the type `cvt_CONTAINER_TEMPLATE`, and one from the gallery `cvt_ID`.
    fn entry(&self, gtm_type: &str) -> Option<&Entry> {
        self.by_type.get(gtm_type).or_else(|| {
            let (_, template) = gtm_type.strip_prefix("cvt_")?.split_once('_')?;
            self.by_type.get(&format!("cvt__{template}"))
        })
    }

    pub(super) fn find(&self, gtm_type: &str, kind: Kind) -> Result<Converted, Reason> {
        match self.entry(gtm_type).map(|entry| &entry.template) {
            Some(Ok(template)) if template.compiled.kind == kind => Ok(template.clone()),
            Some(Err(reason)) => Err(reason.clone()),
            None if gtm_type.starts_with("cvt_") => {
                let template = quoted(gtm_type);
                Err(message!(templateNotInExport, "its template, {template}, is not in the export", template))
            }
            _ => Err(unsupported_type(gtm_type)),
        }
    }

    /// Whether its code sets the state of consent, if the export or ScriptStore has that code.
    pub(super) fn sets_consent(&self, gtm_type: &str) -> Option<bool> {
        self.entry(gtm_type).map(|entry| entry.sets_consent)
    }
}
