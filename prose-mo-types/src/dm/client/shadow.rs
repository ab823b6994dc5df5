//! What is true of the typed tree only while a message runs.
//!
//! A struct cannot lack a mandatory field, and removing from a list would move the rest. So a node that
//! is deleted, or not added yet, stays where it is and is marked absent here until the message ends.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

use super::place::{Place, Step};
use crate::glue::{Data, Slot};
use crate::schema::names;
use crate::tree::Cursor;

/// Numbers by text. Whatever the client looks up goes through this one type, to keep its code small.
pub(super) type Lookup = BTreeMap<String, usize>;

#[derive(Default)]
pub(super) struct Shadow {
    pub(super) is_absent: bool,
    /// The device has just made the node, and a server may still add its own instead.
    pub(super) is_provisional: bool,
    children: BTreeMap<Step, Shadow>,
    /// One for each list that has been searched.
    indexes: Vec<Index>,
}

/// The present entries of a list, by name.
struct Index {
    slot: usize,
    ignores_case: bool,
    entries: Lookup,
}

impl Shadow {
    pub(super) fn absent() -> Self {
        Self { is_absent: true, ..Self::default() }
    }

    pub(super) fn descend(&mut self, steps: &[Step]) -> &mut Self {
        steps.iter().fold(self, |shadow, &step| shadow.children.entry(step).or_default())
    }

    fn has(&self, step: Step) -> bool {
        !self.children.get(&step).is_some_and(|child| child.is_absent)
    }

    /// The index of the node of this name in one of the slots of `parent`, which is at `place`.
    pub(super) fn find(
        &mut self,
        place: &Place<'_>,
        parent: Cursor<'_>,
        slot: usize,
        name: &str,
    ) -> Option<usize> {
        let (def, members) = parent.slot(slot)?;
        if def.is_entry() {
            let index = self.index(slot, members, place.ignores_case_of(def));
            return index.entries.get(&*names::key(name, index.ignores_case)).copied();
        }
        (members.count() > 0 && self.has((slot, 0))).then_some(0)
    }

    /// How many nodes are present in one of those slots.
    pub(super) fn count(&mut self, place: &Place<'_>, parent: Cursor<'_>, slot: usize) -> usize {
        match parent.slot(slot) {
            Some((def, members)) if def.is_entry() => {
                self.index(slot, members, place.ignores_case_of(def)).entries.len()
            }
            _ => usize::from(self.find(place, parent, slot, "").is_some()),
        }
    }

    /// Notes that a child of this name has come or gone.
    pub(super) fn reindex(&mut self, (slot, position): Step, name: &str, is_present: bool) {
        if let Some(index) = self.indexes.iter_mut().find(|index| index.slot == slot) {
            let key = names::key(name, index.ignores_case);
            match is_present {
                true => index.entries.insert(key.into(), position),
                false => index.entries.remove(&*key),
            };
        }
    }

    fn index(&mut self, slot: usize, members: &dyn Slot, ignores_case: bool) -> &Index {
        if let Some(known) = self.indexes.iter().position(|index| index.slot == slot) {
            return &self.indexes[known];
        }
        let mut entries = Lookup::new();
        for position in 0..members.count() {
            let key = names::key(members.name(position), ignores_case);
            // A stored open subtree may hold names that differ only in case. All must stay in reach.
            if self.has((slot, position))
                && entries.insert(key.into(), position).is_some()
                && ignores_case
            {
                return self.index(slot, members, false);
            }
        }
        self.indexes.push(Index { slot, ignores_case, entries });
        &self.indexes[self.indexes.len() - 1]
    }

    /// Removes the absent nodes for good.
    pub(super) fn sweep(&self, data: &mut dyn Data) {
        let (mut children, mut absent) = (self.children.iter().peekable(), Vec::new());
        while let Some((&(slot, index), child)) = children.next() {
            let Some(members) = data.mo_slot_mut(slot) else { continue };
            if child.is_absent {
                absent.push(index);
            } else if let Some(data) = members.get_mut(index) {
                child.sweep(data);
            }
            if !absent.is_empty() && children.peek().is_none_or(|(next, _)| next.0 != slot) {
                members.remove(&core::mem::take(&mut absent));
            }
        }
    }
}

/// A node as commands see it.
#[derive(Clone, Copy)]
pub(super) struct Live<'a> {
    pub(super) node: Cursor<'a>,
    pub(super) shadow: Option<&'a Shadow>,
    /// The ACL in force at the parent.
    pub(super) inherited: &'a str,
}

impl<'a> Live<'a> {
    /// The node's own ACL, which is the DDF's until it is given one; empty if it has none.
    pub(super) fn own_acl(&self) -> &'a str {
        let stored = self.node.property(crate::Property::Acl);
        stored.or_else(|| self.node.def.initial_acl()).unwrap_or_default()
    }

    /// The ACL in force at the node.
    pub(super) fn acl(&self) -> &'a str {
        Some(self.own_acl()).filter(|acl| !acl.is_empty()).unwrap_or(self.inherited)
    }

    pub(super) fn is_provisional(&self) -> bool {
        self.shadow.is_some_and(|shadow| shadow.is_provisional)
    }

    pub(super) fn is_named(&self, name: &str) -> bool {
        let key = |name| names::key(name, self.node.def.ignores_case);
        key(self.node.name) == key(name)
    }

    pub(super) fn children(self) -> impl Iterator<Item = Self> {
        self.node.children().filter_map(move |(step, node)| self.present(step, node))
    }

    /// Those that the message has reached.
    pub(super) fn touched_children(self) -> impl Iterator<Item = Self> {
        let steps = self.shadow.into_iter().flat_map(|shadow| shadow.children.keys());
        steps.filter_map(move |&step| self.child(step))
    }

    pub(super) fn child(self, step: Step) -> Option<Self> {
        let (def, members) = self.node.slot(step.0)?;
        self.present(step, self.node.member(def, members, step.1)?)
    }

    fn present(self, step: Step, node: Cursor<'a>) -> Option<Self> {
        let shadow = self.shadow.and_then(|shadow| shadow.children.get(&step));
        (!shadow.is_some_and(|shadow| shadow.is_absent)).then(|| Self {
            node,
            shadow,
            inherited: self.acl(),
        })
    }
}
