//! The table that generated code carries, and the rules that follow from it.

mod constraint;
mod def;
pub mod names;
mod occurrence;
mod router;

pub use constraint::Constraint;
pub(crate) use def::PLAIN_TEXT;
pub use def::{ANY, Access, Def};
pub use occurrence::Occurrence;
pub(crate) use router::Router;
