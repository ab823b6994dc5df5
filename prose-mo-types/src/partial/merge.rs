//! Many nodes at once.

use alloc::collections::BTreeMap;
use alloc::string::String;
use core::mem::take;

use super::branch::{Branch, rebinding};
use super::edit::{bind_at, locate, spelling};
use super::part::Part;
use super::tree::Partial;
use crate::error::Error;
use crate::glue::Blank;
use crate::reflect::{Way, to_uri};
use crate::schema::{Def, Presence, names};
use crate::tree::{Extras, RawNode, walk};
use crate::value::Format;
use crate::{Named, Property};

/// Which of the nodes that a list has are compared with a new one.
#[derive(Clone, Copy, PartialEq)]
enum Search {
    All,
    /// For gathering many single nodes in linear time. A search of all then joins the namesakes.
    Last,
}

impl Partial {
    /// Adds the nodes of `other`. Where both trees have a leaf or a property, that of `other` wins.
    ///
    /// Nodes are matched by URI, so `other` may have another schema, such as that of a subtree.
    pub fn merge(&mut self, other: &Partial) -> Result<(), Error> {
        let mut merged = self.clone();
        for branch in &other.branches {
            let (top, names) = (branch.view(&other.schema), branch.location(&other.schema));
            match self.schema.defs().position(|root| core::ptr::eq(root, top.def)) {
                Some(root) => merged.absorb(Branch { root, ..branch.clone() }, Search::All),
                None => {
                    let (mut raw, keeps_unknown) =
                        (top.to_raw()?, top.unknown_nodes().next().is_some());
                    top.check_place()?;
                    raw.head.take_path();
                    merged.graft(&names, &mut raw, keeps_unknown, Search::All)?;
                }
            }
        }
        merged.check().map(|()| *self = merged)
    }

    /// Merges subtrees, each with the names that lead to it, in time that is linear in their size.
    #[cfg(feature = "dm")]
    pub(crate) fn gather(
        &mut self,
        subtrees: alloc::vec::Vec<(alloc::vec::Vec<String>, RawNode<'_>)>,
    ) -> Result<(), Error> {
        let empty = |branch: &Branch| {
            let envelope =
                crate::document::Envelope { extras: Extras::default(), ..branch.envelope.clone() };
            Branch { root: branch.root, envelope, data: Part::blank() }
        };
        let mut gathered = Self::new(&self.schema);
        gathered.branches.extend(self.branches.iter().map(empty));
        let mut report = crate::error::Report::new(crate::Limits::new().violations);
        for (names, mut raw) in subtrees {
            let outcome = gathered.graft(&names, &mut raw, false, Search::Last);
            outcome.unwrap_or_else(|error| report.add(|| error));
        }
        report.finish()?;
        let mut merged = self.clone();
        gathered.branches.into_iter().for_each(|branch| merged.absorb(branch, Search::All));
        merged.check().map(|()| *self = merged)
    }

    fn graft(
        &mut self,
        names: &[String],
        raw: &mut RawNode<'_>,
        keeps_unknown: bool,
        search: Search,
    ) -> Result<(), Error> {
        let (index, way) = locate(&self.schema, &self.branches, names)?;
        let node = bind_at(names, way.def(), raw, &rebinding(Presence::Free, keeps_unknown))?;
        let (data, extras) = with_parents(node, &way, names);
        let index = index.unwrap_or_else(|| {
            self.branches.push(Branch::at(&way, names));
            self.branches.len() - 1
        });
        let own = &mut self.branches[index];
        join(way.top, (&mut own.data, &mut own.envelope.extras), (data, extras), search);
        Ok(())
    }

    /// Merges a branch of this schema.
    fn absorb(&mut self, mut other: Branch, search: Search) {
        let (def, location) = (self.schema.def(other.root), other.location(&self.schema));
        let contents =
            (core::mem::replace(&mut other.data, Part::blank()), take(&mut other.envelope.extras));
        let is_same =
            |own: &Branch| own.root == other.root && own.location(&self.schema) == location;
        let index = self.branches.iter().position(is_same).unwrap_or(self.branches.len());
        if index == self.branches.len() {
            other.envelope.presence = Presence::Free;
            self.branches.push(other);
        }
        let own = &mut self.branches[index];
        join(def, (&mut own.data, &mut own.envelope.extras), contents, search);
    }

    /// Finds the lists that merging has made too long.
    fn check(&self) -> Result<(), Error> {
        self.views().try_for_each(|top| {
            let location = top.location();
            let parent = to_uri(location.split_last().map_or(&[][..], |(_, parents)| parents));
            walk(top.cursor(), Presence::Free, &mut ()).map_err(|error| error.below(&parent))
        })
    }
}

/// A top node that has only the way to `node` below it.
fn with_parents(node: Branch, way: &Way<'_>, names: &[String]) -> (Part, Extras) {
    let steps = way.steps.iter().zip(&names[way.top_length..]);
    steps.rfold((node.data, node.envelope.extras), |(part, extras), (&(slot, def), name)| {
        let (mut parent, mut outer) = (Part::blank(), Extras::default());
        let member = Named::new(name, part);
        if !extras.is_empty() {
            outer.children.insert(spelling(def, &member).into(), extras);
        }
        parent.members_mut(slot).push(member);
        (parent, outer)
    })
}

fn join(
    def: &Def<'_>,
    (own, own_extras): (&mut Part, &mut Extras),
    (mut other, mut extras): (Part, Extras),
    search: Search,
) {
    let slots = take(&mut other.slots);
    if (own.format, other.format) != (Format::Node, Format::Node) {
        *own = other;
        own_extras.children.clear();
    }
    for (property, text) in extras.properties.iter() {
        own_extras.properties.set(property, Some(text.into()));
        if property == Property::Size {
            own_extras.properties.measure(&own.value);
        }
    }
    if !extras.unknown.is_empty() {
        let names: alloc::collections::BTreeSet<_> =
            extras.unknown.iter().map(Named::node_name).collect();
        own_extras.unknown.retain(|node| !names.contains(node.node_name()));
        own_extras.unknown.append(&mut extras.unknown);
    }
    for ((slot, members), def) in slots.into_iter().enumerate().zip(def.children) {
        if members.is_empty() {
            continue;
        }
        let own_members = own.members_mut(slot);
        let key =
            |member: &Named<Part>| names::key(spelling(def, member), def.ignores_case).into_owned();
        let first = if search == Search::Last { own_members.len().saturating_sub(1) } else { 0 };
        let mut indices = BTreeMap::new();
        indices.extend(own_members[first..].iter().map(key).zip(first..));
        for member in members {
            let index = *indices.entry(key(&member)).or_insert_with(|| {
                own_members.push(Named::new(member.node_name(), Part::blank()));
                own_members.len() - 1
            });
            let name = String::from(spelling(def, &own_members[index]));
            let mut kept = own_extras.children.remove(&name).unwrap_or_default();
            let added = extras.children.remove(spelling(def, &member)).unwrap_or_default();
            join(def, (&mut own_members[index], &mut kept), (member.into_inner(), added), search);
            if !kept.is_empty() {
                own_extras.children.insert(name, kept);
            }
        }
    }
}
