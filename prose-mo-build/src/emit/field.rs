//! The fields of an interior node's struct.

use std::fmt::{self, Display};

use prose_mo_types::Occurrence;

use crate::names::Item;
use crate::schema::Node;

/// It displays as `name: Type`.
pub(super) struct Field<'a> {
    /// `None` for the contents of an open subtree.
    pub(super) node: Option<&'a Node>,
    pub(super) name: &'a str,
    pub(super) occurrence: Occurrence,
    /// The type of one node, without `Named`.
    pub(super) inner: TypePath<'a>,
}

/// A child's type, from the module of its parent's.
#[derive(Clone, Copy)]
pub(super) struct TypePath<'a> {
    module: Option<&'a str>,
    name: &'a str,
}

impl<'a> Field<'a> {
    pub(super) fn all_of(parent: &'a Item<'_>) -> Vec<Self> {
        if parent.node.is_open() {
            let inner = TypePath { module: None, name: "AnyNode" };
            let occurrence = Occurrence::ZeroOrMore;
            return vec![Self { node: None, name: "entries", occurrence, inner }];
        }
        Vec::from_iter(parent.children.iter().map(|child| Self {
            node: Some(child.node),
            name: &child.field,
            occurrence: child.node.occurrence,
            inner: TypePath { module: parent.module.as_deref(), name: &child.type_name },
        }))
    }

    pub(super) fn is_mandatory(&self) -> bool {
        self.occurrence.is_mandatory()
    }

    /// Whether the document names its nodes.
    pub(super) fn is_entry(&self) -> bool {
        self.node.is_none_or(Node::is_entry)
    }

    /// Whether it holds any number of unnamed nodes.
    pub(super) fn is_list(&self) -> bool {
        self.occurrence.repeats() && self.node.is_none_or(|node| node.facts.name.is_empty())
    }
}

impl Display for Field<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, inner, .. } = self;
        match (self.is_mandatory(), self.is_entry()) {
            _ if self.occurrence.repeats() => write!(f, "{name}: Vec<Named<{inner}>>"),
            (true, true) => write!(f, "{name}: Named<{inner}>"),
            (true, false) => write!(f, "{name}: {inner}"),
            (false, true) => write!(f, "{name}: Option<Named<{inner}>>"),
            (false, false) => write!(f, "{name}: Option<{inner}>"),
        }
    }
}

impl Display for TypePath<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.module.iter().try_for_each(|module| write!(f, "{module}::"))?;
        f.write_str(self.name)
    }
}
