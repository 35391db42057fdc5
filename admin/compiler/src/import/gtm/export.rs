//! The parts of an export that the conversion reads.
//!
//! A list may be missing, but one of the wrong shape is an error: it might have held a condition.

use scriptstore_common::json::{self, JsonError, or_default};
use serde::Deserialize;
use serde_json::Value;

use super::parameter::{Flag, Parameter, Parameters, Text};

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
        folder: Vec<Named>,
        custom_template: Vec<Named>,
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
    Tag {
        name: Text,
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
        r#type: Text,
        filter: Vec<Condition>,
        custom_event_filter: Vec<Condition>,
        auto_event_filter: Vec<Condition>,
        parameter: Parameters,
        wait_for_tags: Parameter,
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

impl Version {
    pub(super) fn read(file: &Value) -> Result<Self, JsonError> {
        let inner = file.get("containerVersion");
        let fault = |path: &str, message: String| {
            let parts = [inner.map_or("", |_| "containerVersion"), path];
            let parts: Vec<_> = parts.into_iter().filter(|part| !part.is_empty()).collect();
            JsonError { path: parts.join("."), message }
        };
        let fields = inner.unwrap_or(file);
        let lists =
            fields.as_object().filter(|_| inner.is_some() || file.get("exportFormatVersion").is_none());
        let lists = lists.ok_or_else(|| fault("", "the export holds no container version".into()))?;
        let is_huge = |list: &Value| list.as_array().is_some_and(|list| list.len() > MOST_ITEMS);
        if let Some((key, _)) = lists.iter().find(|(_, list)| is_huge(list)) {
            return Err(fault(&json::abridge(key, 80), format!("more items than the limit of {MOST_ITEMS}")));
        }
        let mut version: Self = json::typed(fields).map_err(|error| fault(&error.path, error.message))?;
        let contexts = &version.container.usage_context;
        if !contexts.is_empty() && !contexts.iter().any(|context| context.word() == "web") {
            return Err(fault("container.usageContext", "only a web container can be imported".into()));
        }
        version.modernise();
        Ok(version)
    }

    /// Restates macros and rules as variables and triggers.
    fn modernise(&mut self) {
        self.variable.append(&mut self.r#macro);
        let events = self.variable.iter().filter(|variable| &*variable.r#type == "e");
        let events: std::collections::HashSet<_> =
            events.map(|variable| super::script::reference(&variable.name)).chain([EVENT.into()]).collect();
        // Rules are numbered apart from triggers, except for the built-in ones.
        let id_of = |id: &Text| match super::event::Event::of_built_in_trigger(id) {
            Some(_) => id.clone(),
            None => Text::from(format!("rule {}", &**id)),
        };
        for LegacyRule { rule_id, name, condition } in std::mem::take(&mut self.rule) {
            let (mut on_event, filter): (Vec<_>, _) =
                condition.into_iter().partition(|test| events.contains(test.parameter.text("arg0")));
            on_event.iter_mut().for_each(|test| test.parameter.set("arg0", EVENT));
            let kind = if on_event.is_empty() { "pageview" } else { "customEvent" };
            self.trigger.push(Trigger {
                trigger_id: id_of(&rule_id),
                name,
                r#type: kind.into(),
                filter,
                custom_event_filter: on_event,
                ..Trigger::default()
            });
        }
        for tag in &mut self.tag {
            tag.firing_trigger_id.extend(tag.firing_rule_id.iter().map(id_of));
            tag.blocking_trigger_id.extend(tag.blocking_rule_id.iter().map(id_of));
        }
    }
}
