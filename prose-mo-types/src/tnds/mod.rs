//! The TNDS grammar, on top of either encoding.

mod budget;
mod child_list;
mod fields;
mod flat;
mod flat_stream;
mod stream;
#[cfg(test)]
mod tests;
mod whole;
mod write;

#[cfg(any(feature = "dm", feature = "serde"))]
pub(crate) use budget::Budget;
pub(crate) use fields::Device;
pub(crate) use flat::{fold_other_cases, highest};
pub(crate) use stream::Stream;
#[cfg(feature = "dm")]
pub(crate) use whole::read_tops;
pub(crate) use whole::{only_top, read_whole};
pub(crate) use write::TndsWriter;
