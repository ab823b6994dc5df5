use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::branch::Branch;
use super::node::PartialNode;
use crate::document::{Top, write_wbxml, write_xml};
use crate::error::Error;
use crate::reflect::to_uri;
use crate::schema::UNNAMED;
use crate::text::uri;
use crate::tree::Cursor;
use crate::{AnyNode, Schema, WriteOptions};

/// Any subset of a schema's nodes: a few settings to send, or what is known of a device.
///
/// Names, formats, values and the most entries of a list are checked, but no node has to be there.
/// The tree may have a top node for each root of the schema. Nodes are addressed by whole,
/// percent-encoded URIs, and a method that fails changes nothing.
///
/// ```
/// use prose_mo_types::{AnyNode, Partial, Schema};
///
/// let mut tree = Partial::new(&Schema::of::<AnyNode>());
/// tree.set("./Acme/Servers/main/Port", 443)?;
/// let read = Partial::from_tnds(tree.schema(), tree.to_tnds()?)?;
/// assert_eq!(read.get("./Acme/Servers/main/Port"), Some(AnyNode::Int(443)));
/// # Ok::<(), prose_mo_types::Error>(())
/// ```
#[derive(Clone)]
pub struct Partial {
    pub(crate) schema: Schema,
    pub(crate) branches: Vec<Branch>,
}

impl Partial {
    /// A tree with no node.
    pub fn new(schema: &Schema) -> Self {
        Self { schema: schema.clone(), branches: Vec::new() }
    }

    /// The schema that the tree is checked against.
    pub fn schema(&self) -> &Schema {
        &self.schema
    }

    /// The top nodes, from which every node can be reached.
    pub fn tops(&self) -> impl ExactSizeIterator<Item = PartialNode<'_>> {
        self.views().map(PartialNode::top)
    }

    pub(crate) fn views(&self) -> impl ExactSizeIterator<Item = Top<'_>> {
        self.branches.iter().map(|branch| branch.view(&self.schema))
    }

    /// The URI of each mandatory node that is absent though its parent is there. That of a list
    /// without its one entry ends in `<X>`.
    pub fn missing(&self) -> Vec<String> {
        fn below(node: Cursor<'_>, uri: &mut String, found: &mut Vec<String>) {
            let length = uri.len();
            for (slot, def) in node.def.children.iter().enumerate() {
                let is_absent = node.slot(slot).is_some_and(|(_, members)| members.count() == 0);
                if is_absent && def.occurrence.is_mandatory() {
                    match def.name {
                        "" => uri.extend(["/", UNNAMED]),
                        name => uri::push_segment(uri, name),
                    }
                    found.push(uri.clone());
                    uri.truncate(length);
                }
            }
            for (_, child) in node.children() {
                uri::push_segment(uri, child.name);
                below(child, uri, found);
                uri.truncate(length);
            }
        }
        let mut found = Vec::new();
        for top in self.views() {
            below(top.cursor(), &mut to_uri(&top.location()), &mut found);
        }
        found
    }

    /// The nodes that [lenient](crate::ReadOptions::lenient) reading kept, each with the names from
    /// its top node down, joined by `/`.
    pub fn unknown_nodes(&self) -> impl Iterator<Item = (String, &AnyNode)> {
        self.views().flat_map(|top| {
            let name = &top.envelope.name;
            top.unknown_nodes().map(move |(path, node)| (format!("{name}/{path}"), node))
        })
    }

    /// Writes compact XML in the standard profile.
    pub fn to_tnds(&self) -> Result<String, Error> {
        self.to_tnds_with(&WriteOptions::new())
    }

    /// Writes XML with options.
    pub fn to_tnds_with(&self, options: &WriteOptions) -> Result<String, Error> {
        let mut xml = String::new();
        write_xml(&Vec::from_iter(self.views()), &mut xml, options).map(|()| xml)
    }

    /// Writes WBXML in the standard profile.
    pub fn to_wbxml(&self) -> Result<Vec<u8>, Error> {
        self.to_wbxml_with(&WriteOptions::new())
    }

    /// Writes WBXML with options.
    pub fn to_wbxml_with(&self, options: &WriteOptions) -> Result<Vec<u8>, Error> {
        let mut wbxml = Vec::new();
        write_wbxml(&Vec::from_iter(self.views()), &mut wbxml, options).map(|()| wbxml)
    }
}

/// The same nodes with the same values and properties, at the same URIs and in the same order.
impl PartialEq for Partial {
    fn eq(&self, other: &Self) -> bool {
        let is_same = |(own, others): (Top<'_>, Top<'_>)| {
            own.location() == others.location()
                && PartialNode::top(own).is_same(PartialNode::top(others))
        };
        self.branches.len() == other.branches.len() && self.views().zip(other.views()).all(is_same)
    }
}

impl Eq for Partial {}

impl fmt::Debug for Partial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let uris = self.views().map(|top| to_uri(&top.location()));
        f.debug_map().entries(uris.zip(self.tops())).finish()
    }
}
