//! A schema as a picture.

mod svg;
mod text;

use prose_mo_types::{Occurrence, SchemaNode};

use crate::messages::printable;
pub use svg::svg;
pub use text::text;

/// A node that a picture starts from.
pub struct Top<'s> {
    node: SchemaNode<'s>,
    label: String,
}

impl<'s> Top<'s> {
    /// A root of its DDF is shown with its `Path`.
    pub fn new(node: SchemaNode<'s>, is_root: bool) -> Self {
        let label = if is_root { marked(&place(&node), &node) } else { label(&node) };
        Self { node, label }
    }
}

/// A root's name, after its `Path` if that says more than `.`.
pub fn place(root: &SchemaNode<'_>) -> String {
    match root.uri().rsplit_once('/') {
        _ if root.name() == Some(".") => root.uri().into(),
        None | Some((".", _)) => name(root).into(),
        Some((path, _)) => format!("{path}/{}", name(root)),
    }
}

fn name<'s>(node: &SchemaNode<'s>) -> &'s str {
    node.name().unwrap_or("<X>")
}

fn label(node: &SchemaNode<'_>) -> String {
    marked(name(node), node)
}

/// The text, and the mark of the node's occurrence.
fn marked(text: &str, node: &SchemaNode<'_>) -> String {
    let mark = match node.occurrence() {
        Occurrence::One => "",
        Occurrence::ZeroOrOne => " ?",
        Occurrence::ZeroOrMore | Occurrence::ZeroOrN(_) => " *",
        Occurrence::OneOrMore | Occurrence::OneOrN(_) => " +",
    };
    printable(text).replace('\t', " ") + mark
}
