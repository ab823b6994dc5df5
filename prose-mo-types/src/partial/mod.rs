//! Any part of a schema's tree.

mod branch;
mod document;
mod edit;
#[cfg(feature = "json")]
mod json;
mod merge;
mod node;
mod part;
mod read;
mod tree;

#[cfg(feature = "dm")]
pub(crate) use branch::Branch;
pub use node::PartialNode;
pub use tree::Partial;
