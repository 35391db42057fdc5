//! A tag's script.

use scriptstore_common::limits;
use scriptstore_common::model::TagType;

use super::google;
use crate::import::gtm::export::Tag;
use crate::import::gtm::parameter::Parameters;
use crate::import::gtm::script::{Piece, array, js_function, literal, pieces, reference};
use crate::import::gtm::variables::{Definition, Reader};
use crate::import::gtm::{Reason, checks, quoted};

#[derive(Clone)]
pub(super) struct Content {
    pub(super) kind: TagType,
    pub(super) script: String,
}

pub(super) fn check_type(tag: &Tag) -> Result<(), Reason> {
    match &*tag.r#type {
        "html" | "img" | "googtag" | "gaawc" | "gaawe" => Ok(()),
        other => Err(format!("its type, {}, is a template that only GTM can run", quoted(other))),
    }
}

impl Content {
    /// An error leaves the tag out. What only pauses it is the reader's fault.
    pub(super) fn of(tag: &Tag, all: &[Tag], reader: &mut Reader) -> Result<Self, Reason> {
        let required = |key| match tag.parameter.text(key) {
            "" => Err(format!("it has no {key}")),
            text => Ok(text),
        };
        let (kind, script) = match &*tag.r#type {
            "html" => (TagType::Html, reader.code(required("html")?)),
            "img" => (TagType::Image, image(reader, tag, required("url")?.trim())),
            _ => (TagType::Js, google::script(reader, tag, all)?),
        };
        if script.len() > limits::SCRIPT_BYTES {
            return Err(format!("its script is larger than the limit of {} KiB", limits::SCRIPT_BYTES >> 10));
        }
        if kind != TagType::Js
            && reader.or_fault(()).is_ok()
            && let Err(reason) = checks::tag(&tag.name, kind.clone(), &script)
        {
            reader.fail(reason);
        }
        Ok(Self { kind, script })
    }
}

fn cache_buster(parameters: &Parameters) -> Option<&str> {
    let name = Some(parameters.text("cacheBusterQueryParam")).filter(|name| !name.is_empty());
    parameters.is_true("useCacheBuster").then(|| name.unwrap_or("gtmcb"))
}

fn image(reader: &mut Reader, tag: &Tag, url: &str) -> String {
    let buster = cache_buster(&tag.parameter);
    if let [Piece::Reference(first), rest @ ..] = &pieces(url)[..] {
        // Only the page knows where such a URL's path ends, and whether it has a query.
        let base = reference(&reader.variable(first).name);
        let rest = rest.iter().map(|piece| match *piece {
            Piece::Text(text) => literal(text),
            Piece::Reference(name) => array([reference(&reader.variable(name).name)]),
        });
        let fields =
            [("base", base), ("rest", array(rest)), ("buster", reader.expression(buster.unwrap_or("")))];
        let whole = Definition::call(&js_function!("image-url"), &fields);
        return reference(&reader.add(&format!("{} (URL)", &*tag.name), whole).name);
    }
    let Some(buster) = buster else { return reader.code(url) };
    let (random, buster) = (Definition::call(&js_function!("random"), &[]), reader.code(buster));
    let random = reference(&reader.add("Cache Buster", random).name);
    let mut written = String::new();
    let mut has_query = false;
    // A browser sends no fragment, and a variable's name may hold either sign.
    for piece in pieces(url) {
        match piece {
            Piece::Reference(name) => written += &reference(&reader.variable(name).name),
            Piece::Text(text) => {
                let sent = text.split('#').next().unwrap_or(text);
                has_query |= sent.contains('?');
                written += sent;
                if sent != text {
                    break;
                }
            }
        }
    }
    let separator = if !has_query {
        "?"
    } else if written.ends_with(['?', '&']) {
        ""
    } else {
        "&"
    };
    format!("{written}{separator}{buster}={random}")
}
