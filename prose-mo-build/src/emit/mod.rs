//! From named nodes to Rust source, which a build script writes and a macro parses.
//!
//! `module` walks the tree. It calls a file for each kind of item, and those share `context` and
//! write to `code`.

mod address;
mod builder;
mod code;
mod context;
mod derives;
mod docs;
mod enumeration;
mod field;
mod index;
mod interior;
mod leaf;
mod literal;
mod markdown;
mod module;
mod outline;
mod style;
pub(crate) mod table;
mod traits;

pub(crate) use code::Code;
pub(crate) use index::index;
#[cfg(feature = "diff")]
pub(crate) use literal::inner_type;
pub(crate) use module::{Module, module};
pub(crate) use style::{Additions, RUNTIME, Style};
pub(crate) use traits::Trait;
