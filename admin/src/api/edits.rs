//! Changes to some of the draft's items, which take along what those need or what names them.

use super::Routes;

pub(super) fn routes() -> Routes {
    Routes::new()
}
