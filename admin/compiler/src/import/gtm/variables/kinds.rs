//! What each type of GTM variable becomes.

use scriptstore_common::model::VariableType::{Constant, Cookie, DataLayer, Function, Global, Query};

use super::{Definition, Reader};
use crate::import::gtm::event::Event;
use crate::import::gtm::export::Variable;
use crate::import::gtm::parameter::{Parameters, word};
use crate::import::gtm::script::{Piece, array, js_function, literal, pieces, reference};
use crate::import::gtm::tags::google;
use crate::import::gtm::{Reason, checks, quoted};
use crate::import::report::Outcome;

pub(super) fn define(reader: &mut Reader, variable: &Variable) -> Result<Definition, Reason> {
    if !variable.enabling_trigger_id.is_empty() || !variable.disabling_trigger_id.is_empty() {
        return Err("triggers cannot switch a variable on and off".into());
    }
    let definition = unformatted(reader, variable)?;
    let definition = with_default(reader, variable, definition);
    Ok(formatted(reader, variable, definition))
}

fn unformatted(reader: &mut Reader, variable: &Variable) -> Result<Definition, Reason> {
    let (kind, parameters) = (&*variable.r#type, &variable.parameter);
    if reader.is_landing() && matches!(kind, "v" | "k" | "j" | "d" | "jsm" | "aev" | "r") {
        return Err(
            "GTM read it at the page view to start the trigger, and here it would be read later".into()
        );
    }
    let version = reader.variables.version;
    Ok(match kind {
        "c" => constant(reader, parameters.text("value")),
        "cid" => Definition::new(Constant, &*version.container.public_id),
        "ctv" => Definition::new(Constant, &*version.container_version_id),
        "dbg" => Definition::of("false").never_missing(),
        "uv" => Definition::of("undefined"),
        "r" => Definition::call(&js_function!("random"), &[]).never_missing(),
        "e" => event_name(reader),
        "v" => layer(reader, variable)?,
        "j" => Definition::new(Global, fixed(reader, parameters, "name")?),
        "k" if parameters.is_true("decodeCookie") => {
            Definition::new(Cookie, fixed(reader, parameters, "name")?)
        }
        "k" => Definition::call(
            &js_function!("cookie"),
            &[("name", literal(&fixed(reader, parameters, "name")?))],
        ),
        "u" | "f" => url(reader, parameters, kind == "f")?,
        "d" => element(reader, parameters)?,
        "aev" => auto_event(reader, parameters)?,
        "smm" | "remm" => table(reader, parameters, kind == "remm"),
        "gtcs" | "gtes" => Definition::of(&format!("({})", google::own_settings(reader, parameters))),
        "jsm" => {
            let code = reader.code(parameters.text("javascript").trim());
            reader.or_fault(())?;
            checks::function(&variable.name, &code)?;
            Definition::new(Function, code)
        }
        _ => return Err(format!("its type, {}, is not supported", quoted(kind))),
    })
}

fn fixed(reader: &mut Reader, parameters: &Parameters, key: &str) -> Result<String, Reason> {
    let text = reader.fixed(parameters.text(key)).filter(|text| !text.is_empty());
    reader.or_fault(text)?.ok_or_else(|| format!("its {key} is missing, or is not fixed text"))
}

fn is_plain(field: &str) -> bool {
    matches!(pieces(field)[..], [] | [Piece::Text(_)])
}

fn constant(reader: &mut Reader, value: &str) -> Definition {
    if is_plain(value) { Definition::new(Constant, value) } else { Definition::of(&reader.expression(value)) }
}

fn event_name(reader: &mut Reader) -> Definition {
    match reader.event().name() {
        Some(name) => Definition::new(Constant, name),
        None => Definition::new(DataLayer, "event").never_missing(),
    }
}

fn layer(reader: &mut Reader, variable: &Variable) -> Result<Definition, Reason> {
    let path = fixed(reader, &variable.parameter, "name")?;
    if path == "event" {
        return Ok(event_name(reader));
    }
    if let Some(key) = path.strip_prefix("gtm.") {
        return event_data(reader, key, "");
    }
    if path == "gtm" || path.split('.').next() == Some("eventModel") {
        return Err(format!("only GTM puts {} in the data layer", quoted(&path)));
    }
    if variable.parameter.text("dataLayerVersion") == "1" {
        let reason = "it reads as version 2 of the data layer does: objects merge, and dots lead into them";
        reader.variables.list.note(&variable.name, Outcome::Changed, reason);
    }
    Ok(Definition::new(DataLayer, path.replace("\\.", ".")))
}

/// What GTM's listeners put in the data layer under `gtm`. It stays there for later events, but not here.
fn event_data(reader: &mut Reader, key: &str, attribute: &str) -> Result<Definition, Reason> {
    const OF_ELEMENT: [&str; 6] =
        ["element", "elementClasses", "elementId", "elementTarget", "elementUrl", "elementText"];
    let (field, path) = key.split_once('.').unwrap_or((key, ""));
    let is_of_element = OF_ELEMENT.contains(&field);
    Ok(match (reader.event(), key) {
        (event @ (Event::Click | Event::LinkClick | Event::Submit), _) if is_of_element => {
            let fields = [
                ("field", literal(field)),
                ("path", literal(path)),
                ("attribute", literal(attribute)),
                ("isLink", (event == Event::LinkClick).to_string()),
            ];
            let definition = Definition::call(&js_function!("target"), &fields);
            if field == "element" { definition } else { definition.never_missing() }
        }
        (Event::Error, "errorMessage") => Definition::new(Global, "event.message"),
        (Event::Error, "errorUrl") => Definition::new(Global, "event.filename"),
        (Event::Error, "errorLineNumber") => Definition::new(Global, "event.lineno"),
        (Event::History, "newUrlFragment") => {
            let fields = [("from", literal("page")), ("component", literal("fragment"))];
            Definition::call(&js_function!("url"), &fields).never_missing()
        }
        (Event::History, "newHistoryState") => {
            Definition { missing: Some("null"), ..Definition::new(Global, "history.state") }
        }
        (Event::Scroll(percent), "scrollThreshold") => Definition::of(&percent.to_string()).never_missing(),
        (Event::Scroll(_), "scrollUnits") => Definition::new(Constant, "percent"),
        (Event::Scroll(_), "scrollDirection") => Definition::new(Constant, "vertical"),
        (event, _) if event.is_loading() && (is_of_element || key.starts_with("scroll")) => {
            Definition::of("undefined")
        }
        (event, _) => return Err(format!("GTM's {} is not known for {}", quoted(key), event.label())),
    })
}

fn auto_event(reader: &mut Reader, parameters: &Parameters) -> Result<Definition, Reason> {
    let kind = parameters.text("varType");
    let key = match &*word(kind) {
        "element" => "element",
        "tagname" => "element.tagName",
        "classes" => "elementClasses",
        "id" => "elementId",
        "target" => "elementTarget",
        "text" => "elementText",
        "historynewurlfragment" => "newUrlFragment",
        "historynewstate" => "newHistoryState",
        "attribute" => {
            let attribute = fixed(reader, parameters, "attribute")?;
            return event_data(reader, "element", &attribute);
        }
        "url" => {
            let whole = event_data(reader, "elementUrl", "")?;
            if matches!(&*word(parameters.text("component")), "" | "url") {
                return Ok(whole);
            }
            let source = reference(&reader.add("Element URL", whole).name);
            return url_part(reader, parameters, ("source", source));
        }
        _ => return Err(format!("its kind of auto-event value, {}, is not supported", quoted(kind))),
    };
    event_data(reader, key, "")
}

fn url(reader: &mut Reader, parameters: &Parameters, is_referrer: bool) -> Result<Definition, Reason> {
    let source = match parameters.text("customUrlSource") {
        "" if is_referrer => ("from", literal("referrer")),
        "" if reader.is_landing() => ("from", literal("landing")),
        "" => match &*word(parameters.text("component")) {
            "" | "url" => return Ok(Definition::call(&js_function!("page-url"), &[]).never_missing()),
            "query" if !parameters.text("queryKey").is_empty() && !parameters.is_true("multiQueryKeys") => {
                return Ok(Definition::new(Query, fixed(reader, parameters, "queryKey")?));
            }
            _ => ("from", literal("page")),
        },
        custom => ("source", reader.expression(custom)),
    };
    url_part(reader, parameters, source)
}

fn url_part(
    reader: &mut Reader,
    parameters: &Parameters,
    source: (&'static str, String),
) -> Result<Definition, Reason> {
    let known = ["", "url", "protocol", "host", "port", "path", "extension", "query", "fragment"];
    let component = word(parameters.text("component"));
    if !known.contains(&&*component) || parameters.is_true("multiQueryKeys") {
        return Err(format!("its part of a URL, {}, is not supported", quoted(parameters.text("component"))));
    }
    let pages: Vec<_> =
        parameters.list("defaultPages").iter().map(|page| reader.expression(&page.value)).collect();
    let fields = [
        source,
        ("component", literal(&component)),
        ("queryKey", reader.expression(parameters.text("queryKey"))),
        ("stripWww", parameters.is_true("stripWww").to_string()),
        ("defaultPages", array(pages)),
    ];
    Ok(Definition::call(&js_function!("url"), &fields))
}

fn element(reader: &mut Reader, parameters: &Parameters) -> Result<Definition, Reason> {
    let by_id = word(parameters.text("selectorType")) == "id" || parameters.get("elementSelector").is_none();
    let (field, key) = if by_id { ("id", "elementId") } else { ("selector", "elementSelector") };
    if parameters.text(key).is_empty() {
        return Err("it names no element".into());
    }
    let fields = [
        (field, reader.expression(parameters.text(key))),
        ("attribute", reader.expression(parameters.text("attributeName"))),
    ];
    Ok(Definition { missing: Some("null"), ..Definition::call(&js_function!("element"), &fields) })
}

fn table(reader: &mut Reader, parameters: &Parameters, is_regex: bool) -> Definition {
    let rows = parameters.list("map").iter();
    let rows: Vec<_> =
        rows.map(|row| array(["key", "value"].map(|key| reader.expression(row.map.text(key))))).collect();
    let mut fields = vec![("input", reader.expression(parameters.text("input"))), ("rows", array(rows))];
    if !is_regex {
        return Definition::call(&js_function!("lookup"), &fields);
    }
    fields.extend(
        ["fullMatch", "ignoreCase", "replaceAfterMatch"]
            .map(|key| (key, parameters.is_true(key).to_string())),
    );
    Definition::call(&js_function!("regex-table"), &fields)
}

/// The variable before its default or its format is applied.
fn raw(reader: &mut Reader, variable: &Variable, definition: Definition) -> String {
    reference(&reader.add(&format!("{} (raw)", &*variable.name), definition).name)
}

fn with_default(reader: &mut Reader, variable: &Variable, definition: Definition) -> Definition {
    let parameters = &variable.parameter;
    let default = parameters.text("defaultValue");
    // Format 1 has no switch for it.
    if !parameters.get("setDefaultValue").map_or(!default.is_empty(), |switch| switch.is_true()) {
        return definition;
    }
    if is_plain(default) {
        return Definition { default: Some(default.into()), ..definition.never_missing() };
    }
    let fields = [("value", raw(reader, variable, definition)), ("ifMissing", reader.expression(default))];
    Definition::call(&js_function!("format"), &fields)
}

fn formatted(reader: &mut Reader, variable: &Variable, definition: Definition) -> Definition {
    let format = &variable.format_value;
    let (if_null, if_undefined) = (&format.convert_null_to_value, &format.convert_undefined_to_value);
    let if_missing = if definition.missing == Some("null") { if_null } else { if_undefined };
    if definition.missing == Some("undefined")
        && if_null
            .as_ref()
            .is_some_and(|null| Some(&*null.value) != if_undefined.as_ref().map(|it| &*it.value))
    {
        let reason = "null cannot be told from undefined here, so it is formatted as undefined is";
        reader.variables.list.note(&variable.name, Outcome::Changed, reason);
    }
    let conversions = [
        ("ifMissing", if_missing),
        ("ifTrue", &format.convert_true_to_value),
        ("ifFalse", &format.convert_false_to_value),
    ];
    let mut fields: Vec<_> = conversions
        .iter()
        .filter_map(|(key, to)| Some((*key, reader.expression(&to.as_ref()?.value))))
        .collect();
    let case = format.case_conversion_type.word();
    if matches!(&*case, "lowercase" | "uppercase") {
        fields.push(("letterCase", literal(&case)));
    }
    if fields.is_empty() {
        return definition;
    }
    let missing = definition.missing;
    fields.push(("value", raw(reader, variable, definition)));
    Definition { missing, ..Definition::call(&js_function!("format"), &fields) }
}
