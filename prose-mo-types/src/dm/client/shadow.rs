//! What is true of the typed tree only while a message runs.
//!
//! A struct cannot lack a mandatory field, and removing from a list would move the rest. So a node that
//! is deleted, or not added yet, stays where it is and is marked absent here until the message ends.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

use crate::glue::Data;
use crate::schema::names;
use crate::tree::Cursor;

/// The index of a slot in its parent, and of a node in that slot.
pub(super) type Step = (usize, usize);

#[derive(Default)]
pub(super) struct Shadow {
    pub(super) is_absent: bool,
    pub(super) children: BTreeMap<Step, Shadow>,
    /// For each list that has been searched, its present entries by name.
    pub(super) indexes: BTreeMap<usize, BTreeMap<String, usize>>,
}

impl Shadow {
    pub(super) fn descend(&mut self, steps: &[Step]) -> &mut Self {
        steps.iter().fold(self, |shadow, &step| shadow.children.entry(step).or_default())
    }

    fn has(&self, step: Step) -> bool {
        !self.children.get(&step).is_some_and(|child| child.is_absent)
    }

    /// The index of the node of this name in one of `parent`'s slots.
    pub(super) fn find(&mut self, parent: Cursor<'_>, slot: usize, name: &str) -> Option<usize> {
        let (def, members) = parent.slot(slot)?;
        if def.is_entry() {
            return self.index(parent, slot).get(&*names::key(name, def.ignores_case)).copied();
        }
        (members.count() > 0 && self.has((slot, 0))).then_some(0)
    }

    /// How many nodes are present in one of `parent`'s slots.
    pub(super) fn count(&mut self, parent: Cursor<'_>, slot: usize) -> usize {
        match parent.slot(slot) {
            Some((def, _)) if def.is_entry() => self.index(parent, slot).len(),
            _ => usize::from(self.find(parent, slot, "").is_some()),
        }
    }

    fn index(&mut self, parent: Cursor<'_>, slot: usize) -> &BTreeMap<String, usize> {
        if let (false, Some((def, members))) = (self.indexes.contains_key(&slot), parent.slot(slot))
        {
            let present = (0..members.count()).filter(|&index| self.has((slot, index)));
            let index = present
                .map(|index| (names::key(members.name(index), def.ignores_case).into(), index))
                .collect();
            self.indexes.insert(slot, index);
        }
        self.indexes.entry(slot).or_default()
    }

    /// Removes the absent nodes for good.
    pub(super) fn sweep(self, data: &mut dyn Data) {
        let mut absent = BTreeMap::<usize, Vec<usize>>::new();
        for ((slot, index), child) in self.children {
            if child.is_absent {
                absent.entry(slot).or_default().push(index);
            } else if let Some(data) =
                data.mo_slot_mut(slot).and_then(|members| members.get_mut(index))
            {
                child.sweep(data);
            }
        }
        for (slot, indices) in absent {
            data.mo_slot_mut(slot).into_iter().for_each(|members| members.remove(&indices));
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
    /// The ACL in force at the node.
    pub(super) fn acl(&self) -> &'a str {
        self.node
            .property(crate::Property::Acl)
            .filter(|acl| !acl.is_empty())
            .unwrap_or(self.inherited)
    }

    pub(super) fn children(self) -> impl Iterator<Item = Self> {
        self.node.children().filter_map(move |(step, node)| self.present(step, node))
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
