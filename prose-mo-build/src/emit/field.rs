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

struct Present<'a>(&'a Field<'a>);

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

    /// Whether its type is an `Option`.
    pub(super) fn is_optional(&self) -> bool {
        !self.is_mandatory() && !self.occurrence.repeats()
    }

    /// Its type, without `Option`.
    pub(super) fn present(&self) -> impl Display {
        Present(self)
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
        match self.is_optional() {
            true => write!(f, "{}: Option<{}>", self.name, self.present()),
            false => write!(f, "{}: {}", self.name, self.present()),
        }
    }
}

impl Display for Present<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            field if field.occurrence.repeats() => write!(f, "Vec<Named<{}>>", field.inner),
            field if field.is_entry() => write!(f, "Named<{}>", field.inner),
            field => field.inner.fmt(f),
        }
    }
}

impl Display for TypePath<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.module.iter().try_for_each(|module| write!(f, "{module}::"))?;
        f.write_str(self.name)
    }
}
