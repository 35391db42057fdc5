//! What the folder holds and what is waiting to be written, as kept in memory.

use std::collections::{HashMap, VecDeque};

use scriptstore_common::AdvertiserId;
use scriptstore_common::feed::{Listing, Message, Payload};

use super::names::{Content, Name};

/// Behind a slow disk, releases beyond this many bytes are queued as markers.
const QUEUE_BYTES: u64 = 64 << 20;
/// More than a message takes beyond its bundle.
const HEADER_BYTES: u64 = 1024;

struct Entry {
    name: Name,
    /// Zero unless it is a release: the small files are never evicted, so they are not counted.
    bytes: u64,
    damaged: bool,
    used: u64,
}

#[derive(Default)]
pub(super) struct Index {
    entries: HashMap<AdvertiserId, Entry>,
    bytes: u64,
    budget: u64,
    clock: u64,
    /// Each advertiser's newest message, until it has been written.
    queued: HashMap<AdvertiserId, Message>,
    /// May repeat an id, or name one that has been written since.
    order: VecDeque<AdvertiserId>,
    queued_bytes: u64,
    queued_unpublishes: usize,
}

impl Index {
    pub(super) fn new(mut files: Vec<(Name, u64)>, budget: u64) -> Self {
        let mut index = Self { budget, ..Self::default() };
        index.entries.reserve(files.len());
        // Until their use is known, the oldest publishes go first.
        files.sort_unstable_by_key(|(name, _)| name.revision);
        files.into_iter().for_each(|(name, length)| drop(index.insert(name, length)));
        index
    }

    pub(super) fn bytes(&self) -> u64 {
        self.bytes
    }

    pub(super) fn budget(&self) -> u64 {
        self.budget
    }

    pub(super) fn listings(&self) -> Vec<Listing> {
        self.entries.values().map(|entry| entry.name.listing()).collect()
    }

    pub(super) fn name(&self, adid: &AdvertiserId) -> Option<&Name> {
        self.entries.get(adid).map(|entry| &entry.name)
    }

    /// Records a file, and returns the one that it replaces.
    pub(super) fn insert(&mut self, name: Name, length: u64) -> Option<Name> {
        let replaced = self.remove(&name.adid);
        let bytes = if name.content == Content::Release { length } else { 0 };
        self.bytes += bytes;
        self.clock += 1;
        self.entries.insert(name.adid.clone(), Entry { name, bytes, damaged: false, used: self.clock });
        replaced
    }

    pub(super) fn remove(&mut self, adid: &AdvertiserId) -> Option<Name> {
        let entry = self.entries.remove(adid)?;
        self.bytes -= entry.bytes;
        Some(entry.name)
    }

    pub(super) fn mark_used(&mut self, adid: &AdvertiserId) {
        if let Some(entry) = self.entries.get_mut(adid) {
            self.clock += 1;
            entry.used = self.clock;
        }
    }

    /// False if the file has been replaced since, or was known to be damaged.
    pub(super) fn mark_damaged(&mut self, name: &Name) -> bool {
        let entry = self.entries.get_mut(&name.adid).filter(|entry| entry.name == *name);
        entry.is_some_and(|entry| !std::mem::replace(&mut entry.damaged, true))
    }

    pub(super) fn readable(&mut self, listing: &Listing) -> Option<Name> {
        self.mark_used(&listing.adid);
        let entry = self.entries.get(&listing.adid)?;
        (entry.name.rank() == (listing.revision, Content::Release) && !entry.damaged)
            .then(|| entry.name.clone())
    }

    /// The releases to evict, least recently used first. It frees a twentieth, so as to sort seldom.
    pub(super) fn to_evict(&self) -> Vec<Name> {
        if self.bytes <= self.budget {
            return Vec::new();
        }
        let mut releases: Vec<_> = self.entries.values().filter(|entry| entry.bytes > 0).collect();
        releases.sort_unstable_by_key(|entry| entry.used);
        let mut left = self.bytes;
        let evicted = releases.into_iter().take_while(|entry| {
            let over = left > self.budget - self.budget / 20;
            left -= entry.bytes;
            over
        });
        evicted.map(|entry| entry.name.clone()).collect()
    }

    /// It stops short of where eviction stops, so that the two do not undo each other.
    pub(super) fn wants(&self, listing: &Listing) -> bool {
        let name = Name { adid: listing.adid.clone(), revision: listing.revision, content: Content::Release };
        let has_room = self.bytes < self.budget - self.budget / 10 || self.bytes_of(&listing.adid) > 0;
        listing.live && has_room && self.lacks(&name)
    }

    pub(super) fn has_room_for(&self, message: &Message) -> bool {
        self.bytes - self.bytes_of(&message.adid) + self.queued_bytes + weight(message) <= self.budget
    }

    fn bytes_of(&self, adid: &AdvertiserId) -> u64 {
        self.entries.get(adid).map_or(0, |entry| entry.bytes)
    }

    fn lacks(&self, name: &Name) -> bool {
        let written = self.entries.get(&name.adid).map(|entry| {
            (entry.name.revision, if entry.damaged { Content::Marker } else { entry.name.content })
        });
        let queued = self.queued.get(&name.adid).map(|message| Name::of(message).rank());
        written.max(queued) < Some(name.rank())
    }

    /// False if it adds nothing.
    pub(super) fn enqueue(&mut self, message: &Message) -> bool {
        let name = Name::of(message);
        if !self.lacks(&name) {
            return false;
        }
        let crowded = name.content == Content::Release && self.queued_bytes > QUEUE_BYTES;
        let message = if crowded { name.marker() } else { message.clone() };
        self.dequeue(&name.adid);
        self.queued_bytes += weight(&message);
        self.queued_unpublishes += usize::from(message.payload == Payload::Unpublished);
        self.queued.insert(name.adid.clone(), message);
        self.order.push_back(name.adid);
        true
    }

    /// Puts a write that a request is waiting for at the front.
    pub(super) fn prioritise(&mut self, adid: &AdvertiserId) {
        if self.queued.contains_key(adid) && self.order.front() != Some(adid) {
            self.order.push_front(adid.clone());
        }
    }

    pub(super) fn next_write(&mut self) -> Option<Message> {
        std::iter::from_fn(|| self.order.pop_front()).find_map(|adid| self.queued.get(&adid).cloned())
    }

    /// Ends a write, whether or not it worked. A newer message that came meanwhile stays queued.
    pub(super) fn finish(&mut self, name: &Name) {
        if self.queued.get(&name.adid).is_some_and(|queued| Name::of(queued) == *name) {
            self.dequeue(&name.adid);
        }
    }

    fn dequeue(&mut self, adid: &AdvertiserId) {
        if let Some(message) = self.queued.remove(adid) {
            self.queued_bytes -= weight(&message);
            self.queued_unpublishes -= usize::from(message.payload == Payload::Unpublished);
        }
    }

    pub(super) fn is_writing(&self, listing: &Listing) -> bool {
        self.queued.contains_key(&listing.adid)
            && self.name(&listing.adid).is_none_or(|name| name.revision < listing.revision)
    }

    pub(super) fn queued_unpublishes(&self) -> usize {
        self.queued_unpublishes
    }
}

fn weight(message: &Message) -> u64 {
    let Payload::Release(bundle) = &message.payload else { return 0 };
    (bundle.script_gzip.len() + bundle.script_brotli.len() + bundle.json_gzip.len()) as u64 + HEADER_BYTES
}

#[cfg(test)]
mod tests {
    use scriptstore_common::Revision;

    use super::*;

    #[test]
    fn the_least_recently_used_releases_go_first_and_unpublishes_never() {
        let name =
            |n: i64, content| Name { adid: n.to_string().parse().unwrap(), revision: Revision(n), content };
        let releases = (1..=4).map(|n| (name(n, Content::Release), 400));
        let mut index = Index::new(releases.chain([(name(0, Content::Unpublished), 50)]).collect(), 1000);
        index.mark_used(&"1".parse().unwrap());
        assert_eq!(index.to_evict(), [2, 3].map(|n| name(n, Content::Release)));
    }
}
