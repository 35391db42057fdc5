//! Gives codes to what oxc says most often of a script or a regular expression.

use scriptstore_common::json::abridge;
use scriptstore_common::wording::{in_backticks, recognised};
use scriptstore_common::{Message, message};

const OF_PATTERN: &str = "Invalid regular expression: ";
const MOST_CHARS: usize = 200;

pub(super) fn script_reason(text: &str) -> Message {
    let text = &abridge(text, MOST_CHARS);
    if text.starts_with(OF_PATTERN) {
        return message!(invalidRegex, "Invalid regular expression: {reason}", reason = pattern_reason(text));
    }
    let [one, other, third] = in_backticks(text);
    let known = [
        message!(unexpectedToken, "Unexpected token"),
        message!(tokenExpected, "Expected `{wanted}` but found `{token}`", wanted = one, token = other),
        message!(
            eitherTokenExpected,
            "Expected `{one}` or `{other}` but found `{token}`",
            one,
            other,
            token = third
        ),
        message!(
            semicolonExpected,
            "Expected a semicolon or an implicit semicolon after a statement, but found none"
        ),
        message!(declaredTwice, "Identifier `{name}` has already been declared", name = one),
        message!(invalidCharacter, "Invalid Character `{character}`", character = one),
        message!(badNumber, "Invalid characters after number"),
        message!(badAssignment, "Cannot assign to this expression"),
        message!(constWithoutValue, "Missing initializer in const declaration"),
        message!(returnOutsideFunction, "A 'return' statement can only be used within a function body."),
    ];
    recognised(text, known)
}

pub(crate) fn pattern_reason(text: &str) -> Message {
    let text = &abridge(text.trim_start_matches(OF_PATTERN), MOST_CHARS);
    let known = [
        message!(unterminatedGroup, "Unterminated capturing group"),
        message!(unterminatedPlainGroup, "Unterminated ignore group"),
        message!(unterminatedClass, "Unterminated character class"),
        message!(patternUnreadable, "Could not parse the entire pattern"),
        message!(nothingToRepeat, "Invalid braced quantifier"),
        message!(rangeOutOfOrder, "Character class atom range out of order"),
        message!(countsOutOfOrder, "Numbers out of order in braced quantifier"),
    ];
    recognised(text, known)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    #[test]
    fn oxcs_common_words_have_codes() {
        let reason = |script: &str| {
            let tags = json!([{"name": "A", "type": "js", "script": script}]);
            let container = serde_json::from_value(json!({"triggers": [], "tags": tags})).unwrap();
            json!(crate::check(&container).unwrap_err().message())["values"]["reason"].clone()
        };
        for (script, code) in [
            ("a = ;", "unexpectedToken"),
            ("if (a {}", "tokenExpected"),
            ("f(a b)", "eitherTokenExpected"),
            ("a b", "semicolonExpected"),
            ("let a; let a", "declaredTwice"),
            ("a\u{ff1b}", "invalidCharacter"),
            ("1a", "badNumber"),
            ("1 = 2", "badAssignment"),
            ("const a;", "constWithoutValue"),
            ("return", "returnOutsideFunction"),
        ] {
            assert_eq!(reason(script)["code"], code, "{script}: {}", reason(script));
        }
        for (pattern, code) in [
            ("(a", "unterminatedGroup"),
            ("(?:a", "unterminatedPlainGroup"),
            ("a)", "patternUnreadable"),
            ("+a", "nothingToRepeat"),
            ("[z-a]", "rangeOutOfOrder"),
            ("a{2,1}", "countsOutOfOrder"),
        ] {
            let reason = reason(&format!("/{pattern}/"));
            assert_eq!(reason["values"]["reason"]["code"], code, "{pattern}: {reason}");
        }
    }
}
