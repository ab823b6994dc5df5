//! How the runtime sees into generated types.
//!
//! Reading starts from a blank value and fills it in place, and writing walks the same `dyn` views.
//! So every rule and codec is compiled once, here, and a generated type adds only accessors.

mod address_macro;
pub mod builder;
mod field_type;
pub mod into_field;
mod leaf_macros;
mod node_macro;
mod plain;
mod serde_macro;
mod slot;
mod store;

use core::fmt;
use core::hash::{Hash, Hasher};

use crate::Named;
use crate::error::Error;
use crate::schema::Def;
use crate::text::Excerpt;
use crate::value::{Format, Value};
pub use field_type::{FieldType, UNBOUND};
pub use slot::Slot;
pub(crate) use store::store;

/// A node's contents. The names of the methods are unlike any that a user would write.
#[doc(hidden)]
pub trait Data {
    /// The field for the DDF's child at this index.
    fn mo_slot(&self, _child: usize) -> Option<&dyn Slot> {
        None
    }

    fn mo_slot_mut(&mut self, _child: usize) -> Option<&mut dyn Slot> {
        None
    }

    /// Asked only of nodes whose format the DDF leaves open.
    fn mo_format(&self) -> Format {
        Format::Node
    }

    fn mo_value(&self) -> Value<'_> {
        Value::Absent
    }

    /// Takes a value that has been checked against the table.
    fn mo_set(&mut self, _format: Format, _value: Value<'_>) -> Result<(), Unfit> {
        Ok(())
    }
}

/// The Rust type of this name cannot hold a value that the DDF allows.
pub struct Unfit(pub &'static str);

/// A value to be filled in. It need not be valid, and is never seen by the user.
#[doc(hidden)]
pub trait Blank: Data + Sized + 'static {
    fn blank() -> Self;

    /// A newtype gives what it wraps, so that all the leaves of one format share a vtable.
    fn mo_data(&self) -> &dyn Data {
        self
    }

    fn mo_data_mut(&mut self) -> &mut dyn Data {
        self
    }
}

/// A type that stands for one node of a DDF.
#[doc(hidden)]
pub trait Table: Blank {
    const DEF: &'static Def<'static>;
}

/// Checks the value of a new leaf.
pub fn check_leaf(def: &Def, leaf: &dyn Data) -> Result<(), Error> {
    let format = def.format.unwrap_or(Format::Chr);
    leaf.mo_value().check(format, &def.constraint).map_err(|error| error.within(Excerpt(def.name)))
}

/// Reads a leaf from text, as it would be read from a document.
pub fn parse_leaf(def: &Def, leaf: &mut dyn Data, text: &str) -> Result<(), Error> {
    let format = def.format.unwrap_or(Format::Chr);
    store(def, format, leaf, Value::text(text), false)
        .map_err(|error| error.within(Excerpt(def.name)))
}

/// Prints a leaf as TNDS spells it.
pub fn display_leaf(leaf: &dyn Data, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match leaf.mo_value() {
        // Only `core` follows a precision, and its `Debug` spells a number as we do.
        Value::Float(float) if float.is_finite() => fmt::Debug::fmt(&float, f),
        value @ Value::Float(_) => f.pad(&alloc::format!("{value}")),
        value => fmt::Display::fmt(&value, f),
    }
}

/// Hashes a subtree whose types need not have `Hash`.
pub fn hash_node(def: &Def, node: &dyn Data, mut state: &mut dyn Hasher) {
    match node.mo_value() {
        Value::Int(int) => int.hash(&mut state),
        Value::Bool(bool) => bool.hash(&mut state),
        Value::Text(text) => text.hash(&mut state),
        Value::Bytes(bytes) => bytes.hash(&mut state),
        // Equal floats can differ in their bits.
        _ => {}
    }
    for (index, def) in def.children.iter().enumerate() {
        let Some(slot) = node.mo_slot(index) else { continue };
        state.write_usize(slot.count());
        for (name, child) in (0..slot.count()).filter_map(|index| slot.get(index)) {
            name.hash(&mut state);
            hash_node(def, child, state);
        }
    }
}

pub fn find<'a, T>(entries: &'a [Named<T>], name: &str) -> Option<&'a T> {
    Some(entries.iter().find(|entry| entry.node_name() == name)?)
}

pub fn find_mut<'a, T>(entries: &'a mut [Named<T>], name: &str) -> Option<&'a mut T> {
    Some(entries.iter_mut().find(|entry| entry.node_name() == name)?)
}
