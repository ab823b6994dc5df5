use super::place::Place;
use super::typed::Address;
use crate::{Error, Node};

/// The type of a DDF's root, where a path starts.
///
/// The generator implements it. It is not to be implemented by hand.
pub trait Addressable: Node {
    /// The generated module's `Address_` for this root.
    type Address;

    #[doc(hidden)]
    fn mo_address(address: Address<Self, ()>) -> Self::Address;

    /// The root where its DDF puts it. Without a `Path`, that is directly below `.`.
    fn address() -> Self::Address
    where
        Self: Placed,
    {
        Self::mo_address(Address::new(Place::of_root(Self::DEF)))
    }

    /// The root at a whole, percent-encoded URI, which ends in its name. This is for a root that
    /// the DDF does not name, or that a device has somewhere else.
    fn address_at(uri: &str) -> Result<Self::Address, Error> {
        Place::of_root_at(Self::DEF, uri).map(|place| Self::mo_address(Address::new(place)))
    }
}

/// A root whose whole URI follows from its DDF.
///
/// The generator implements it. It is not to be implemented by hand.
#[diagnostic::on_unimplemented(
    message = "the DDF does not say where `{Self}` is",
    label = "this root, or a node above it, has no name",
    note = "give its URI with `address_at(\"./Name\")?`"
)]
pub trait Placed {}
