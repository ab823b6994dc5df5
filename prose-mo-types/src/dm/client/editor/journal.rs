//! Changes to documents in place, each of which can be undone.

use alloc::string::String;
use alloc::vec::Vec;
use core::mem::{replace, swap, take};
use core::ops::{Deref, DerefMut};

use super::mount::Mount;
use super::table::{Place, State, Table, Visit};
use crate::Property;
use crate::error::Error;
use crate::glue::{Data, Slot, store};
use crate::properties::Properties;
use crate::tree::Extras;
use crate::value::{Format, Value};

/// A change that, when it is made, turns into the change that undoes it.
enum Change {
    State(State),
    /// The node trades places with this one.
    Position(usize),
    Extras(Extras),
    Value(Format, Value<'static>),
    Properties(Properties),
    Name(String),
}

pub(crate) struct Editor<'d> {
    table: Table<'d>,
    journal: Vec<(usize, Change)>,
    /// Whether a change to the ACL of a root that is in no document would last.
    pub(crate) keeps_root_acl: bool,
}

impl<'d> Deref for Editor<'d> {
    type Target = Table<'d>;

    fn deref(&self) -> &Table<'d> {
        &self.table
    }
}

impl DerefMut for Editor<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.table
    }
}

impl<'d> Editor<'d> {
    pub(crate) fn new(mounts: Vec<Mount<'d>>, root_acl: &'d str, keeps_root_acl: bool) -> Self {
        Self { table: Table::new(mounts, root_acl), journal: Vec::new(), keeps_root_acl }
    }

    /// Adds a node with nothing in it. `None` if the parent's type has no field for it.
    pub(crate) fn insert(
        &mut self,
        parent: Place<'d>,
        slot: usize,
        name: &str,
    ) -> Option<Place<'d>> {
        let def = parent.child(slot).def;
        let name = if def.is_entry() { name } else { def.name };
        // A field for one node is used again, with all below it absent.
        let former =
            self.list(parent.id, slot).members.first().filter(|_| !def.occurrence.repeats());
        let place = match former {
            Some(&id) => self.place(id),
            None => self.append(parent, slot, name)?,
        };
        self.make(place.id, Change::State(State::Present));
        if self.live(place).node.name != name {
            self.rename(place, name);
        }
        // The caller may have removed a namesake from the typed tree, and left its properties.
        self.clear_extras(place);
        Some(place)
    }

    /// Makes room at the end of a slot, for a node that is still absent.
    fn append(&mut self, parent: Place<'d>, slot: usize, name: &str) -> Option<Place<'d>> {
        let index = self.list(parent.id, slot).members.len();
        let id = self.visits.len();
        self.members(parent.id, slot)?.place(name);
        self.list(parent.id, slot).members.push(id);
        self.visits.push(Visit::new(parent.child(slot), parent.id, index, State::Absent));
        Some(self.place(id))
    }

    pub(crate) fn remove(&mut self, place: Place<'d>) {
        // Its field may be used again.
        if !place.def.occurrence.repeats() {
            self.children(place).into_iter().for_each(|child| self.remove(child));
        }
        self.make(place.id, Change::State(State::Absent));
        self.clear_extras(place);
    }

    fn clear_extras(&mut self, place: Place<'d>) {
        if self.live(place).node.extras.is_some() {
            self.make(place.id, Change::Extras(Extras::default()));
        }
    }

    /// Makes an entry the last of its list.
    pub(crate) fn move_to_end(&mut self, parent: Place<'d>, place: Place<'d>) {
        if let Some(last) = self.append(parent, place.slot, "") {
            self.make(place.id, Change::Position(last.id));
        }
    }

    /// Reads a value into a leaf. Returns whether that has changed it.
    pub(crate) fn set_value(
        &mut self,
        place: Place<'d>,
        format: Format,
        value: Value<'_>,
    ) -> Result<bool, Error> {
        let Some(leaf) = self.data(place.id) else { return Ok(false) };
        let (old_format, old) = (leaf.mo_format(), leaf.mo_value().into_owned());
        store(place.def, format, leaf, value, false)?;
        let is_same = leaf.mo_value().is_same(&old)
            && (place.def.format.is_some() || leaf.mo_format() == old_format);
        self.journal.push((place.id, Change::Value(old_format, old)));
        Ok(!is_same)
    }

    pub(crate) fn set_property(
        &mut self,
        place: Place<'d>,
        property: Property,
        text: Option<&str>,
    ) {
        let node = self.live(place).node;
        let mut properties =
            node.extras.map(|extras| extras.properties.clone()).unwrap_or_default();
        properties.set(property, text.map(String::from));
        if property == Property::Size {
            properties.measure(&node.data.mo_value());
        }
        self.make(place.id, Change::Properties(properties));
    }

    pub(crate) fn rename(&mut self, place: Place<'d>, name: &str) {
        self.make(place.id, Change::Name(name.into()));
    }

    /// Notes that the device has made the node, so that an Add may take its place.
    pub(crate) fn offer(&mut self, place: Place<'d>) {
        self.make(place.id, Change::State(State::Provisional));
    }

    /// Notes that a server has changed the node, so that an Add can no longer take its place.
    pub(crate) fn confirm(&mut self, place: Place<'d>) {
        let mut next = Some(place);
        while let Some(place) = next.filter(|&place| self.is_provisional(place)) {
            self.make(place.id, Change::State(State::Present));
            next = self.parent(place);
        }
    }

    /// A point to roll back to.
    pub(crate) fn mark(&self) -> usize {
        self.journal.len()
    }

    pub(crate) fn roll_back(&mut self, mark: usize) {
        while self.journal.len() > mark
            && let Some((id, mut change)) = self.journal.pop()
        {
            self.swap(id, &mut change);
        }
    }

    /// Removes the absent nodes for good, the deepest first.
    pub(crate) fn commit(mut self) {
        while let Some(list) = self.lists.pop() {
            let is_present = |&id: &usize| self.visits[id].state != State::Absent;
            let present: Vec<bool> = list.members.iter().map(is_present).collect();
            if present.contains(&false)
                && self.exists(self.place(list.owner))
                && let Some(members) = self.members(list.owner, list.slot)
            {
                let mut count = 0;
                for index in (0..present.len()).filter(|&index| present[index]) {
                    members.swap(count, index);
                    count += 1;
                }
                members.truncate(count);
            }
        }
    }

    fn make(&mut self, id: usize, mut change: Change) {
        self.swap(id, &mut change);
        self.journal.push((id, change));
    }

    /// Exchanges the state in `change` with that of the node.
    fn swap(&mut self, id: usize, change: &mut Change) -> Option<()> {
        let Visit { parent, index, rules, .. } = self.visits[id];
        let slot = rules.slot;
        match change {
            Change::State(state) => {
                let is_present = *state != State::Absent;
                swap(&mut self.visits[id].state, state);
                if is_present != (*state != State::Absent) {
                    self.reindex(id, is_present);
                }
            }
            &mut Change::Position(other) => {
                let there = replace(&mut self.visits[other].index, index);
                self.visits[id].index = there;
                self.list(parent, slot).members.swap(index, there);
                self.members(parent, slot)?.swap(index, there);
            }
            Change::Extras(extras) => self.swap_extras(id, extras),
            Change::Value(format, value) => self.data(id)?.mo_set(*format, take(value)).ok()?,
            Change::Properties(properties) => swap(&mut self.extras(id).properties, properties),
            Change::Name(name) => {
                let (old, mut extras) = (self.reindex(id, false), Extras::default());
                self.swap_extras(id, &mut extras);
                self.members(parent, slot)?.rename(index, &replace(name, old));
                self.swap_extras(id, &mut extras);
                self.reindex(id, true);
            }
        }
        Some(())
    }

    /// Tells the node's list that its name, which is returned, has come or gone.
    fn reindex(&mut self, id: usize, is_present: bool) -> String {
        let (place, parent) = (self.place(id), self.visits[id].parent);
        let name = String::from(self.live(place).node.name);
        self.list(parent, place.slot).note(&name, is_present.then_some(id));
        name
    }

    /// Empty extras are not kept, or each name that a server ever used would stay in the document.
    fn swap_extras(&mut self, id: usize, extras: &mut Extras) {
        let node = self.live(self.place(id)).node;
        if node.extras.is_some() || !extras.is_empty() {
            let (name, parent) = (String::from(node.name), self.visits[id].parent);
            let siblings = &mut self.extras(parent).children;
            let old = siblings.remove(&name).unwrap_or_default();
            if !extras.is_empty() {
                *siblings.entry(name).or_default() = take(extras);
            }
            *extras = old;
        }
    }

    fn extras(&mut self, id: usize) -> &mut Extras {
        let (names, top) = (self.names(self.place(id)), self.way(id).0);
        let mount = &mut self.mounts[top];
        mount.extras.descend(names[mount.location.len()..].iter().map(String::as_str))
    }

    fn members(&mut self, id: usize, slot: usize) -> Option<&mut dyn Slot> {
        match slot < self.visits[id].rules.def.children.len() {
            true => self.data(id)?.mo_slot_mut(slot),
            false => Some(&mut self.extras(id).unknown),
        }
    }

    fn data(&mut self, id: usize) -> Option<&mut dyn Data> {
        let (top, steps) = self.way(id);
        let mut data = self.mounts[top].top.get_mut(0)?;
        for (slot, index) in steps {
            data = data.mo_slot_mut(slot)?.get_mut(index)?;
        }
        Some(data)
    }
}
