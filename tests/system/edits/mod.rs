//! Copying, reverting and renaming the draft's items, and finding what uses them.
