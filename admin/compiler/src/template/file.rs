//! Reads the sections of a `.tpl` file.

use scriptstore_common::model::Section;
use scriptstore_common::wording::quoted;
use scriptstore_common::{Message, limits, message};
use serde_json::{Map, Value};

use super::{Kind, Permission};

pub(super) struct File<'a> {
    pub(super) kind: Kind,
    pub(super) info: Map<String, Value>,
    pub(super) fields: Vec<Value>,
    pub(super) permissions: Vec<Permission>,
    pub(super) code: &'a str,
    /// The byte of the file at which the code starts.
    pub(super) code_start: usize,
}

const FOR_SERVERS: Message =
    message!(templateForServers, "it is for a server container, and only web templates run on a page");

impl<'a> File<'a> {
    /// The error goes on from "it cannot be read:".
    pub(super) fn read(source: &'a str) -> Result<Self, Message> {
        if source.len() > limits::TEMPLATE_BYTES {
            let limit = limits::TEMPLATE_BYTES >> 20;
            return Err(message!(templateTooLarge, "it is larger than the limit of {limit} MiB", limit));
        }
        let section = Section::Info.heading();
        let info = match parsed(source, Section::Info)? {
            Some(Value::Object(info)) => info,
            Some(_) => return Err(message!(sectionNotObject, "its {section} is not an object", section)),
            None => {
                return Err(message!(notTplFile, "it has no line {section}, so it is no .tpl file", section));
            }
        };
        let Some((code_start, code)) = Section::Code.find(source) else {
            return Err(match Section::ServerCode.find(source) {
                Some(_) => FOR_SERVERS,
                None => {
                    message!(sectionMissing, "it has no section {section}", section = Section::Code.heading())
                }
            });
        };
        let contexts = info.get("containerContexts").and_then(Value::as_array);
        if contexts.is_some_and(|all| all.contains(&"SERVER".into()) && !all.contains(&"WEB".into())) {
            return Err(FOR_SERVERS);
        }
        let kind = match info.get("type").and_then(Value::as_str).unwrap_or_default() {
            "TAG" => Kind::Tag,
            "MACRO" => Kind::Variable,
            other => {
                let word = quoted(other).within(40);
                return Err(message!(badTemplateType, "its type is {word}, and must be TAG or MACRO", word));
            }
        };
        if code.len() > limits::TEMPLATE_CODE_BYTES {
            let limit = limits::TEMPLATE_CODE_BYTES >> 10;
            return Err(message!(
                templateCodeTooLarge,
                "its code is larger than the limit of {limit} KiB",
                limit
            ));
        }
        let permissions = list(source, Section::Permissions)?;
        let permissions = permissions.iter().map(Permission::read).collect::<Result<_, _>>()?;
        Ok(Self { kind, info, fields: list(source, Section::Fields)?, permissions, code, code_start })
    }
}

fn parsed(source: &str, section: Section) -> Result<Option<Value>, Message> {
    section.json(source).map_err(|error| {
        let (section, reason) = (section.heading(), error.reason);
        message!(sectionNotJson, "its {section} is not JSON: {reason} of that section", section, reason)
    })
}

fn list(source: &str, section: Section) -> Result<Vec<Value>, Message> {
    match parsed(source, section)? {
        None => Ok(Vec::new()),
        Some(Value::Array(items)) if items.iter().all(Value::is_object) => Ok(items),
        Some(_) => Err(message!(
            sectionNotList,
            "its {section} is not a list of objects",
            section = section.heading()
        )),
    }
}
