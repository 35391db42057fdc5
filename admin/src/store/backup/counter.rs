//! Counts records as they pass, and finds those that one of the stores would refuse.

use std::collections::HashSet;

use anyhow::{Context, ensure};
use mongodb::bson::{RawBsonRef, RawDocument};

use super::{CONTENT, Collection};

/// How many records each collection has, by its name.
pub type Counts = Vec<(&'static str, u64)>;

#[derive(Default)]
pub(super) struct Counter {
    ids: HashSet<(&'static str, [u8; 12])>,
    keys: HashSet<(&'static str, &'static str, Option<String>)>,
}

impl Counter {
    pub(super) fn add(&mut self, collection: Collection, record: &RawDocument) -> anyhow::Result<()> {
        let name = collection.name();
        let id =
            record.get_object_id("_id").with_context(|| format!("a record of {name} has no ObjectId"))?;
        ensure!(self.ids.insert((name, id.bytes())), "{name} has the record {id} twice");
        for index in collection.indexes().iter().filter(|index| index.unique) {
            let field = index.fields[0];
            let key = record.get(field)?.filter(|key| *key != RawBsonRef::Null).map(|key| format!("{key:?}"));
            ensure!(
                self.keys.insert((name, field, key)),
                "{name} has a second record with the {field} of {id}"
            );
        }
        Ok(())
    }

    pub(super) fn counts(&self) -> Counts {
        let count = |name| self.ids.iter().filter(|(of, _)| *of == name).count() as u64;
        let mut counts: Counts = CONTENT.iter().map(|one| (one.name(), count(one.name()))).collect();
        counts.sort_unstable();
        counts
    }
}
