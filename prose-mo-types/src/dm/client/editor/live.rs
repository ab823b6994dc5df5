use alloc::vec::Vec;

use super::mount::ANCESTOR;
use crate::tree::Cursor;
use crate::{AnyNode, Property};

/// A node with the ACL that it inherits.
#[derive(Clone, Copy)]
pub(crate) struct Live<'a> {
    pub(crate) node: Cursor<'a>,
    /// The ACL in force at the parent.
    pub(crate) inherited: &'a str,
}

impl<'a> Live<'a> {
    /// A node that is only there because a document is below it.
    pub(crate) fn ancestor(name: &'a str, inherited: &'a str) -> Self {
        static EMPTY: AnyNode = AnyNode::Interior(Vec::new());
        Self { node: Cursor { name, def: &ANCESTOR, data: &EMPTY, extras: None }, inherited }
    }

    /// The node's own ACL, which is the DDF's until it is given one; empty if it has none.
    pub(crate) fn own_acl(&self) -> &'a str {
        let stored = self.node.property(Property::Acl);
        stored.or_else(|| self.node.def.initial_acl()).unwrap_or_default()
    }

    /// The ACL in force at the node.
    pub(crate) fn acl(&self) -> &'a str {
        Some(self.own_acl()).filter(|acl| !acl.is_empty()).unwrap_or(self.inherited)
    }
}
