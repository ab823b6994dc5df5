//! `validate` and `convert` on SyncML.
