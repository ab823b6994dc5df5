//! TNDS of any form, read whole.

use alloc::borrow::Cow;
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
    let (mut nodes, mut paths) = (Vec::new(), Vec::new());
    while nodes.is_empty() || device.read_to_node(reader)? {
        paths.push(read_node(reader, None, budget, &mut nodes)?);
    }
    let mut tops = flat::fold(nodes, &paths, budget)?;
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
        [] => Err(Error::expected(ErrorKind::MissingNode, "a top node", "none")),
    }
}

/// Adds the `Node` that has just started to its siblings, and returns its `Path`.
fn read_node<'a>(
    reader: &mut Reader<'a>,
    parent: Option<&Trail<'_>>,
    budget: &mut Budget,
    siblings: &mut Vec<RawNode<'a>>,
) -> Result<Option<Cow<'a, str>>, Error> {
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
    let (mut children, mut paths) = (Vec::new(), Vec::new());
    while has_child {
        let offset = reader.offset();
        if let Some(path) = read_node(reader, Some(&trail), budget, &mut children)? {
            paths.push((path, offset));
        }
        has_child = fields.read_to_child(reader).map_err(|error| error.within(trail))?;
    }
    children.shrink_to_fit();
    let own_path = fields.path.take();
    let head = fields.into_head(reader).map_err(in_parent)?;
    for (path, offset) in paths {
        check_nested_path(&head.name, &path).map_err(|error| error.at(offset).within(trail))?;
    }
    siblings.push(RawNode { head, children });
    Ok(own_path)
}

/// A nested node's `Path` can only repeat where the node is.
fn check_nested_path(parent: &str, path: &str) -> Result<(), Error> {
    match uri::segments(path).next_back() {
        Some(last)
            if !matches!(parent, "" | ".") && last != parent && uri::decode(last) != parent =>
        {
            let expected = format!("a Path that ends in the parent's name, {}", Quoted(parent));
            Err(Error::expected(ErrorKind::Syntax, expected, Quoted(path)))
        }
        _ => Ok(()),
    }
}
