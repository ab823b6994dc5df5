//! SyncML as people keep it in files: reading it, writing it and checking it.

mod script;
mod strays;

pub use script::Script;
