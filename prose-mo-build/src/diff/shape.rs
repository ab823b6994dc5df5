//! What of a node decides the signatures of its type and of its field.

use std::fmt;

use prose_mo_types::Format;

use crate::emit::inner_type;
use crate::names::{Item, VariantName};
use crate::schema::{Node, Values};

/// Types of one shape have the same methods and conversions.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Struct,
    Unit,
    /// With the Rust type of the value.
    Leaf(Form, &'static str),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Free,
    Flags,
    Checked,
    Closed,
    Open,
}

impl Shape {
    pub(super) fn of(node: &Node) -> Self {
        let inner = match node.format {
            Format::Node => return Self::Struct,
            Format::Null => return Self::Unit,
            format => inner_type(format),
        };
        let form = match node.values {
            Values::Listed { is_open: true, .. } => Form::Open,
            Values::Listed { .. } => Form::Closed,
            Values::Flags(_) => Form::Flags,
            Values::Any if !matches!(node.format, Format::Date | Format::Time) => Form::Free,
            _ => Form::Checked,
        };
        Self::Leaf(form, inner)
    }

    /// Whether code for a type of this shape compiles with one of the `new` shape.
    pub(super) fn is_kept_by(self, new: Self) -> bool {
        self == new
            || (self, new) == (Self::Leaf(Form::Free, "i64"), Self::Leaf(Form::Flags, "i64"))
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Struct => f.write_str("a struct with fields"),
            Self::Unit => f.write_str("a unit struct"),
            Self::Leaf(Form::Free, inner) => write!(f, "a newtype of {inner}"),
            Self::Leaf(Form::Flags, _) => f.write_str("a set of flags"),
            Self::Leaf(Form::Checked, inner) => write!(f, "a checked newtype of {inner}"),
            Self::Leaf(Form::Closed, inner) => write!(f, "an enum of {inner}"),
            Self::Leaf(Form::Open, inner) => write!(f, "an open enum of {inner}"),
        }
    }
}

/// What stands before and after the node's type in that of its field.
fn wrapper(node: &Node) -> (&'static str, &'static str) {
    match (node.occurrence.is_mandatory(), node.is_entry()) {
        _ if node.occurrence.repeats() => ("Vec<Named<", ">>"),
        (true, true) => ("Named<", ">"),
        (true, false) => ("", ""),
        (false, true) => ("Option<Named<", ">>"),
        (false, false) => ("Option<", ">"),
    }
}

/// Whether one expression that names no type, as `"a".try_into()?`, can fill the field of either.
pub(super) fn is_alike(a: &Node, b: &Node) -> bool {
    wrapper(a) == wrapper(b)
        && match (Shape::of(a), Shape::of(b)) {
            (Shape::Leaf(_, a), Shape::Leaf(_, b)) => a == b,
            (a, b) => a == b,
        }
}

/// Only a leaf's argument can be written without naming its type.
pub(super) fn takes_argument_of(new: &Item<'_>, old: &Item<'_>) -> bool {
    is_alike(old.node, new.node)
        && (old.type_name == new.type_name || matches!(Shape::of(old.node), Shape::Leaf(..)))
}

pub(super) fn field_type(item: &Item<'_>) -> String {
    let (before, after) = wrapper(item.node);
    format!("{before}{}{after}", item.type_name)
}

/// A struct that holds only entries is also a list, and an open subtree is such a struct.
pub(super) fn is_list(node: &Node) -> bool {
    node.is_open()
        || matches!(&node.children[..], [only] if only.facts.name.is_empty() && only.occurrence.repeats())
}

/// The children that `new` takes.
pub(super) fn parameters<'a>(item: &'a Item<'a>) -> Vec<&'a Item<'a>> {
    item.children.iter().filter(|child| child.node.occurrence.is_mandatory()).collect()
}

/// The names that code has for a listed value or a flag of the leaf, the current one first.
pub(super) fn spellings(leaf: &Node, name: &VariantName<'_>) -> impl Iterator<Item = String> {
    let (current, former) = match leaf.values {
        Values::Flags(_) => (name.constant(), name.former_constant()),
        _ => (name.camel(), name.former_camel()),
    };
    std::iter::once(current).chain(former)
}
