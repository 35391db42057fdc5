//! Copying, reverting and renaming some of the draft's items.
