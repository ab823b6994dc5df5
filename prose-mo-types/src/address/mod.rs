//! Typed addresses: a path of methods to any node of a DDF, and the commands that it allows.
//!
//! A path starts at a root, with [`Addressable`] from the [prelude](crate::prelude). Each field of
//! a struct is a method of its address, and each `<X>` is `entry(name)`. Every step gives the
//! generated module's `Address_`, which dereferences to an [`Address`].

mod commands;
mod place;
mod reading;
mod root;
mod source;
mod typed;
mod verbs;

pub use root::{Addressable, Placed};
pub use source::Source;
pub use typed::Address;
pub use verbs::*;
