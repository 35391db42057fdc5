//! What a tag runs: its markup, its pixel or its template.

use scriptstore_common::message;
use scriptstore_common::model::{TagBody, TagType, TriggerIndex};

use crate::import::gtm::export::Tag;
use crate::import::gtm::parameter::{Parameter, Parameters};
use crate::import::gtm::reader::{Piece, Reader, pieces, reference};
use crate::import::gtm::{RETIRED, Reason, checks, variables};
use crate::template::Kind;

/// An error leaves the tag out. What only pauses it is the reader's fault.
pub(super) fn of(tag: &Tag, reader: &mut Reader) -> Result<TagBody<TriggerIndex>, Reason> {
    let required = |key: &str| {
        let text = Some(tag.parameter.text(key)).filter(|it| !it.is_empty());
        text.ok_or_else(|| message!(settingMissing, "it has no {key}", key))
    };
    let mut body = TagBody::new("", Vec::new());
    let kind = match &*tag.r#type {
        "ua" | "ga" => return Err(RETIRED),
        "html" => {
            body.script = reader.text(required("html")?);
            TagType::Html
        }
        "img" => {
            body.script = image(reader, tag, required("url")?.trim())?;
            TagType::Image
        }
        other => {
            let template = reader.variables.templates.find(other, Kind::Tag)?;
            body.options.call = reader.call(&template, &tag.parameter);
            if other == "gaawe" && required("measurementIdOverride").is_err() {
                reader.fail(message!(
                    noMeasurementId,
                    "it has no measurement id, and the tag that configures it is not in the export"
                ));
            }
            TagType::Template
        }
    };
    if kind != TagType::Template
        && reader.or_fault(()).is_ok()
        && let Err(reason) = checks::script(&tag.name, kind.clone(), &body.script)
    {
        reader.fail(reason);
    }
    body.options.kind = Some(kind);
    Ok(body)
}

fn image(reader: &mut Reader, tag: &Tag, url: &str) -> Result<String, Reason> {
    if !tag.parameter.is_true("useCacheBuster") {
        return Ok(reader.text(url));
    }
    let name = Some(tag.parameter.text("cacheBusterQueryParam")).filter(|name| !name.is_empty());
    let buster = format!("{}={}", name.unwrap_or("gtmcb"), reference("Random Number"));
    let (mut sent, mut has_query) = (String::new(), false);
    // A browser sends no fragment, and a variable's name may hold either sign.
    for piece in pieces(url) {
        match piece {
            Piece::Reference(name) if url == reference(name) => return whole_url(reader, tag, url, &buster),
            Piece::Reference(name) => sent += &reference(name),
            Piece::Text(text) => {
                let before = text.split('#').next().unwrap_or(text);
                has_query |= before.contains(['?', '&']);
                sent += before;
                if before != text {
                    break;
                }
            }
        }
    }
    let separator = if sent.ends_with(['?', '&']) {
        ""
    } else if has_query {
        "&"
    } else {
        "?"
    };
    Ok(reader.text(&format!("{sent}{separator}{buster}")))
}

/// Only the page knows whether a URL that is one variable has a query.
fn whole_url(reader: &mut Reader, tag: &Tag, url: &str, buster: &str) -> Result<String, Reason> {
    let rows = [(r"([^#]*\?[^#]*).*", '&'), ("([^#]+).*", '?')];
    let rows = rows
        .map(|(pattern, sign)| Parameter::row([("key", pattern), ("value", &format!("$1{sign}{buster}"))]));
    let mut table = Parameters::of([("input", url), ("fullMatch", "true"), ("replaceAfterMatch", "true")]);
    table.set_list("map", rows.into());
    let table = variables::from_template(reader, "remm", &table)?;
    match reader.or_fault(()) {
        Ok(()) => Ok(reference(&reader.variables.add(&format!("{} (URL)", &*tag.name), table)?)),
        Err(_) => Ok(url.into()),
    }
}
