//! What operators can do, decided once for every API and both stores.

mod bundling;
mod checking;
mod drafts;
mod edges;
mod error;
mod origin;
mod previews;
mod publishing;
mod releases;
mod versions;

use std::sync::Arc;

pub(crate) use bundling::recompile_outdated;
pub(crate) use checking::Candidate;
pub(crate) use error::Error;
pub(crate) use origin::StoreOrigin;
pub(crate) use previews::{LinkLifetime, PageUrl};

use crate::fleet::Fleet;
use crate::relay::Relay;
use crate::store::Store;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// How often a compare-and-set is tried. Each loss means that another writer has finished.
const ATTEMPTS: usize = 200;

/// Who is asking.
#[derive(Debug, Clone)]
pub(crate) struct Actor {
    name: String,
}

impl Actor {
    pub(crate) fn owner() -> Self {
        Self { name: "owner".to_owned() }
    }
}

/// The workflow, on behalf of one actor. A write must run to its end even if its client leaves.
#[derive(Clone)]
pub(crate) struct Workflow {
    store: Store,
    relay: Arc<Relay>,
    fleet: Fleet,
    actor: Actor,
}

impl Workflow {
    pub(crate) fn new(store: Store, relay: Arc<Relay>, fleet: Fleet, actor: Actor) -> Self {
        Self { store, relay, fleet, actor }
    }
}
