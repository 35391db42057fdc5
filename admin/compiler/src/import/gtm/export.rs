//! The parts of an export that the conversion reads.
//!
//! A list may be missing, but one of the wrong shape is an error: it might have held a condition.

use scriptstore_common::json::{self, JsonError, abridge, or_default};
use scriptstore_common::model::{Annotations, Container};
use scriptstore_common::{Message, limits, message};
use serde::Deserialize;
use serde_json::Value;

use super::parameter::{self, Flag, Parameter, Parameters, Text};
use super::{checks, restate, settings};

/// Each item may cost a note, so a list is refused if it is this far beyond what a container holds.
const MOST_ITEMS: usize = 10_000;

/// Declares a struct whose every field may be missing or null.
macro_rules! record {
    ($(#[$meta:meta])* $name:ident { $($(#[$attribute:meta])* $field:ident: $kind:ty,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Default, Deserialize)]
        #[serde(default, rename_all = "camelCase")]
        pub(super) struct $name {
            $($(#[$attribute])* #[serde(deserialize_with = "or_default")] pub(super) $field: $kind,)*
        }
    };
}

record! {
    Version {
        container_version_id: Text,
        container: Identity,
        tag: Vec<Tag>,
        trigger: Vec<Trigger>,
        variable: Vec<Variable>,
        built_in_variable: Vec<Variable>,
        /// Format 1's variables.
        r#macro: Vec<Variable>,
        /// Format 1's triggers.
        rule: Vec<LegacyRule>,
        folder: Vec<Folder>,
        custom_template: Vec<CustomTemplate>,
        zone: Vec<Named>,
    }
}

record! {
    Identity {
        public_id: Text,
        usage_context: Vec<Text>,
    }
}

record! {
    Named {
        name: Text,
    }
}

record! {
    Folder {
        folder_id: Text,
        name: Text,
    }
}

record! {
    CustomTemplate {
        template_id: Text,
        name: Text,
        template_data: Text,
        gallery_reference: Gallery,
    }
}

record! {
    Gallery {
        gallery_template_id: Text,
    }
}

record! {
    Tag {
        name: Text,
        parent_folder_id: Text,
        notes: Text,
        r#type: Text,
        parameter: Parameters,
        firing_trigger_id: Vec<Text>,
        blocking_trigger_id: Vec<Text>,
        firing_rule_id: Vec<Text>,
        blocking_rule_id: Vec<Text>,
        setup_tag: Vec<Sequenced>,
        teardown_tag: Vec<Sequenced>,
        tag_firing_option: Text,
        paused: Flag,
        live_only: Flag,
        priority: Parameter,
        schedule_start_ms: Text,
        schedule_end_ms: Text,
        consent_settings: Consent,
    }
}

record! {
    Sequenced {
        tag_name: Text,
        stop_on_setup_failure: Flag,
        stop_teardown_on_failure: Flag,
    }
}

record! {
    Consent {
        consent_status: Text,
        consent_type: Parameter,
    }
}

record! {
    Trigger {
        trigger_id: Text,
        name: Text,
        parent_folder_id: Text,
        notes: Text,
        r#type: Text,
        filter: Vec<Condition>,
        custom_event_filter: Vec<Condition>,
        auto_event_filter: Vec<Condition>,
        parameter: Parameters,
        wait_for_tags: Parameter,
        wait_for_tags_timeout: Parameter,
        check_validation: Parameter,
        event_name: Parameter,
        interval: Parameter,
        limit: Parameter,
    }
}

record! {
    LegacyRule {
        rule_id: Text,
        name: Text,
        condition: Vec<Condition>,
    }
}

record! {
    Condition {
        r#type: Text,
        parameter: Parameters,
    }
}

record! {
    Variable {
        name: Text,
        parent_folder_id: Text,
        notes: Text,
        r#type: Text,
        parameter: Parameters,
        format_value: Format,
        enabling_trigger_id: Vec<Text>,
        disabling_trigger_id: Vec<Text>,
    }
}

record! {
    Format {
        case_conversion_type: Text,
        convert_null_to_value: Option<Parameter>,
        convert_undefined_to_value: Option<Parameter>,
        convert_true_to_value: Option<Parameter>,
        convert_false_to_value: Option<Parameter>,
    }
}

/// How a condition names the event.
pub(super) const EVENT: &str = "{{_event}}";

/// For an export that does not say which container it is of.
pub(super) const UNKNOWN_ID: &str = "GTM-IMPORTED";

/// The triggers that every container has, and no export lists: each one's id, type and name.
pub(super) const BUILT_IN_TRIGGERS: [(&str, &str, &str); 3] = [
    ("2147479553", "pageview", "All Pages"),
    ("2147479572", "consentInit", "Consent Initialization - All Pages"),
    ("2147479573", "init", "Initialization - All Pages"),
];

impl Version {
    pub(super) fn read(file: &Value) -> Result<Self, JsonError> {
        let inner = file.get("containerVersion");
        let fault = |path: &str, message: Message| {
            let parts = [inner.map_or("", |_| "containerVersion"), path];
            let parts: Vec<_> = parts.into_iter().filter(|part| !part.is_empty()).collect();
            JsonError::new(parts.join("."), message)
        };
        let fields = inner.unwrap_or(file);
        let lists =
            fields.as_object().filter(|_| inner.is_some() || file.get("exportFormatVersion").is_none());
        let lists = lists.ok_or_else(|| {
            fault("", message!(noContainerVersion, "the export holds no container version"))
        })?;
        let is_huge = |list: &Value| list.as_array().is_some_and(|list| list.len() > MOST_ITEMS);
        if let Some((key, _)) = lists.iter().find(|(_, list)| is_huge(list)) {
            let message = message!(listTooLong, "more items than the limit of {limit}", limit = MOST_ITEMS);
            return Err(fault(&abridge(key, 80), message));
        }
        let mut version: Self =
            json::typed(fields).map_err(|error| fault(&error.path, parameter::with_code(error.reason)))?;
        let contexts = &version.container.usage_context;
        if !contexts.is_empty() && !contexts.iter().any(|context| context.word() == "web") {
            let message = message!(notWebContainer, "only a web container can be imported");
            return Err(fault("container.usageContext", message));
        }
        restate::modernise(&mut version);
        Ok(version)
    }

    pub(super) fn public_id(&self) -> &str {
        let id = &*self.container.public_id;
        let alone = Container { settings: settings(id), ..Container::default() };
        if checks::valid(&alone).is_ok() { id } else { UNKNOWN_ID }
    }

    pub(super) fn annotations(&self, folder_id: &str, notes: &str) -> Annotations {
        let folder = self.folder.iter().find(|it| !folder_id.is_empty() && &*it.folder_id == folder_id);
        Annotations {
            folder: folder.map(|it| abridge(&it.name, limits::LABEL_CHARS - 1)).unwrap_or_default(),
            notes: notes[..notes.floor_char_boundary(limits::NOTES_BYTES)].into(),
        }
    }
}
