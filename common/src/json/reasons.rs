//! Gives codes to what serde and the JSON parsers say most often.

use crate::wording::{in_backticks, recognised};
use crate::{Message, limits, message};

pub(super) fn too_deep() -> Message {
    message!(jsonTooDeep, "nested deeper than the limit of {limit} levels", limit = limits::NESTING)
}

pub(super) const NOT_FINITE: Message = message!(notFinite, "not a finite number");

/// Of text that is not JSON.
pub(super) fn of_syntax(text: &str) -> Message {
    let placed = text.rsplit_once(" at line ").and_then(|(reason, place)| {
        let (line, column) = place.split_once(" column ")?;
        Some((reason, line.parse::<usize>().ok()?, column.parse::<usize>().ok()?))
    });
    let Some((reason, line, column)) = placed else { return syntax(text) };
    message!(jsonSyntax, "{reason} at line {line} column {column}", reason = syntax(reason), line, column)
}

fn syntax(text: &str) -> Message {
    let known = [
        too_deep(),
        NOT_FINITE,
        message!(jsonValueExpected, "expected value"),
        message!(jsonCommaExpected, "expected comma"),
        message!(jsonColonExpected, "expected colon"),
        message!(jsonKeyExpected, "expected identifier"),
        message!(jsonTrailingCharacters, "trailing characters"),
        message!(jsonLineEndInString, "line terminator in string"),
        message!(jsonBadEscape, "invalid escape sequence"),
        message!(jsonEndsInObject, "EOF parsing object"),
        message!(jsonEndsInArray, "EOF parsing array"),
        message!(jsonEndsInString, "EOF parsing string"),
        message!(jsonEndsInValue, "EOF parsing value"),
    ];
    recognised(text, known)
}

/// Of JSON that does not fit its type.
pub(super) fn of_type(text: &str) -> Message {
    let [field, ..] = in_backticks(text);
    let (start, wanted) = text.rsplit_once(", expected ").unwrap_or_default();
    let (found, expected) = (value(start.split_once(": ").unwrap_or_default().1), expectation(wanted));
    let known = [
        message!(missingField, "missing field `{field}`", field),
        message!(wrongType, "invalid type: {found}, expected {expected}", found, expected),
        message!(wrongValue, "invalid value: {found}, expected {expected}", found, expected),
        message!(notALiteral, "a string, a number or a boolean"),
        NOT_FINITE,
    ];
    recognised(text, known)
}

fn value(text: &str) -> Message {
    let [value, ..] = in_backticks(text);
    let known = [
        message!(foundString, "string {value}", value = text.trim_start_matches("string ")),
        message!(foundInteger, "integer `{value}`", value),
        message!(foundFraction, "floating point `{value}`", value),
        message!(foundBoolean, "boolean `{value}`", value),
        message!(foundList, "sequence"),
        message!(foundObject, "map"),
    ];
    recognised(text, known)
}

fn expectation(text: &str) -> Message {
    let known = [
        message!(expectedString, "a string"),
        message!(expectedInteger, "a whole number"),
        message!(expectedBoolean, "a boolean"),
        message!(expectedList, "a sequence"),
        message!(expectedObject, "a map"),
        message!(expectedStruct, "struct {name}", name = text.trim_start_matches("struct ")),
    ];
    recognised(text, known)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use crate::json::{parse_loose, typed};

    #[test]
    fn the_libraries_common_words_have_codes_and_others_stay_as_they_are() {
        let error = typed::<Vec<bool>>(&json!(["a, expected b"])).unwrap_err().reason;
        let found = json!({"code": "foundString", "values": {"value": "\"a, expected b\""}});
        let values = json!({"found": found, "expected": {"code": "expectedBoolean"}});
        assert_eq!(json!(error), json!({"code": "wrongType", "values": values}));
        assert_eq!(typed::<crate::model::Container>(&json!({})).unwrap_err().reason.code(), "missingField");
        assert_eq!(typed::<(u8, u8)>(&json!([1])).unwrap_err().reason.code(), "verbatim");

        let reason = |text| json!(parse_loose(text).unwrap_err().reason)["values"]["reason"]["code"].clone();
        assert_eq!(reason("{a: 1 b: 2}"), "jsonCommaExpected");
        assert_eq!(reason("{a: }"), "jsonValueExpected");
        assert_eq!(reason("{} {}"), "jsonTrailingCharacters");
    }
}
