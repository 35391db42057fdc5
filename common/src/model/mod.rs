//! Tags and triggers: as operators write them, and as they are released.

mod container;
mod release;
mod tag;
mod trigger;

pub use container::{Container, Invalid, Problem, ValidContainer};
pub use release::{Converted, ConvertedContent, ReleaseTag};
pub use tag::{Tag, TagBody, TriggerIndex};
pub use trigger::{Op, Rule, RuleType, Trigger};
