//! What `scripts/fuzz-http` fuzzes: any bytes must get the same answers with HTTP/1.1's shortcut as from hyper alone.
//!
//! Built without the fuzzer, it runs the inputs in the files that it is given.

#![cfg_attr(fuzzing, no_main)]
#![allow(
    dead_code,
    clippy::unwrap_used,
    reason = "it borrows parts of the tests, and a panic is how it fails"
)]

#[path = "../tests/edge/rig/admin.rs"]
mod admin;
#[path = "../tests/edge/shortcut/client.rs"]
mod client;
#[path = "../tests/edge/shortcut/compare.rs"]
mod compare;

use admin::{Admin, bundle, release, unpublished};
use client::Piece;
use compare::Comparison;

/// The first byte sets the client's pace. After it, four values stand for what a fuzzer could not write.
fn run(input: &[u8]) {
    thread_local!(static COMPARISON: Comparison = Comparison::new());
    let Some((&pace, stream)) = input.split_first() else { return };
    COMPARISON.with(|comparison| {
        let mut pieces = vec![Piece { bytes: Vec::new(), waits: false }];
        for &byte in stream {
            let bytes = &mut pieces.last_mut().unwrap().bytes;
            match byte {
                0xFC => bytes.extend(comparison.etag.bytes()),
                0xFD => bytes.extend(comparison.grant.bytes()),
                0xFE | 0xFF => pieces.push(Piece { bytes: Vec::new(), waits: byte == 0xFF }),
                _ => bytes.push(byte),
            }
        }
        comparison.run(&pieces, if pace < 128 { usize::MAX } else { 4 * usize::from(pace - 127) });
    });
}

#[cfg(fuzzing)]
libfuzzer_sys::fuzz_target!(|input: &[u8]| run(input));

#[cfg(not(fuzzing))]
fn main() {
    std::env::args_os().skip(1).for_each(|file| run(&std::fs::read(file).unwrap()));
}
