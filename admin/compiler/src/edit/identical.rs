//! Finds the items that a container has already, so that a copy need not add them.

use std::collections::{BTreeSet, HashMap, HashSet};

use scriptstore_common::limits;

use super::content::Content;
use super::effects::loses_variables;
use super::item::Item;

/// Leaves room for a number within the limit on a name.
const STEM_CHARS: usize = limits::VARIABLE_NAME_CHARS - 10;

/// Positions in the source and in the target.
type Pair = (usize, usize);

/// What a free name starts with, before its number.
pub(super) fn stem(name: &str) -> &str {
    name.char_indices().nth(STEM_CHARS).map_or(name, |(end, _)| &name[..end])
}

/// For those of `wanted` that have one, the item of `target` that does the same and needs only such items.
///
/// It has the same name, or one that an earlier copy may have given it.
pub(super) fn identical(
    source: &Content,
    wanted: &BTreeSet<usize>,
    target: &Content,
) -> HashMap<usize, usize> {
    let mut numbered: HashMap<_, Vec<_>> = HashMap::new();
    for (at, (kind, name)) in target.items.iter().map(Item::key).enumerate() {
        if let Some((stem, number)) = name.rsplit_once(' ')
            && number.parse::<u32>().is_ok()
            && !source.has((kind, name))
        {
            numbered.entry((kind, stem)).or_default().push(at);
        }
    }
    let pairs = wanted.iter().flat_map(|&at| {
        let (kind, name) = source.items[at].key();
        let earlier_copies = numbered.get(&(kind, stem(name))).into_iter().flatten().copied();
        target.position((kind, name)).into_iter().chain(earlier_copies).map(move |other| (at, other))
    });
    // Items can name each other in a cycle, so a pair is taken to be the same until one that it needs is not.
    let (mut alike, mut dependents) = (Vec::new(), HashMap::<_, Vec<_>>::new());
    for pair in pairs {
        let Some(needed) = needed_pairs(source, target, pair) else { continue };
        needed.into_iter().for_each(|needed| dependents.entry(needed).or_default().push(pair));
        alike.push(pair);
    }
    let mut same: HashSet<_> = alike.iter().copied().collect();
    let mut different: Vec<_> = dependents.keys().filter(|pair| !same.contains(pair)).copied().collect();
    while let Some(pair) = different.pop() {
        different.extend(dependents.remove(&pair).into_iter().flatten().filter(|pair| same.remove(pair)));
    }
    // Of several, the first stays.
    alike.into_iter().rev().filter(|pair| same.contains(pair)).collect()
}

/// The pairs that must be the same for this one to be. `None` if its items differ in more than names.
fn needed_pairs(source: &Content, target: &Content, (at, other): Pair) -> Option<BTreeSet<Pair>> {
    let follows_gtm = source.follows_gtm() && target.follows_gtm();
    let (mut ours, mut theirs) = (source.items[at].bare(), target.items[other].bare());
    for (ours, theirs) in ours.trigger_lists().into_iter().zip(theirs.trigger_lists()) {
        if BTreeSet::from_iter(ours.iter()) == BTreeSet::from_iter(theirs.iter()) {
            theirs.clone_from(ours);
        }
    }
    let (our_references, their_references) = (ours.references(follows_gtm), theirs.references(follows_gtm));
    let mut their_names = their_references.iter().map(|reference| reference.name);
    let is_alike = our_references.len() == their_references.len()
        && ours.rewritten(follows_gtm, |_| their_names.next()) == theirs;
    if !is_alike || loses_variables(&ours, source, target) {
        return None;
    }
    let mut needed = BTreeSet::new();
    for (ours, theirs) in our_references.iter().zip(&their_references) {
        match source.position(ours.key()) {
            Some(at) => _ = needed.insert((at, target.position(theirs.key())?)),
            None if ours == theirs => {}
            None => return None,
        }
    }
    Some(needed)
}
