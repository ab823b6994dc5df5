//! The table that generated code carries, and the rules that follow from it.

mod access;
mod def;
pub mod names;
mod note;
mod occurrence;
mod peer;
mod reading;
mod router;

pub use crate::value::Constraint;
pub use access::Access;
pub(crate) use def::PLAIN_TEXT;
pub use def::{ANY, Def, UNNAMED};
pub use note::Note;
pub use occurrence::Occurrence;
pub(crate) use occurrence::Presence;
pub use peer::Peer;
pub use reading::Reading;
pub(crate) use router::Router;
