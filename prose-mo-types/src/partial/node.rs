use alloc::string::{String, ToString};
use core::fmt;

use crate::document::Top;
use crate::glue::{Blank, Data};
use crate::tree::Cursor;
use crate::value::Format;
use crate::{AnyNode, Named, Property};

/// One node of a [`Partial`](crate::Partial).
#[derive(Clone, Copy)]
pub struct PartialNode<'a> {
    cursor: Cursor<'a>,
    path: Option<&'a str>,
}

impl<'a> PartialNode<'a> {
    pub(super) fn top(top: Top<'a>) -> Self {
        Self { cursor: top.cursor(), path: top.envelope.path.as_deref() }
    }

    pub(crate) fn of(cursor: Cursor<'a>) -> Self {
        Self { cursor, path: None }
    }

    /// The `NodeName`.
    pub fn name(self) -> &'a str {
        self.cursor.name
    }

    /// The `Path` of a top node that states one: the URI of its parent.
    pub fn path(self) -> Option<&'a str> {
        self.path
    }

    /// The format.
    pub fn format(self) -> Format {
        self.cursor.format()
    }

    /// The value of a leaf that has one, as TNDS spells it in XML.
    pub fn text(self) -> Option<String> {
        Some(self.cursor.data.mo_value())
            .filter(|value| !value.is_absent())
            .map(|value| value.to_string())
    }

    /// The properties that the node states.
    pub fn properties(self) -> impl Iterator<Item = (Property, &'a str)> {
        self.cursor.extras.into_iter().flat_map(|extras| extras.properties.iter())
    }

    /// The children, in the order of the DDF. Those that lenient reading kept come last.
    pub fn children(self) -> impl Iterator<Item = PartialNode<'a>> {
        self.cursor.children().map(|(_, child)| Self::of(child))
    }

    /// A copy of the value, or of the subtree, without properties.
    pub fn to_any(self) -> AnyNode {
        if self.format() == Format::Node {
            return self.children().map(|child| Named::new(child.name(), child.to_any())).collect();
        }
        let mut leaf = AnyNode::blank();
        // It takes every value.
        let _ = leaf.mo_set(self.format(), self.cursor.data.mo_value());
        leaf
    }

    pub(super) fn is_same(self, other: PartialNode<'_>) -> bool {
        let (mut others, value) = (other.children(), self.cursor.data.mo_value());
        self.format() == other.format()
            && value.is_same(&other.cursor.data.mo_value())
            && self.properties().eq(other.properties())
            && self.children().all(|own| {
                others.next().is_some_and(|child| own.name() == child.name() && own.is_same(child))
            })
            && others.next().is_none()
    }
}

impl fmt::Debug for PartialNode<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.format() {
            Format::Node => {
                f.debug_map().entries(self.children().map(|child| (child.name(), child))).finish()
            }
            _ => self.to_any().fmt(f),
        }
    }
}
