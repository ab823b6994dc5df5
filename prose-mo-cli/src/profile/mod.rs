//! SyncML as people keep it in files.
