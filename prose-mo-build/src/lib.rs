//! Generates Rust types that read and write TNDS from an OMA DM DDF.
//!
//! Call it from a build script, and include what it writes with `prose_mo_types::include_mo!`:
//!
//! ```no_run
//! fn main() -> Result<(), prose_mo_build::Error> {
//!     prose_mo_build::compile("ddf/device.xml")
//! }
//! ```
//!
//! [`Config`] has the options, and takes a whole folder. [`SchemaLoader`] loads DDFs at run time instead,
//! and opens a [`Ddf`] to lint it, make an example of it or, with the feature `diff`, compare it.

mod cargo;
mod config;
mod ddf;
mod diagnostic;
#[cfg(feature = "diff")]
mod diff;
mod emit;
mod error;
mod folder;
mod load;
mod macros;
#[allow(missing_docs, reason = "public only for tests")]
mod names;
mod opened;
mod output;
mod overlay;
pub mod paste;
mod runtime;
#[allow(missing_docs, reason = "public only for tests")]
mod schema;
mod snippet;
mod source;

pub use config::Config;
pub use diagnostic::{Diagnostic, Level};
#[cfg(feature = "diff")]
pub use diff::{Diff, Remedy};
pub use error::Error;
pub use opened::Ddf;
pub use prose_mo_types::Limits;
pub use runtime::SchemaLoader;

/// Generates the module of a DDF, or of an overlay if the name ends in `.toml`, into cargo's
/// `OUT_DIR`: `ddf/device.xml` gives `device.rs`.
///
/// It tells cargo which files it read, and passes on the warnings that affect the types.
pub fn compile(schema: impl AsRef<std::path::Path>) -> Result<(), Error> {
    Config::new().compile(schema)
}

/// The entry points of the macros, which require this exact version, and the stages that this
/// project's tests look at. Nothing here is promised to anyone else.
#[doc(hidden)]
pub mod __tools {
    pub use crate::load::Loader;
    pub use crate::macros::{ddf, derive_node};
    pub use crate::names::{Group, Item, LeafType, Leaves, VariantName};
    pub use crate::schema::{Literal, Node, Schema, Values, Variant, uri};
}
