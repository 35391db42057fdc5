//! Callers written before messages had codes must still compile, and read the same English.

use scriptstore_common::json;
use scriptstore_common::model::Invalid;
use scriptstore_common::text::{Encoding, Undecodable};

#[test]
fn errors_take_and_give_plain_text() {
    let Invalid(mut problems) = Invalid::at("/tags", "too many");
    let problem: String = problems.remove(0).message;
    assert_eq!(problem, "too many");

    let fault: String = json::typed::<bool>(&1.into()).unwrap_err().message;
    assert_eq!(fault, "invalid type: integer `1`, expected a boolean");

    let explanation: String = Undecodable::Utf32.explain("");
    assert_eq!(explanation, "it is UTF-32; save it as UTF-8");

    let refusal: Option<&'static str> = "morse".parse::<Encoding>().err();
    assert!(refusal.unwrap().starts_with("it must name an encoding"));
}
