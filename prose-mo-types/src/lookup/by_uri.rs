use super::sealed::Sealed;
use crate::document::Top;
use crate::reflect::{names_in, prefix_length};
use crate::{AnyNode, Document, Node, PartialNode};

/// A [`Document`]'s nodes, for code that has their URIs and not their types.
///
/// ```
/// use prose_mo_types::prelude::*;
/// use prose_mo_types::{AnyNode, Document, Named};
///
/// let tree = AnyNode::from_iter([Named::new("Port", 443.into())]);
/// let document = Document::new(tree).with_node_name("Acme");
/// assert_eq!(document.node_at("./Acme/Port"), Some(AnyNode::Int(443)));
/// ```
pub trait ByUri: Sealed {
    /// A copy of the value or the subtree at a whole, percent-encoded URI, as a command has it.
    fn node_at(&self, uri: &str) -> Option<AnyNode>;
}

impl<T: Node> Sealed for Document<T> {}

impl<T: Node> ByUri for Document<T> {
    fn node_at(&self, uri: &str) -> Option<AnyNode> {
        node_at(self.view(), uri)
    }
}

fn node_at(top: Top<'_>, uri: &str) -> Option<AnyNode> {
    let (names, (path, name)) = (names_in(uri).ok()?, top.envelope.place(top.def));
    let length = prefix_length((path, Some(name)), top.def, top.def.peer, &names)?;
    let node = names[length..].iter().try_fold(top.cursor(), |node, name| node.child(name))?;
    Some(PartialNode::of(node).to_any())
}
