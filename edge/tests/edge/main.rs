//! The edge on real sockets, fed by a scripted admin and by a real Redis.

// Clippy counts only `#[test]` functions as tests, not what they call.
#![allow(clippy::unwrap_used)]

mod classic;
mod debugging;
mod disk;
mod loading;
mod program;
mod redis;
mod rig;
mod scripts;
mod shortcut;
