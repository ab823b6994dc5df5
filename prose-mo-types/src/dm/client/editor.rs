//! Changes to documents in place, each of which can be undone.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::any::Any;
use core::mem::{replace, take};

use super::mount::{Mount, holder};
use super::place::Place;
use super::shadow::{Live, Shadow};
use crate::dm::address::{below, to_uri};
use crate::error::Error;
use crate::glue::{Data, Slot};
use crate::schema::Router;
use crate::tree::{Binder, Extras, RawNode, Replay, Stop};
use crate::value::{Format, Value};
use crate::{Property, ReadOptions};

/// A change that, when it is made, turns into the change that undoes it.
enum Change {
    Presence(bool),
    Provisional(bool),
    Contents(Option<Box<dyn Any>>, Shadow),
    Extras(Option<Extras>),
    Value(Format, Value<'static>),
    Property(Property, Option<String>),
    Name(String),
}

pub(super) struct Editor<'d> {
    /// One of them is at the root.
    pub(super) mounts: Vec<Mount<'d>>,
    /// One for each mount.
    shadows: Vec<Shadow>,
    /// In force at a root that has none of its own.
    root_acl: &'d str,
    /// Whether a change to the ACL of a root that is in no document would last.
    pub(super) keeps_root_acl: bool,
    pub(super) router: Router,
    journal: Vec<(Place<'d>, Change)>,
}

impl<'d> Editor<'d> {
    pub(super) fn new(mounts: Vec<Mount<'d>>, root_acl: &'d str, keeps_root_acl: bool) -> Self {
        let shadows = mounts.iter().map(|_| Shadow::default()).collect();
        let (router, journal) = (Router::default(), Vec::new());
        Self { mounts, shadows, root_acl, keeps_root_acl, router, journal }
    }

    /// The deepest node of a document on the way to `names`, and the names that are left.
    pub(super) fn nearest<'n>(&mut self, names: &'n [String]) -> (Place<'d>, &'n [String]) {
        let index = holder(&self.mounts, names);
        let (mount, mut shadow) = (&self.mounts[index], &mut self.shadows[index]);
        let (mut place, mut rest) = (Place::top(index, mount), &names[mount.location.len()..]);
        let Some(mut node) = mount.cursor() else { return (place, rest) };
        while let [name, deeper @ ..] = rest {
            let slot = self
                .router
                .route(node.def, name, 0)
                .filter(|&slot| node.slot(slot).is_some())
                .unwrap_or(node.def.children.len());
            let Some((index, (def, members))) =
                shadow.find(&place, node, slot, name).zip(node.slot(slot))
            else {
                break;
            };
            let Some(child) = node.member(def, members, index) else { break };
            (place, rest) = (place.child((slot, index), child.name), deeper);
            (node, shadow) = (child, shadow.descend(&[(slot, index)]));
        }
        (place, rest)
    }

    /// Whether some document is below `names`, which makes that a node whatever holds it.
    pub(super) fn leads_to_document(&self, names: &[String]) -> bool {
        self.mounts.iter().any(|mount| mount.is_below(names))
    }

    /// The node, unless it is absent.
    pub(super) fn live(&self, place: &Place<'_>) -> Option<Live<'_>> {
        place.steps().into_iter().try_fold(self.top(place.mount)?, Live::child)
    }

    /// The top node of a mount.
    pub(super) fn top(&self, index: usize) -> Option<Live<'_>> {
        let mount = &self.mounts[index];
        let inherited = match mount.location.split_last() {
            None => self.root_acl,
            Some((_, parent)) => {
                let outer = holder(&self.mounts, parent);
                let mut node = self.top(outer)?;
                for name in &parent[self.mounts[outer].location.len()..] {
                    let Some(child) = node.children().find(|child| child.is_named(name)) else {
                        break;
                    };
                    node = child;
                }
                node.acl()
            }
        };
        Some(Live { node: mount.cursor()?, shadow: Some(&self.shadows[index]), inherited })
    }

    pub(super) fn uri(&self, place: &Place<'_>) -> String {
        place.names().into_iter().fold(to_uri(&self.mounts[place.mount].location), below)
    }

    /// The names from the device's root.
    pub(super) fn names(&self, place: &Place<'_>) -> Vec<String> {
        let mut names = self.mounts[place.mount].location.clone();
        names.extend(place.names().into_iter().map(String::from));
        names
    }

    /// How many nodes are present in a slot of the node.
    pub(super) fn count(&mut self, place: &Place<'_>, slot: usize) -> usize {
        let steps = place.steps();
        let node = self.mounts[place.mount].cursor().and_then(|top| {
            steps.iter().try_fold(top, |node, &(slot, index)| {
                node.slot(slot).and_then(|(def, members)| node.member(def, members, index))
            })
        });
        node.map_or(0, |node| self.shadows[place.mount].descend(&steps).count(place, node, slot))
    }

    /// Adds a node with nothing in it. `None` if the parent's type has no field for it.
    pub(super) fn insert(
        &mut self,
        parent: &Place<'d>,
        slot: usize,
        name: &str,
    ) -> Option<Place<'d>> {
        let def = parent.def.children[slot];
        let count = self.data(parent)?.mo_slot(slot)?.count();
        let index = if def.occurrence.repeats() { count } else { 0 };
        let place = parent.child((slot, index), name);
        if index < count {
            self.make(&place, Change::Contents(None, Shadow::absent()));
        }
        let data = self.members(&place)?.0.place(index, name);
        let placeholders: Vec<_> = (0..def.children.len())
            .filter(|&slot| data.mo_slot(slot).is_some_and(|members| members.count() > 0))
            .collect();
        let shadow = self.shadow(&place);
        placeholders.into_iter().for_each(|slot| shadow.descend(&[(slot, 0)]).is_absent = true);
        self.make(&place, Change::Extras(None));
        self.make(&place, Change::Presence(true));
        Some(place)
    }

    pub(super) fn remove(&mut self, place: &Place<'d>) {
        self.make(place, Change::Extras(None));
        self.make(place, Change::Presence(false));
    }

    /// Makes a node and all below it what `raw` says.
    pub(super) fn fill(
        &mut self,
        place: &Place<'d>,
        raw: &RawNode<'_>,
        options: &ReadOptions,
    ) -> Result<(), Error> {
        self.make(place, Change::Contents(None, Shadow::default()));
        let Some((members, index)) = self.members(place) else { return Ok(()) };
        let mut source = Replay::new(raw);
        let mut binder = Binder::new(&mut source, options);
        let outcome = binder.top(place.def, members.place(index, place.name()));
        binder.into_report().finish()?;
        match outcome {
            Ok((_, _, extras)) => self.make(place, Change::Extras(Some(extras))),
            Err(Stop::Fault(error)) => return Err(error),
            Err(Stop::Irregular) => {}
        }
        Ok(())
    }

    /// Reads a value into a leaf.
    pub(super) fn set_value(
        &mut self,
        place: &Place<'d>,
        format: Format,
        value: Value<'_>,
    ) -> Result<(), Error> {
        let Some(leaf) = self.data(place) else { return Ok(()) };
        let old = Change::Value(leaf.mo_format(), leaf.mo_value().into_owned());
        crate::tree::store(place.def, format, leaf, value, false)?;
        self.journal.push((place.clone(), old));
        Ok(())
    }

    pub(super) fn set_property(
        &mut self,
        place: &Place<'d>,
        property: Property,
        text: Option<&str>,
    ) {
        self.make(place, Change::Property(property, text.map(String::from)));
    }

    pub(super) fn rename(&mut self, place: &Place<'d>, name: &str) {
        self.make(place, Change::Name(name.into()));
    }

    pub(super) fn set_provisional(&mut self, place: &Place<'d>, is_provisional: bool) {
        self.make(place, Change::Provisional(is_provisional));
    }

    /// Notes that a server has changed the node, so that an Add can no longer take its place.
    pub(super) fn confirm(&mut self, place: &Place<'d>) {
        if self.shadow(place).is_provisional {
            self.set_provisional(place, false);
            place.parent().into_iter().for_each(|(parent, _)| self.confirm(parent));
        }
    }

    /// A point to roll back to.
    pub(super) fn mark(&self) -> usize {
        self.journal.len()
    }

    pub(super) fn roll_back(&mut self, mark: usize) {
        for (mut place, mut change) in self.journal.split_off(mark).into_iter().rev() {
            self.swap(&mut place, &mut change);
        }
    }

    pub(super) fn commit(self) {
        for (mount, shadow) in self.mounts.into_iter().zip(self.shadows) {
            if let Some(top) = mount.top.get_mut(0) {
                shadow.sweep(top);
            }
        }
    }

    fn make(&mut self, place: &Place<'d>, mut change: Change) {
        let mut place = place.clone();
        self.swap(&mut place, &mut change);
        self.journal.push((place, change));
    }

    /// Exchanges the state in `change` with that of the node.
    fn swap(&mut self, place: &mut Place<'d>, change: &mut Change) -> Option<()> {
        match change {
            Change::Presence(is_present) => {
                self.shadow(place).is_absent = !*is_present;
                self.reindex(place, *is_present);
                *is_present = !*is_present;
            }
            Change::Provisional(is_provisional) => {
                core::mem::swap(&mut self.shadow(place).is_provisional, is_provisional)
            }
            Change::Contents(contents, shadow) => {
                let (members, index) = self.members(place)?;
                *contents = Some(members.exchange(index, contents.take()));
                core::mem::swap(self.shadow(place), shadow);
            }
            Change::Extras(extras) => *extras = self.swap_extras(place, extras.take()),
            Change::Value(format, value) => self.data(place)?.mo_set(*format, take(value)).ok()?,
            Change::Property(property, text) => {
                let extras = self.mounts[place.mount].extras.descend(place.names());
                *text = extras.properties.set(*property, text.take());
            }
            Change::Name(name) => {
                let (members, index) = self.members(place)?;
                members.rename(index, name);
                self.reindex(place, false);
                let extras = self.swap_extras(place, None);
                let (parent, step) = place.parent()?;
                let renamed = parent.child(step, name);
                *name = replace(place, renamed).name().into();
                self.swap_extras(place, extras);
                self.reindex(place, true);
            }
        }
        Some(())
    }

    fn swap_extras(&mut self, place: &Place<'_>, extras: Option<Extras>) -> Option<Extras> {
        let (top, names) = (&mut *self.mounts[place.mount].extras, place.names());
        let Some((name, above)) = names.split_last() else {
            return Some(replace(top, extras.unwrap_or_default()));
        };
        match extras.filter(|extras| !extras.is_empty()) {
            Some(extras) => {
                top.descend(above.iter().copied()).children.insert((*name).into(), extras)
            }
            None => above
                .iter()
                .try_fold(top, |extras, name| extras.children.get_mut(*name))?
                .children
                .remove(*name),
        }
    }

    fn reindex(&mut self, place: &Place<'_>, is_present: bool) {
        if let Some((parent, step)) = place.parent() {
            self.shadow(parent).reindex(step, place.name(), is_present);
        }
    }

    pub(super) fn shadow(&mut self, place: &Place<'_>) -> &mut Shadow {
        self.shadows[place.mount].descend(&place.steps())
    }

    /// The slot that holds the node, and the node's index in it.
    fn members(&mut self, place: &Place<'_>) -> Option<(&mut dyn Slot, usize)> {
        let top: &mut dyn Slot = self.mounts[place.mount].top;
        place.steps().into_iter().try_fold((top, 0), |(members, index), (slot, next)| {
            Some((members.get_mut(index)?.mo_slot_mut(slot)?, next))
        })
    }

    fn data(&mut self, place: &Place<'_>) -> Option<&mut dyn Data> {
        self.members(place).and_then(|(members, index)| members.get_mut(index))
    }
}
