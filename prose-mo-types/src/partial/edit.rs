//! One node at a time, by URI.

use alloc::string::String;
use alloc::vec::Vec;

use super::branch::{Branch, rebinding};
use super::node::PartialNode;
use super::part::Part;
use super::tree::Partial;
use crate::error::{Error, ErrorKind};
use crate::glue::{Blank, Data};
use crate::reflect::{Way, names_in, prefix_length, to_uri};
use crate::schema::{Def, Presence};
use crate::tnds::Device;
use crate::tree::{Cursor, Extras, RawNode};
use crate::value::Format;
use crate::{AnyNode, Named, ReadOptions, Schema};

impl Partial {
    /// A copy of the value or the subtree at a URI, if the tree has a node there.
    pub fn get(&self, uri: &str) -> Option<AnyNode> {
        Some(PartialNode::of(self.cursor(&names_in(uri).ok()?)?).to_any())
    }

    /// Puts a value or a subtree at a URI, in place of what was there, and makes its parents.
    ///
    /// Text is read as TNDS spells values, so `"443"` suits an `int` leaf.
    pub fn set(&mut self, uri: &str, value: impl Into<AnyNode>) -> Result<(), Error> {
        self.put(&names_in(uri)?, &mut to_raw("", &value.into()))
    }

    /// Removes the node at a URI with all below it, and says whether there was one.
    pub fn remove(&mut self, uri: &str) -> bool {
        names_in(uri).is_ok_and(|names| self.take(&names).is_some())
    }

    pub(crate) fn cursor(&self, names: &[String]) -> Option<Cursor<'_>> {
        let (branch, way) = locate(&self.schema, &self.branches, names).ok()?;
        let top = self.branches.get(branch?)?.view(&self.schema).cursor();
        let mut steps = way.steps.iter().zip(&names[way.top_length..]);
        let start = (top, &self.branches[branch?].data);
        let found = steps.try_fold(start, |(node, part), (&(slot, def), name)| {
            let index = part.position(slot, def, name)?;
            Some((node.member(def, node.slot(slot)?.1, index)?, &*part.members(slot)[index]))
        });
        found.map(|(node, _)| node)
    }

    #[cfg(feature = "dm")]
    pub(crate) fn def_at(&self, names: &[String]) -> Option<&Def<'_>> {
        locate(&self.schema, &self.branches, names).ok().map(|(_, way)| way.def())
    }

    pub(crate) fn put(&mut self, names: &[String], raw: &mut RawNode<'_>) -> Result<(), Error> {
        let (branch, way) = locate(&self.schema, &self.branches, names)?;
        let node = bind_at(names, way.def(), raw, &rebinding(Presence::Free, false))?;
        let blank = Part::blank();
        check_room(branch.map_or(&blank, |branch| &self.branches[branch].data), &way, names)?;
        let branch = branch.unwrap_or_else(|| {
            self.branches.push(Branch::at(&way, names));
            self.branches.len() - 1
        });
        let Branch { envelope, data, .. } = &mut self.branches[branch];
        let (mut part, mut spelt) = (data, Vec::new());
        for (&(slot, def), name) in way.steps.iter().zip(&names[way.top_length..]) {
            let index = part.position(slot, def, name);
            let members = part.members_mut(slot);
            let index = index.unwrap_or_else(|| {
                members.push(Named::new(name, Part::blank()));
                members.len() - 1
            });
            spelt.push(String::from(spelling(def, &members[index])));
            part = &mut members[index];
        }
        *part = node.data;
        if let Some(extras) = existing(&mut envelope.extras, &spelt) {
            *extras =
                Extras { properties: core::mem::take(&mut extras.properties), ..Extras::default() };
        }
        Ok(())
    }

    fn take(&mut self, names: &[String]) -> Option<()> {
        let (branch, way) = locate(&self.schema, &self.branches, names).ok()?;
        let Some((&(last_slot, last_def), steps)) = way.steps.split_last() else {
            self.branches.remove(branch?);
            return Some(());
        };
        let Branch { envelope, data, .. } = &mut self.branches[branch?];
        let (mut part, mut spelt) = (data, Vec::new());
        for (&(slot, def), name) in steps.iter().zip(&names[way.top_length..]) {
            let index = part.position(slot, def, name)?;
            spelt.push(String::from(spelling(def, &part.members(slot)[index])));
            part = &mut part.members_mut(slot)[index];
        }
        let index = part.position(last_slot, last_def, names.last()?)?;
        let gone = part.members_mut(last_slot).remove(index);
        if let Some(extras) = existing(&mut envelope.extras, &spelt) {
            extras.children.remove(spelling(last_def, &gone));
        }
        Some(())
    }
}

/// The branch that `names` are in, if the tree has it yet, and their way. A top node that a file
/// has put somewhere else than its DDF says is found where it is.
pub(crate) fn locate<'s>(
    schema: &'s Schema,
    branches: &[Branch],
    names: &[String],
) -> Result<(Option<usize>, Way<'s>), Error> {
    let mut best = schema.resolve(names).map(|way| (None, way));
    for (index, branch) in branches.iter().enumerate() {
        let top = schema.def(branch.root);
        let (path, name) = branch.envelope.place(top);
        let Some(length) = prefix_length((path, Some(name)), top, schema.peer_of(top), names)
        else {
            continue;
        };
        let way = Way::follow(branch.root, top, length, names);
        let is_better = match &best {
            Ok((None, other)) if other.top.is_entry() && other.root == branch.root => true,
            Ok((_, other)) => way.is_ok() && length >= other.top_length,
            Err(_) => way.is_ok() || schema.defs().len() == 1,
        };
        if is_better {
            best = way.map(|way| (Some(index), way));
        }
    }
    best
}

/// Checks a subtree that is to stand at `names`, whose last is its name.
pub(super) fn bind_at(
    names: &[String],
    def: &Def<'_>,
    raw: &mut RawNode<'_>,
    options: &ReadOptions,
) -> Result<Branch, Error> {
    let (name, parents) = names.split_last().map_or(("", names), |(name, parents)| (name, parents));
    raw.head.name = String::from(name).into();
    Branch::from_raw(raw, &Device::default(), (0, def), options)
        .map_err(|error| error.below(&to_uri(parents)))
}

/// Checks that the nodes on the way can be made where they are absent.
fn check_room(top: &Part, way: &Way<'_>, names: &[String]) -> Result<(), Error> {
    let mut part = top;
    for (index, &(slot, def)) in (way.top_length..).zip(&way.steps) {
        let (count, parent) = (part.members(slot).len(), &names[..index]);
        if part.format != Format::Node {
            let found = format_args!("a leaf of format {}", part.format);
            return Err(Error::expected(ErrorKind::Format, "an interior node", found)
                .within(to_uri(parent)));
        }
        match part.position(slot, def, &names[index]) {
            Some(member) => part = &part.members(slot)[member],
            None if count < def.occurrence.most() => break,
            None => return Err(def.miscounted(count + 1).within(to_uri(parent))),
        }
    }
    Ok(())
}

/// The name under which a node's extras are kept.
pub(super) fn spelling<'a>(def: &'a Def<'_>, member: &'a Named<Part>) -> &'a str {
    if def.is_entry() { member.node_name() } else { def.name }
}

fn existing<'e>(extras: &'e mut Extras, names: &[String]) -> Option<&'e mut Extras> {
    names.iter().try_fold(extras, |extras, name| extras.children.get_mut(name))
}

/// Text states no format, so that it can be read as any.
fn to_raw<'a>(name: &'a str, node: &'a AnyNode) -> RawNode<'a> {
    let mut raw = RawNode::new(name, node.mo_value());
    raw.head.format = Some(node.format()).filter(|&format| format != Format::Chr);
    raw.children = node.children().iter().map(|child| to_raw(child.node_name(), child)).collect();
    raw
}
