//! TNDS of any form, read whole.

use alloc::format;
use alloc::vec::Vec;

use super::fields::{Device, Fields};
use super::flat;
use crate::Limits;
use crate::error::{Error, ErrorKind};
use crate::markup::{Reader, Tag};
use crate::text::{Quoted, uri};
use crate::tree::{RawNode, Trail};

/// The top nodes of a document, with the flat form already folded into them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Forest<'a> {
    pub(crate) device: Device,
    pub(crate) tops: Vec<RawNode<'a>>,
}

impl<'a> Forest<'a> {
    pub(crate) fn read_document(mut reader: Reader<'a>, limits: &Limits) -> Result<Self, Error> {
        reader.root(Tag::MgmtTree)?;
        let forest = Self::read(&mut reader, &mut Budget::new(limits))?;
        reader.finish().map(|()| forest)
    }

    /// Reads the `MgmtTree` that has just started.
    pub(crate) fn read(reader: &mut Reader<'a>, budget: &mut Budget) -> Result<Self, Error> {
        let mut device = Device::default();
        device.read_to_first_node(reader)?;
        let mut nodes = Vec::new();
        while nodes.is_empty() || device.read_to_node(reader)? {
            nodes.push(node(reader, None, budget)?);
        }
        Ok(Self { device, tops: flat::fold(nodes, budget)? })
    }

    pub(crate) fn only_top(&self) -> Result<&RawNode<'a>, Error> {
        match &self.tops[..] {
            [top] => Ok(top),
            [_, second, ..] => {
                let found = format!(
                    "also {}, with no Path that leads into the first",
                    Quoted(&second.head.name)
                );
                Err(Error::expected(ErrorKind::TooMany, "one top node", found)
                    .at(second.head.offset))
            }
            [] => Err(Error::expected(ErrorKind::MissingNode, "one top node", "none")),
        }
    }
}

/// Counts the nodes of one input against the limits.
pub(crate) struct Budget {
    pub(crate) limits: Limits,
    nodes: usize,
}

impl Budget {
    pub(crate) fn new(limits: &Limits) -> Self {
        Self { limits: *limits, nodes: 0 }
    }

    pub(crate) fn admit(&mut self, depth: usize) -> Result<(), Error> {
        self.nodes += 1;
        self.limits.check_depth(depth).and_then(|()| self.limits.check_nodes(self.nodes))
    }
}

fn node<'a>(
    reader: &mut Reader<'a>,
    parent: Option<&Trail<'_>>,
    budget: &mut Budget,
) -> Result<RawNode<'a>, Error> {
    budget
        .admit(parent.map_or(1, |parent| parent.depth + 1))
        .map_err(|error| error.at(reader.offset()))?;
    let in_parent = |error: Error| match parent {
        Some(parent) => error.within(parent),
        None => error,
    };
    let mut fields = Fields::new(reader);
    let mut has_child = fields.read_to_child(reader).map_err(in_parent)?;
    let name = fields.name.clone().unwrap_or_default();
    let trail = parent.map_or(Trail::top(&name), |parent| parent.child(&name));
    let mut children = Vec::new();
    while has_child {
        children.push(node(reader, Some(&trail), budget)?);
        has_child = fields.read_to_child(reader).map_err(|error| error.within(trail))?;
    }
    children.shrink_to_fit();
    let head = fields.into_head(reader).map_err(in_parent)?;
    for child in &mut children {
        check_nested_path(&head.name, child).map_err(|error| error.within(trail))?;
    }
    Ok(RawNode { head, children })
}

/// A nested node's `Path` can only repeat where the node is.
fn check_nested_path(parent: &str, child: &mut RawNode<'_>) -> Result<(), Error> {
    let Some(path) = child.head.take_path() else { return Ok(()) };
    match uri::segments(&path).next_back() {
        Some(last)
            if !matches!(parent, "" | ".") && last != parent && uri::decode(last) != parent =>
        {
            let expected = format!("a Path that ends in the parent's name, {}", Quoted(parent));
            Err(Error::expected(ErrorKind::Syntax, expected, Quoted(&path)).at(child.head.offset))
        }
        _ => Ok(()),
    }
}
