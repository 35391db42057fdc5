//! Holds every call to the actor's rights.

use scriptstore_common::{AdvertiserId, message};

use super::{Error, Result, Workflow};
use crate::access::{Actor, Role};
use crate::store::{Filter, Test};

impl Workflow {
    pub(crate) fn actor(&self) -> &Actor {
        &self.actor
    }

    /// The refusal is the same whether or not the advertiser exists.
    pub(crate) fn require(&self, role: Role, adid: &AdvertiserId) -> Result<()> {
        if !self.actor.rights.reaches(adid) {
            return Err(Error::Foreign);
        }
        self.require_role(role)
    }

    pub(crate) fn require_role(&self, role: Role) -> Result<()> {
        if self.actor.rights.role >= role {
            return Ok(());
        }
        Err(Error::Forbidden(message!(
            roleTooLow,
            "this needs the role {needed}, and you have {held}",
            needed = role.name(),
            held = self.actor.rights.role.name()
        )))
    }

    /// Narrows a filter to the actor's advertisers, so that others' records do not exist for it.
    pub(super) fn within_reach(&self, filter: Filter) -> Filter {
        match &self.actor.rights.advertisers {
            Some(named) => filter.and("adid", Test::In(named.iter().map(Into::into).collect())),
            None => filter,
        }
    }
}
