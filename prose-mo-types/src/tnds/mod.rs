//! The TNDS grammar, on top of either encoding.

mod fields;
mod flat;
mod forest;
mod shortcut;
mod stream;
mod write;

pub(crate) use fields::Device;
pub(crate) use forest::{Budget, Forest};
pub(crate) use stream::Stream;
pub(crate) use write::TndsWriter;
