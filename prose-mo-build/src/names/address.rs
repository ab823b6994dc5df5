//! The methods of typed addresses.

use std::borrow::Cow;

use super::Item;

/// The methods of an address that a child's would hide, or that would hide a child's. To add one
/// would rename a step in users' code.
const TAKEN: &[&str] = &[
    "add",
    "clone",
    "delete",
    "exec",
    "exec_with",
    "get",
    "get_names",
    "grant_all",
    "into",
    "read",
    "read_names",
    "replace",
    "set",
    "to_string",
    "try_into",
    "uri",
];

impl Item<'_> {
    /// The method that leads to this node from its parent's address.
    pub fn step(&self) -> Cow<'_, str> {
        match self.field.as_str() {
            _ if self.node.facts.name.is_empty() => "entry".into(),
            // No sibling has this, since words never end in `_`.
            field if TAKEN.contains(&field) => format!("{field}_").into(),
            field => field.into(),
        }
    }
}
