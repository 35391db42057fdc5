//! Converts a trigger's conditions.

use scriptstore_common::message;
use scriptstore_common::model::{Condition, Op};

use super::export::Trigger;
use super::reader::{Piece, Reader, pieces};
use super::{Reason, export, quoted, variables};

pub(super) fn of(trigger: &Trigger, reader: &mut Reader) -> Result<Vec<Condition>, Reason> {
    let each_time = trigger.custom_event_filter.iter().chain(&trigger.filter).map(|test| (test, false));
    let all = each_time.chain(trigger.auto_event_filter.iter().map(|test| (test, true)));
    all.map(|(test, at_page_view)| Ok(Condition { at_page_view, ..convert(test, &trigger.name, reader)? }))
        .collect()
}

fn convert(test: &export::Condition, trigger: &str, reader: &mut Reader) -> Result<Condition, Reason> {
    let export::Condition { r#type: kind, parameter } = test;
    let op = match &*kind.word() {
        "equals" => Op::Equals,
        "contains" => Op::Contains,
        "startswith" => Op::StartsWith,
        "endswith" => Op::EndsWith,
        "cssselector" => Op::Selector,
        "matchregex" => Op::Regex,
        "less" => Op::Less,
        "lessorequals" => Op::AtMost,
        "greater" => Op::Greater,
        "greaterorequals" => Op::AtLeast,
        _ => {
            let word = quoted(kind);
            return Err(message!(
                conditionUnsupported,
                "its type of condition, {word}, is not supported",
                word
            ));
        }
    };
    let left = parameter.text("arg0");
    if left.is_empty() || parameter.get("arg1").is_none() {
        return Err(message!(conditionIncomplete, "a condition lacks one of its two sides"));
    }
    let variable = match pieces(left)[..] {
        [Piece::Reference(name)] => reader.variable(name),
        // GTM's own form allows only a variable there, but its API takes any text.
        _ => {
            let text = variables::text(reader, left)?;
            reader.or_fault(())?;
            reader.variables.add(&format!("{trigger} (condition)"), text)?
        }
    };
    Ok(Condition {
        variable,
        op,
        value: reader.text(parameter.text("arg1")),
        negate: parameter.is_true("negate"),
        // GTM reads this only for a regular expression.
        ignore_case: op == Op::Regex && parameter.is_true("ignore_case"),
        at_page_view: false,
    })
}
