//! The TNDS grammar, on top of either encoding.

mod fields;
mod flat;
mod forest;
mod shortcut;
mod stream;
mod write;

pub(crate) use fields::Device;
#[cfg(any(feature = "dm", feature = "serde"))]
pub(crate) use forest::Budget;
pub(crate) use forest::Forest;
pub(crate) use stream::Stream;
pub(crate) use write::TndsWriter;
