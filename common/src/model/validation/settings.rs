//! The rules for a container's settings.

use std::collections::HashSet;

use super::{Problems, quoted, unknown};
use crate::model::{ConsentDefault, ConsentSettings, GtmSettings, TcfCategory};
use crate::{Message, limits, message};

/// A TC string has 24 bits for purposes, and 16 for a vendor's id.
const LAST_PURPOSE: i64 = 24;
const LAST_VENDOR: i64 = u16::MAX as i64;

const LONGEST_CONTAINER_ID: usize = 64;

impl Problems {
    pub(super) fn gtm(&mut self, GtmSettings { container_id: id }: &GtmSettings) {
        let is_plain = id.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
        // Google keeps its own state under the other names in `google_tag_manager`.
        if !is_plain || !id.contains('-') || id.len() > LONGEST_CONTAINER_ID {
            let message = message!(
                badContainerId,
                "the gtm setting has the containerId {id}, which is no id such as GTM-ABC123",
                id = quoted(id)
            );
            self.add("/settings/gtm/containerId".into(), message);
        }
    }

    pub(super) fn consent(&mut self, ConsentSettings { default, tcf, gpp, gpc }: &ConsentSettings) {
        if let Some(ConsentDefault::Unknown(word)) = default {
            self.in_consent("default", unknown("default", word, ConsentDefault::WORDS));
        }
        self.categories("tcf", "/category", tcf.iter().map(|it| &it.category));
        self.categories("gpp", "", gpp.iter());
        self.categories("gpc", "", gpc.iter());
        for (at, TcfCategory { category, purposes, vendor_id }) in tcf.iter().enumerate() {
            let category = quoted(category);
            let is_purpose = |number| (1..=LAST_PURPOSE).contains(&number);
            if !is_purpose(purposes.len() as i64) || !purposes.iter().all(|purpose| is_purpose(purpose.0)) {
                let fault = message!(
                    badTcfPurposes,
                    "needs TCF purposes from 1 to {limit} for {category}",
                    limit = LAST_PURPOSE,
                    category
                );
                self.in_consent(&format!("tcf/{at}/purposes"), fault);
            }
            if vendor_id.is_some_and(|id| !(1..=LAST_VENDOR).contains(&id)) {
                let fault = message!(
                    badVendorId,
                    "needs a vendorId from 1 to {limit} for {category}",
                    limit = LAST_VENDOR,
                    category
                );
                self.in_consent(&format!("tcf/{at}/vendorId"), fault);
            }
        }
    }

    fn categories<'a>(&mut self, source: &str, field: &str, categories: impl Iterator<Item = &'a String>) {
        let mut seen = HashSet::new();
        for (at, category) in categories.enumerate() {
            let fault = match at {
                limits::CONSENT_CATEGORIES => {
                    let fault = message!(
                        tooManyCategories,
                        "has more {source} categories than the limit of {limit}",
                        source,
                        limit = at
                    );
                    return self.in_consent(source, fault);
                }
                _ if category.trim().is_empty() => {
                    message!(emptyCategory, "has an empty category in {source}", source)
                }
                _ if !seen.insert(category) => message!(
                    categoryTwice,
                    "has {category} twice in {source}",
                    category = quoted(category),
                    source
                ),
                _ => continue,
            };
            self.in_consent(&format!("{source}/{at}{field}"), fault);
        }
    }

    fn in_consent(&mut self, field: &str, fault: Message) {
        let message = message!(consentFault, "the consent setting {fault}", fault);
        self.add(format!("/settings/consent/{field}"), message);
    }
}
