//! From named nodes to Rust source, which a build script writes and a macro parses.
//!
//! `module` walks the tree. It calls a file for each kind of item, and those share `context` and
//! write to `code`.

mod builder;
mod code;
mod context;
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

pub(crate) use code::Code;
pub(crate) use index::index;
pub(crate) use module::source;
pub(crate) use style::{Additions, RUNTIME, Style};
