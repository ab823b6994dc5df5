//! Methods for every generated type.

pub use crate::glue::builder::Buildable;
