//! Changes to a document in place, each of which can be undone.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::any::Any;
use core::mem::{replace, take};

use super::place::Place;
use super::shadow::{Live, Shadow, Step};
use crate::document::{Envelope, Top};
use crate::error::Error;
use crate::glue::{Data, Slot};
use crate::schema::{ANY, Def, Router, names};
use crate::tree::{Binder, Extras, RawNode, Replay, Stop};
use crate::value::{Format, Value};
use crate::{Property, ReadOptions};

/// A change that, when it is made, turns into the change that undoes it.
enum Change {
    Presence(bool),
    Contents(Option<Box<dyn Any>>, Shadow),
    Extras(Option<Extras>),
    Value(Format, Value<'static>),
    Property(Property, Option<String>),
    Name(String),
}

pub(super) struct Editor<'d> {
    pub(super) def: &'d Def<'d>,
    pub(super) envelope: &'d mut Envelope,
    top: &'d mut dyn Slot,
    shadow: Shadow,
    pub(super) router: Router,
    journal: Vec<(Place<'d>, Change)>,
}

impl<'d> Editor<'d> {
    pub(super) fn new(def: &'d Def<'d>, envelope: &'d mut Envelope, top: &'d mut dyn Slot) -> Self {
        Self {
            def,
            envelope,
            top,
            shadow: Shadow::default(),
            router: Router::default(),
            journal: Vec::new(),
        }
    }

    /// The deepest node on the way to `names`, which start below the top node.
    pub(super) fn locate(&mut self, names: &[String]) -> Place<'d> {
        let mut place = Place::top(self.def);
        let Some((_, top)) = self.top.get(0) else { return place };
        let (mut node, mut shadow) =
            (Top { def: self.def, envelope: self.envelope, data: top }.cursor(), &mut self.shadow);
        for name in names {
            let slot = self
                .router
                .route(node.def, name, 0)
                .filter(|&slot| node.slot(slot).is_some())
                .unwrap_or(node.def.children.len());
            let Some((index, (def, members))) = shadow.find(node, slot, name).zip(node.slot(slot))
            else {
                break;
            };
            let Some(child) = node.member(def, members, index) else { break };
            let def = place.def.children.get(slot).copied().unwrap_or(&ANY);
            place = place.child((slot, index), def, child.name);
            (node, shadow) = (child, shadow.descend(&[(slot, index)]));
        }
        place
    }

    /// The node at `steps`, unless it is absent.
    pub(super) fn live<'a>(&'a self, steps: &[Step], inherited: &'a str) -> Option<Live<'a>> {
        let top = Live {
            node: Top { def: self.def, envelope: self.envelope, data: self.top.get(0)?.1 }.cursor(),
            shadow: Some(&self.shadow),
            inherited,
        };
        steps.iter().try_fold(top, |live, &step| live.child(step))
    }

    /// The definition of the node at `steps`, unless it is absent.
    pub(super) fn def_at(&self, steps: &[Step]) -> Option<&'d Def<'d>> {
        self.live(steps, "")?;
        let child =
            |def: &'d Def<'d>, step: &Step| def.children.get(step.0).copied().unwrap_or(&ANY);
        Some(steps.iter().fold(self.def, child))
    }

    /// How many nodes are present in a slot of the node at `steps`.
    pub(super) fn count(&mut self, steps: &[Step], slot: usize) -> usize {
        let top = self
            .top
            .get(0)
            .map(|(_, data)| Top { def: self.def, envelope: self.envelope, data }.cursor());
        let node = top.and_then(|top| {
            steps.iter().try_fold(top, |node, &(slot, index)| {
                node.slot(slot).and_then(|(def, members)| node.member(def, members, index))
            })
        });
        node.map_or(0, |node| self.shadow.descend(steps).count(node, slot))
    }

    /// Adds a node with nothing in it. `None` if the parent's type has no field for it.
    pub(super) fn insert(
        &mut self,
        parent: &Place<'d>,
        slot: usize,
        name: &str,
    ) -> Option<Place<'d>> {
        let def = parent.def.children[slot];
        let count = self.data(&parent.steps())?.mo_slot(slot)?.count();
        let index = if def.occurrence.repeats() { count } else { 0 };
        let place = parent.child((slot, index), def, name);
        if index < count {
            self.make(
                &place,
                Change::Contents(None, Shadow { is_absent: true, ..Shadow::default() }),
            );
        }
        let data = self.members(&place.steps())?.0.place(index, name);
        let placeholders: Vec<_> = (0..def.children.len())
            .filter(|&slot| data.mo_slot(slot).is_some_and(|members| members.count() > 0))
            .collect();
        let shadow = self.shadow.descend(&place.steps());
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
        let Some((members, index)) = self.members(&place.steps()) else { return Ok(()) };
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
        let Some(leaf) = self.data(&place.steps()) else { return Ok(()) };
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
        self.make(
            place,
            Change::Property(property, text.filter(|text| !text.is_empty()).map(String::from)),
        );
    }

    pub(super) fn rename(&mut self, place: &Place<'d>, name: &str) {
        self.make(place, Change::Name(name.into()));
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
        self.top
            .get_mut(0)
            .into_iter()
            .zip([self.shadow])
            .for_each(|(top, shadow)| shadow.sweep(top));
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
                self.shadow.descend(&place.steps()).is_absent = !*is_present;
                self.reindex(place, *is_present);
                *is_present = !*is_present;
            }
            Change::Contents(contents, shadow) => {
                let (members, index) = self.members(&place.steps())?;
                *contents = Some(members.exchange(index, contents.take()));
                core::mem::swap(self.shadow.descend(&place.steps()), shadow);
            }
            Change::Extras(extras) => *extras = self.swap_extras(&place.names(), extras.take()),
            Change::Value(format, value) => {
                self.data(&place.steps())?.mo_set(*format, take(value)).ok()?
            }
            Change::Property(property, text) => {
                *text = self
                    .envelope
                    .extras
                    .descend(place.names())
                    .properties
                    .set(*property, text.take());
            }
            Change::Name(name) => {
                let (members, index) = self.members(&place.steps())?;
                members.rename(index, name);
                self.reindex(place, false);
                let extras = self.swap_extras(&place.names(), None);
                let (parent, step) = place.parent()?;
                let renamed = parent.child(step, place.def, name);
                *name = replace(place, renamed).name().into();
                self.swap_extras(&place.names(), extras);
                self.reindex(place, true);
            }
        }
        Some(())
    }

    fn swap_extras(&mut self, names: &[&str], extras: Option<Extras>) -> Option<Extras> {
        let Some((name, above)) = names.split_last() else {
            return Some(replace(&mut self.envelope.extras, extras.unwrap_or_default()));
        };
        match extras.filter(|extras| !extras.is_empty()) {
            Some(extras) => self
                .envelope
                .extras
                .descend(above.iter().copied())
                .children
                .insert((*name).into(), extras),
            None => above
                .iter()
                .try_fold(&mut self.envelope.extras, |extras, name| extras.children.get_mut(*name))?
                .children
                .remove(*name),
        }
    }

    fn reindex(&mut self, place: &Place<'d>, is_present: bool) -> Option<usize> {
        let (parent, (slot, index)) = place.parent()?;
        let entries = self.shadow.descend(&parent.steps()).indexes.get_mut(&slot)?;
        let key = names::key(place.name(), place.def.ignores_case);
        if is_present { entries.insert(key.into(), index) } else { entries.remove(&*key) }
    }

    /// The slot that holds the node at `steps`, and the node's index in it.
    fn members(&mut self, steps: &[Step]) -> Option<(&mut dyn Slot, usize)> {
        let top: &mut dyn Slot = self.top;
        steps.iter().try_fold((top, 0), |(members, index), &(slot, next)| {
            Some((members.get_mut(index)?.mo_slot_mut(slot)?, next))
        })
    }

    fn data(&mut self, steps: &[Step]) -> Option<&mut dyn Data> {
        self.members(steps).and_then(|(members, index)| members.get_mut(index))
    }
}
