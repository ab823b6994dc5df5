//! The two directions between a typed tree and a stream of nodes, whatever its encoding.

mod bind;
mod claims;
mod cursor;
mod extras;
mod head;
mod raw;
mod source;
mod spelling;
mod trail;
mod walk;

pub(crate) use bind::Binder;
#[cfg(feature = "serde")]
pub(crate) use bind::{LazyExtras, Parent};
#[cfg(feature = "dm")]
pub(crate) use claims::check_claims;
pub(crate) use cursor::Cursor;
pub(crate) use extras::Extras;
pub use head::Head;
pub(crate) use head::Origin;
pub use raw::RawNode;
pub(crate) use raw::{Collector, Replay};
pub(crate) use source::{NodeSource, Stop};
pub(crate) use trail::Trail;
pub(crate) use walk::{NodeSink, View, walk};
