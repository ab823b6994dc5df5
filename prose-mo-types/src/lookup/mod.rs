//! Entries by name and nodes by URI. The [prelude](crate::prelude) has all of these traits.

mod by_name;
mod by_uri;
mod list;

pub use by_name::ByName;
pub use by_uri::ByUri;
pub use list::{EmptyList, List, OptionalList};

mod sealed {
    pub trait Sealed {}
}
