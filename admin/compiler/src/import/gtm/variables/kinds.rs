//! What each type of GTM variable becomes: one of our own types where that reads the same, or else a template.

use scriptstore_common::message;
use scriptstore_common::model::VariableType::{
    Constant, Cookie, DataLayer, Function, Global, Query, Template,
};
use scriptstore_common::model::{Literal, Variable};

use crate::import::gtm::parameter::{Parameter, Parameters, word};
use crate::import::gtm::reader::{Reader, reference};
use crate::import::gtm::templates::FORMAT;
use crate::import::gtm::{RETIRED, Reason, export};
use crate::template::Kind;

/// The result has no name yet.
pub(super) fn define(reader: &mut Reader, variable: &export::Variable) -> Result<Variable, Reason> {
    if !variable.enabling_trigger_id.is_empty() || !variable.disabling_trigger_id.is_empty() {
        return Err(message!(variableHasTriggers, "triggers cannot switch a variable on and off"));
    }
    let unformatted = unformatted(reader, &variable.r#type, &variable.parameter)?;
    let Some(format) = format(&variable.format_value) else { return Ok(unformatted) };
    let mut formatted = from_template(reader, FORMAT, &format)?;
    let raw = reader
        .or_fault(())
        .and_then(|()| reader.variables.add(&format!("{} (unformatted)", &*variable.name), unformatted))?;
    formatted
        .call
        .parameters
        .insert("value".into(), scriptstore_common::model::Parameter::text(reference(&raw)));
    Ok(formatted)
}

fn unformatted(reader: &mut Reader, kind: &str, parameters: &Parameters) -> Result<Variable, Reason> {
    let (version, plain) = (reader.variables.version, |kind, value: &str| Variable::new("", kind, value));
    let default = parameters.is_true("setDefaultValue").then(|| parameters.text("defaultValue"));
    let is_query = word(parameters.text("component")) == "query"
        && parameters.text("customUrlSource").is_empty()
        && !["multiQueryKeys", "ignoreEmptyQueryParam"].iter().any(|key| parameters.is_true(key));
    let own = match kind {
        "c" if parameters.text("value").contains("{{") => return text(reader, parameters.text("value")),
        "c" => Some(plain(Constant, parameters.text("value"))),
        "cid" => Some(plain(Constant, version.public_id())),
        "ctv" => Some(plain(Constant, &version.container_version_id)),
        "e" => Some(plain(DataLayer, "event")),
        "jsm" => Some(plain(Function, &reader.text(parameters.text("javascript").trim()))),
        "j" => {
            let path = fixed(reader, parameters, "name")
                .ok_or(message!(nameNotFixed, "its name is missing, or is not fixed text"))?;
            Some(plain(Global, &global_path(&path, version.public_id())))
        }
        "v" if parameters.text("dataLayerVersion") != "1" && !default.is_some_and(|it| it.contains("{{")) => {
            let default = default.map(|text| Literal::Text(text.into()));
            fixed(reader, parameters, "name")
                .map(|path| Variable { default, ..plain(DataLayer, &path.replace("\\.", ".")) })
        }
        "k" if parameters.is_true("decodeCookie") => {
            fixed(reader, parameters, "name").map(|name| plain(Cookie, &name))
        }
        "u" if is_query => fixed(reader, parameters, "queryKey").map(|key| plain(Query, &key)),
        "f" => {
            let mut parameters = parameters.clone();
            parameters.set("source", "referrer");
            return from_template(reader, "u", &parameters);
        }
        "remm" => {
            // A new table has these on, but to GTM one that is missing is off.
            let mut parameters = parameters.clone();
            for key in ["ignoreCase", "fullMatch", "replaceAfterMatch"] {
                parameters.set(key, &parameters.is_true(key).to_string());
            }
            return from_template(reader, kind, &parameters);
        }
        "awec" if parameters.text("mode") == "AUTO" => {
            reader.changes.push(message!(
                needsAutomaticDetection,
                "it needs automatic detection turned on in the Google account"
            ));
            None
        }
        "gas" => return Err(RETIRED),
        _ => None,
    };
    own.map_or_else(|| from_template(reader, kind, parameters), Ok)
}

fn fixed(reader: &mut Reader, parameters: &Parameters, key: &str) -> Option<String> {
    reader.fixed(parameters.text(key)).filter(|text| !text.is_empty())
}

/// GTM's own `google_tag_manager.dataLayer` is left to Google's scripts, so the runtime has its flags elsewhere.
fn global_path(path: &str, container_id: &str) -> String {
    let dotted = path.replace('[', ".").replace([']', '"', '\''], "");
    dotted.replace("google_tag_manager.dataLayer.", &format!("google_tag_manager.{container_id}."))
}

/// A variable whose value is this field's.
pub(in crate::import::gtm) fn text(reader: &mut Reader, field: &str) -> Result<Variable, Reason> {
    from_template(reader, FORMAT, &Parameters::of([("value", field)]))
}

pub(in crate::import::gtm) fn from_template(
    reader: &mut Reader,
    kind: &str,
    parameters: &Parameters,
) -> Result<Variable, Reason> {
    let template = reader.variables.templates.find(kind, Kind::Variable)?;
    Ok(Variable { call: reader.call(&template, parameters), ..Variable::new("", Template, "") })
}

/// The parameters for "Format Value", if it changes anything.
fn format(format: &export::Format) -> Option<Parameters> {
    let conversions = [
        ("null", &format.convert_null_to_value),
        ("undefined", &format.convert_undefined_to_value),
        ("true", &format.convert_true_to_value),
        ("false", &format.convert_false_to_value),
    ];
    let rows = conversions
        .iter()
        .filter_map(|(from, to)| Some(Parameter::row([("from", from), ("to", &to.as_ref()?.value)])));
    let (rows, case): (Vec<_>, _) = (rows.collect(), format.case_conversion_type.word().to_ascii_uppercase());
    let mut parameters = Parameters::default();
    if matches!(&*case, "LOWERCASE" | "UPPERCASE") {
        parameters.set("caseConversionType", &case);
    }
    if !rows.is_empty() {
        parameters.set_list("conversions", rows);
    }
    (!parameters.0.is_empty()).then_some(parameters)
}
