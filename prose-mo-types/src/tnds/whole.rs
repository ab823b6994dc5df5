//! TNDS of any form, read whole.

use alloc::format;
use alloc::vec::Vec;

use super::budget::Budget;
use super::fields::{Device, Fields};
use super::{child_list, flat};
use crate::Limits;
use crate::error::{Error, ErrorKind};
use crate::markup::{Reader, Tag};
use crate::text::{Quoted, uri};
use crate::tree::{RawNode, Trail};

pub(crate) fn read_whole<'a>(
    mut reader: Reader<'a>,
    limits: &Limits,
) -> Result<(Device, Vec<RawNode<'a>>), Error> {
    reader.root(Tag::MgmtTree)?;
    let read = read_tops(&mut reader, &mut Budget::new(limits))?;
    reader.finish().map(|()| read)
}

/// The top nodes of the `MgmtTree` that has just started, with the flat form folded into them.
pub(crate) fn read_tops<'a>(
    reader: &mut Reader<'a>,
    budget: &mut Budget,
) -> Result<(Device, Vec<RawNode<'a>>), Error> {
    let mut device = Device::default();
    device.read_to_first_node(reader)?;
    let mut nodes = Vec::new();
    while nodes.is_empty() || device.read_to_node(reader)? {
        nodes.push(node(reader, None, budget)?);
    }
    let mut tops = flat::fold(nodes, budget)?;
    tops.iter_mut().try_for_each(child_list::remove).map(|()| (device, tops))
}

pub(crate) fn only_top<'n, 'a>(tops: &'n [RawNode<'a>]) -> Result<&'n RawNode<'a>, Error> {
    match tops {
        [top] => Ok(top),
        [_, second, ..] => {
            let name = Quoted(&second.head.name);
            let found = format_args!("also {name}, with no Path that leads into the first");
            Err(Error::expected(ErrorKind::TooMany, "one top node", found).at(second.head.offset))
        }
        [] => Err(Error::expected(ErrorKind::MissingNode, "one top node", "none")),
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
    let (mut fields, mut has_child) = Fields::read_first(reader).map_err(in_parent)?;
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
