//! What generated code calls. Users check such code in, so all that it uses keeps working; a change
//! that cannot keep to that goes into a `__v2` beside this module.

pub use alloc::string::String;
pub use alloc::vec::{IntoIter, Vec};

pub use crate::__addresses_v1 as addresses;
pub use crate::glue::{
    Blank, Data, FieldType, Slot, Table, UNBOUND, Unfit, check_leaf, display_leaf, find, find_mut,
    hash_node, parse_leaf,
};
pub use crate::schema::{ANY, Access, Constraint, Note, Occurrence};
pub use crate::value::{Format, Value};

/// One node of a generated table.
pub type Def = crate::schema::Def<'static>;

/// What every generated module imports.
pub mod prelude {
    // For crates with `no_implicit_prelude`. The generator names no type as one of these.
    pub use core::prelude::rust_2021::{
        AsRef, Default, From, Into, None, Ok, Option, Some, TryFrom,
    };

    pub use super::{String, Vec};
    pub use crate::{__impl_node_v1 as impl_node, AnyNode, Named};
}

/// What a generated builder imports.
pub mod builder {
    pub use crate::glue::builder::{Buildable, Draft, First, Given, Second, Without};
    pub use crate::glue::into_field::IntoField;
}

/// What generated impls of serde's traits call.
#[cfg(feature = "serde")]
pub mod serde {
    pub use serde::{Deserialize, Deserializer, Serialize, Serializer};

    pub use crate::serde_impl::entries;
    pub use crate::serde_impl::node::{deserialize, serialize};
}

/// What a generated table imports.
pub mod table {
    pub use super::{Access, Constraint, Def, Format, Note, Occurrence};
}
