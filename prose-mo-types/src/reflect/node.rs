use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::AnyNode;
use crate::glue::Blank;
use crate::glue::store;
use crate::schema::{Access, Constraint, Def, Note, Occurrence, UNNAMED};
use crate::text::uri;
use crate::value::{Format, Value};

/// What a [`Schema`](crate::Schema) says of one node.
#[derive(Clone)]
pub struct SchemaNode<'s> {
    def: &'s Def<'s>,
    access: Access,
    uri: String,
}

impl<'s> SchemaNode<'s> {
    pub(super) fn root(def: &'s Def<'s>) -> Self {
        let uri = uri::segments(def.path).fold(String::from("."), |uri, name| uri + "/" + name);
        Self { def, access: Access::ALL, uri }.below(def)
    }

    pub(super) fn below(&self, def: &'s Def<'s>) -> Self {
        let mut uri = self.uri.clone();
        match def.name {
            "" => uri.extend(["/", UNNAMED]),
            "." => {}
            name => uri::push_segment(&mut uri, name),
        }
        Self { def, access: def.access_under(self.access), uri }
    }

    /// The URI, with `<X>` for each node on the way that the DDF does not name.
    pub fn uri(&self) -> &str {
        &self.uri
    }

    /// The name, unless the DDF leaves it to the document. Where a named node repeats, the names of
    /// its entries start with this one.
    pub fn name(&self) -> Option<&'s str> {
        Some(self.def.name).filter(|name| !name.is_empty())
    }

    /// The format. Inside an open subtree there is none, and each node states its own.
    pub fn format(&self) -> Option<Format> {
        self.def.format
    }

    /// How many times the node occurs under its parent.
    pub fn occurrence(&self) -> Occurrence {
        self.def.occurrence
    }

    /// The commands that `AccessType` lists. Inside an open subtree, those of its top hold.
    pub fn access(&self) -> Access {
        self.access
    }

    /// The value of a leaf that nobody has set.
    pub fn default(&self) -> Option<AnyNode> {
        let (mut leaf, text) = (AnyNode::blank(), self.def.default_text()?);
        store(self.def, self.def.format?, &mut leaf, Value::text(text), false).ok().map(|()| leaf)
    }

    /// The values that a leaf takes.
    pub fn constraint(&self) -> Constraint<'s> {
        self.def.constraint
    }

    /// The values of a leaf in words for people, if the DDF says more of them than their format.
    pub fn describe_values(&self) -> Option<String> {
        let listed = Vec::from_iter(self.def.meanings().map(|(value, _)| value));
        match self.def.constraint {
            _ if self.def.notes.contains(&Note::Flags) => Some("flags".into()),
            Constraint::None | Constraint::Length(0, u32::MAX, [])
                if !listed.is_empty() && self.def.delimiter().is_none() =>
            {
                Some(listed.join(", ") + ", or another")
            }
            Constraint::None => None,
            constraint => Some(constraint.describe(self.def.format?)),
        }
    }

    /// The MO identifier of an interior node or the MIME type of a leaf.
    pub fn type_name(&self) -> Option<&'s str> {
        Some(self.def.default_type(self.def.format?)).filter(|name| !name.is_empty())
    }

    /// Whether the node's `Scope` is `Permanent`, so that no command adds or deletes it.
    pub fn is_permanent(&self) -> bool {
        self.def.is_permanent
    }

    /// Whether the DDF marks the node as deprecated.
    pub fn is_deprecated(&self) -> bool {
        self.def.is_deprecated()
    }

    /// Whether the node is in a subtree marked `AtomicRequired`.
    pub fn needs_atomic(&self) -> bool {
        self.def.needs_atomic
    }

    /// The children that the DDF describes, in its order. An open subtree has none.
    pub fn children(&self) -> impl Iterator<Item = SchemaNode<'s>> {
        let described = self.def.children.iter().filter(|child| child.format.is_some());
        described.map(|child| self.below(child))
    }
}

impl fmt::Debug for SchemaNode<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SchemaNode").field(&self.uri).finish()
    }
}
