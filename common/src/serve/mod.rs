//! HTTP serving set-up.
