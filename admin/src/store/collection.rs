//! The collections and their indexes.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Collection {
    Meta,
    Drafts,
    Versions,
    Releases,
    Edges,
}

/// The embedded store indexes only the first field, so a unique index has just one.
pub(super) struct Index {
    pub(super) fields: &'static [&'static str],
    pub(super) unique: bool,
}

const fn unique(field: &'static [&'static str; 1]) -> Index {
    Index { fields: field, unique: true }
}

const fn by(fields: &'static [&'static str]) -> Index {
    Index { fields, unique: false }
}

impl Collection {
    pub(super) const ALL: &[Self] = &[Self::Meta, Self::Drafts, Self::Versions, Self::Releases, Self::Edges];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Meta => "meta",
            Self::Drafts => "drafts",
            Self::Versions => "versions",
            Self::Releases => "releases",
            Self::Edges => "edges",
        }
    }

    pub(super) fn indexes(self) -> &'static [Index] {
        match self {
            Self::Meta | Self::Edges => &[],
            Self::Drafts => const { &[unique(&["adid"])] },
            Self::Versions => const { &[by(&["adid", "creation", "_id"])] },
            // The second covers the catalog, which is then read without touching a bundle.
            Self::Releases => {
                const {
                    &[
                        unique(&["adid"]),
                        by(&["revision", "adid", "live"]),
                        by(&["stage"]),
                        by(&["runtime", "live"]),
                    ]
                }
            }
        }
    }
}
