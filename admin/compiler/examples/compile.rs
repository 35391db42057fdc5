//! Compiles containers with no admin: `cargo run -p scriptstore-compiler --example compile [-- --preview]`.
//!
//! Each line of standard input is a container, as JSON. For each, a line of standard output has `{"bundle": TEXT}`,
//! or `{"errors": [TEXT]}` if it could not be published.

use std::io::{self, BufRead};

use scriptstore_common::model::{Container, Invalid};
use scriptstore_common::{RecordId, json};
use scriptstore_compiler::{Mode, check, compile};
use serde_json::json;

fn main() -> io::Result<()> {
    let mode = if std::env::args().any(|it| it == "--preview") { Mode::Draft } else { Mode::Live };
    for line in io::stdin().lock().lines() {
        match bundle(&line?, mode) {
            Ok(bundle) => println!("{}", json!({ "bundle": bundle })),
            Err(errors) => println!("{}", json!({ "errors": errors })),
        }
    }
    Ok(())
}

fn bundle(line: &str, mode: Mode) -> Result<String, Vec<String>> {
    fn message(error: impl ToString) -> Vec<String> {
        vec![error.to_string()]
    }
    let messages = |invalid: Invalid| Vec::from_iter(invalid.0.into_iter().map(|it| it.message));
    let container: Container =
        json::parse(line.as_bytes()).and_then(|it| json::typed(&it)).map_err(message)?;
    let container = container.validate().map_err(messages)?;
    check(&container).map_err(messages)?;
    let released = container.convert().map_err(messages)?.to_container();
    let container = if mode == Mode::Live { &released } else { &*container };
    let adid = "example".parse().map_err(message)?;
    compile(&adid, RecordId::from_bytes([0; 12]), container, mode).map_err(message)
}
