//! The classic API's routes, parameters, records and codes, each on both stores.

mod debugging;
mod drafts;
mod manage;
mod old_faults;
mod parameters;
mod preview_links;
mod protocol;
mod raw_quotes;
mod releases;
mod versions;
