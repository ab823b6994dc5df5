//! SyncML as people keep it in files: reading it, writing it and checking it.

mod admx;
mod advice;
mod checker;
mod commands;
mod finding;
mod items;
mod lookup;
mod script;
mod strays;
mod subtrees;
mod target;
mod top_level;
mod values;

pub use admx::AdmxValue;
pub use checker::Checker;
pub use finding::Finding;
pub use script::Script;
