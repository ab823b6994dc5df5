//! Methods for generated types: `use prose_mo_types::prelude::*;`.
//!
//! Most traits come without their names, which a generated type may have too. A method of your own
//! on a generated type goes before one from here.

#[cfg(feature = "dm")]
pub use crate::address::Addressable as _;
pub use crate::glue::builder::Buildable;
pub use crate::lookup::{ByName as _, ByUri as _, EmptyList as _, List as _, OptionalList as _};
