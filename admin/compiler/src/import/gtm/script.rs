//! Finds `{{Name}}` in GTM's text, and writes calls of the functions in `scripts/`.

/// One of the files in `scripts/`, each of which is a function of one object.
macro_rules! js_function {
    ($name:literal) => {
        $crate::import::gtm::script::JsFunction(include_str!(concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/src/import/gtm/scripts/",
            $name,
            ".js"
        )))
    };
}

pub(super) use js_function;

pub(super) struct JsFunction(pub(super) &'static str);

/// A property's name, and the expression for its value.
pub(super) type Field = (&'static str, String);

impl JsFunction {
    /// The function is what follows the comments at the top of the file.
    pub(super) fn call(&self, fields: &[Field]) -> String {
        let function = self.0.split_once("*/").map_or(self.0, |(_, function)| function);
        let fields: String = fields.iter().map(|(key, value)| format!("  {key}: {value},\n")).collect();
        format!("({})({{\n{fields}}})", function.trim().trim_end_matches(';'))
    }
}

/// A string literal in which no brace can be taken for the start of a reference.
pub(super) fn literal(text: &str) -> String {
    serde_json::Value::from(text).to_string().replace('{', "\\u007b")
}

pub(super) fn array(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", items.into_iter().collect::<Vec<_>>().join(", "))
}

pub(super) fn reference(name: &str) -> String {
    format!("{{{{{name}}}}}")
}

#[derive(Clone, Copy)]
pub(super) enum Piece<'a> {
    Text(&'a str),
    Reference(&'a str),
}

/// Cuts `text` at each `{{Name}}`, whether or not there is such a variable.
pub(super) fn pieces(text: &str) -> Vec<Piece<'_>> {
    let (mut pieces, mut done) = (Vec::new(), 0);
    for (at, _) in text.match_indices('{') {
        let Some(rest) = text[at..].strip_prefix("{{") else { continue };
        let (name, after) = rest.split_at(rest.find(['{', '}']).unwrap_or(0));
        if after.starts_with("}}") && !name.is_empty() && !name.contains('\n') {
            pieces.extend((at > done).then(|| Piece::Text(&text[done..at])));
            pieces.push(Piece::Reference(name));
            done = at + name.len() + 4;
        }
    }
    pieces.extend((done < text.len()).then(|| Piece::Text(&text[done..])));
    pieces
}
