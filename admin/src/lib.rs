//! x

mod compile;
