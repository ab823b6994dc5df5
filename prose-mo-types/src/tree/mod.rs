//! The two directions between a typed tree and a stream of nodes, whatever its encoding.

mod bind;
mod cursor;
mod extras;
mod raw;
mod spelling;
mod trail;
mod walk;

#[cfg(feature = "dm")]
pub(crate) use bind::check_claims;
pub(crate) use bind::{Binder, NodeSource, Stop, store};
pub(crate) use cursor::Cursor;
pub(crate) use extras::Extras;
pub(crate) use raw::{Collector, Origin, Replay};
pub use raw::{Head, RawNode};
pub(crate) use trail::Trail;
pub(crate) use walk::{NodeSink, View, walk};
