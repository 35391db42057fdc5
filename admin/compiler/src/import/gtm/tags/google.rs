//! The Google tag and GA4 events, as scripts that drive `gtag.js`.

use scriptstore_common::model::VariableType;

use crate::import::gtm::Reason;
use crate::import::gtm::export::Tag;
use crate::import::gtm::parameter::Parameters;
use crate::import::gtm::script::{Field, array, js_function, literal, reference};
use crate::import::gtm::variables::{Definition, Reader};

pub(super) fn script(reader: &mut Reader, tag: &Tag, all: &[Tag]) -> Result<String, Reason> {
    let fields = match &*tag.r#type {
        "gaawe" => event(reader, &tag.parameter, all)?,
        _ => configuration(reader, &tag.parameter)?,
    };
    Ok(js_function!("google").call(&fields) + ";")
}

fn configuration(reader: &mut Reader, parameters: &Parameters) -> Result<Vec<Field>, Reason> {
    let id = first_of(parameters, ["tagId", "measurementId"]).ok_or("it has no tag id")?;
    Ok(vec![("id", reader.expression(id)), ("config", layers(reader, parameters, None))])
}

fn event(reader: &mut Reader, parameters: &Parameters, all: &[Tag]) -> Result<Vec<Field>, Reason> {
    let id =
        first_of(parameters, ["measurementIdOverride", "measurementId"]).ok_or("it has no measurement id")?;
    let name = first_of(parameters, ["eventName"]).ok_or("it has no event name")?;
    // Older events name the tag that configures them.
    let is_configuration = |tag: &&Tag| &*tag.name == id && matches!(&*tag.r#type, "gaawc" | "googtag");
    let by_name = first_of(parameters, ["measurementIdOverride"]).is_none();
    let mut fields = match all.iter().filter(|_| by_name).find(is_configuration) {
        Some(tag) => configuration(reader, &tag.parameter)?,
        None if by_name && !id.starts_with("G-") && !id.contains("{{") => {
            reader.fail("the tag that configures it is not in the export".into());
            vec![("id", literal(""))]
        }
        None => vec![("id", reader.expression(id))],
    };
    let ecommerce =
        parameters.is_true("sendEcommerceData").then(|| match parameters.text("getEcommerceDataFrom") {
            "customObject" => reader.expression(parameters.text("ecommerceMacroData")),
            _ => reference(
                &reader.add("Ecommerce", Definition::new(VariableType::DataLayer, "ecommerce")).name,
            ),
        });
    fields
        .extend([("event", reader.expression(name)), ("parameters", layers(reader, parameters, ecommerce))]);
    Ok(fields)
}

fn first_of<'a, const N: usize>(parameters: &'a Parameters, keys: [&str; N]) -> Option<&'a str> {
    keys.into_iter().map(|key| parameters.text(key).trim()).find(|text| !matches!(*text, "" | "none"))
}

/// A list of objects, in which a later one overrides an earlier.
fn layers(reader: &mut Reader, parameters: &Parameters, first: Option<String>) -> String {
    let shared = ["configSettingsVariable", "eventSettingsVariable"].map(|key| first_of(parameters, [key]));
    let mut layers: Vec<_> = first.into_iter().collect();
    layers.extend(shared.into_iter().flatten().map(|variable| reader.expression(variable)));
    layers.push(own_settings(reader, parameters));
    array(layers)
}

/// An object of what a tag, or a settings variable, sets itself.
pub(in crate::import::gtm) fn own_settings(reader: &mut Reader, parameters: &Parameters) -> String {
    let tables = ["fieldsToSet", "configSettingsTable", "eventParameters", "eventSettingsTable"];
    let mut entries: Vec<_> = tables.iter().flat_map(|table| rows(reader, parameters, table)).collect();
    let switched = [
        ("enableSendToServerContainer", "serverContainerUrl", "server_container_url"),
        ("enhancedUserId", "userDataVariable", "user_data"),
    ];
    for (switch, key, setting) in switched {
        if let Some(value) = first_of(parameters, [key]).filter(|_| parameters.is_true(switch)) {
            entries.push((literal(setting), reader.expression(value)));
        }
    }
    if let Some(value) = first_of(parameters, ["sendPageView"]) {
        entries.push((literal("send_page_view"), reader.expression(value)));
    }
    let properties = rows(reader, parameters, "userProperties");
    if !properties.is_empty() {
        entries.push((literal("user_properties"), object(properties)));
    }
    object(entries)
}

/// Expressions for each name and its value. The columns have two pairs of names.
fn rows(reader: &mut Reader, parameters: &Parameters, table: &str) -> Vec<(String, String)> {
    let rows = parameters.list(table).iter().filter_map(|row| {
        let is_new = row.map.get("parameter").is_some();
        let [name, value] = if is_new { ["parameter", "parameterValue"] } else { ["name", "value"] };
        let name = first_of(&row.map, [name])?;
        Some((reader.expression(name), reader.expression(row.map.text(value))))
    });
    rows.collect()
}

fn object(entries: Vec<(String, String)>) -> String {
    let entries: String = entries.iter().map(|(name, value)| format!("\n    [{name}]: {value},")).collect();
    format!("{{{entries}\n  }}")
}
