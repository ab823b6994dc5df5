//! Changes to documents in place, each of which can be undone.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::any::Any;
use core::mem::{replace, swap, take};
use core::ops::{Deref, DerefMut};

use super::mount::Mount;
use super::table::{Place, State, Table, Visit};
use crate::Property;
use crate::error::Error;
use crate::glue::{Data, Slot};
use crate::properties::Properties;
use crate::tree::{Extras, store};
use crate::value::{Format, Value};

/// A change that, when it is made, turns into the change that undoes it.
enum Change {
    State(State),
    /// Another node, or a blank one, takes the only place of the slot.
    Occupant(usize, Option<Box<dyn Any>>),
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
        let place = self.vacancy(parent, slot, name)?;
        // The caller may have removed a namesake from the typed tree, and left its properties.
        self.clear_extras(place);
        self.make(place.id, Change::State(State::Present));
        Some(place)
    }

    /// Makes room in a slot, for a node that is still absent.
    fn vacancy(&mut self, parent: Place<'d>, slot: usize, name: &str) -> Option<Place<'d>> {
        let (id, rules) = (parent.id, parent.child(slot));
        self.members(id, slot)?;
        let count = self.list(id, slot).members.len();
        let (new, index) =
            (self.visits.len(), if rules.def.occurrence.repeats() { count } else { 0 });
        self.visits.push(Visit::new(rules, id, index, State::Absent));
        match index < count {
            true => self.make(new, Change::Occupant(new, None)),
            false => self.list(id, slot).members.push(new),
        }
        let name = if rules.def.is_entry() { name } else { rules.def.name };
        self.members(id, slot)?.place(index, name);
        Some(self.place(new))
    }

    pub(crate) fn remove(&mut self, place: Place<'d>) {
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
        if let Some(last) = self.vacancy(parent, place.slot, "") {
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
            let mut absent = Vec::new();
            for (index, &id) in list.members.iter().enumerate() {
                if self.visits[id].state == State::Absent {
                    absent.push(index);
                }
            }
            if !absent.is_empty()
                && self.exists(self.place(list.owner))
                && let Some(members) = self.members(list.owner, list.slot)
            {
                members.remove(&absent);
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
            Change::Occupant(other, contents) => {
                *contents = Some(self.members(parent, slot)?.exchange(0, contents.take()));
                swap(self.list(parent, slot).members.first_mut()?, other);
            }
            &mut Change::Position(other) => {
                let there = replace(&mut self.visits[other].index, index);
                self.visits[id].index = there;
                self.list(parent, slot).members.swap(index, there);
                let (members, mut carried) = (self.members(parent, slot)?, None);
                for index in [index, there, index] {
                    carried = Some(members.exchange(index, carried));
                }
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
