//! Goes through the wanted tree beside what is known of the device.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::string::String;
use alloc::vec::Vec;

use super::items::{
    check_all_known, check_unknown, has_same_value, known_children, property_item, value_item,
};
use super::output::{Output, Outside};
use crate::dm::address::below;
use crate::dm::check::is_object;
use crate::dm::{Command, CommandKind, Item, Tnds};
use crate::document::Top;
use crate::reflect::to_uri;
use crate::schema::{Access, Def, Peer, Presence, Reading, UNNAMED, names};
use crate::text::Quoted;
use crate::text::uri::{check_uri_length, segments};
use crate::tree::{Collector, Cursor, RawNode, walk};
use crate::value::Format;
use crate::{Error, ErrorKind, Property, Violation};

/// How a plan sends a new subtree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PlanStyle {
    /// As TNDS, in one Add.
    #[default]
    Subtrees,
    /// With an Add for each leaf, for devices without TNDS, such as Windows.
    Leaves,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Settings {
    pub(super) style: Option<PlanStyle>,
    pub(super) peer: Option<Peer>,
    pub(super) grants_all: bool,
    pub(super) is_atomic: bool,
}

/// What the old tree is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Knowledge {
    /// Some of the device's nodes.
    Part,
    /// All of them.
    Whole,
    /// All of them, and those that the new tree lacks are to go.
    Exact,
}

impl Knowledge {
    pub(super) fn of_missing(self) -> Before<'static> {
        if self == Self::Part { Before::Unknown } else { Before::Absent }
    }
}

/// A node on the device, before the plan.
#[derive(Clone, Copy)]
pub(super) enum Before<'a> {
    Known(Cursor<'a>),
    Absent,
    Unknown,
}

/// What a node has from those above it.
#[derive(Clone, Copy)]
struct Context {
    peer: Peer,
    reading: Reading,
    verbs: Access,
    is_in_entry: bool,
}

impl Context {
    fn of_child(self, def: &Def<'_>) -> Self {
        let is_own_object = is_object(def) && self.reading != Reading::Unrestricted;
        let reading = if is_own_object { Reading::of(def, self.peer) } else { self.reading };
        let verbs = reading.verbs(def, self.verbs);
        Self { reading, verbs, is_in_entry: self.is_in_entry || def.is_entry(), ..self }
    }

    fn may(self, verb: Access) -> bool {
        self.verbs.contains(verb)
    }

    /// Whether a node that no server adds is there once its parent is.
    fn device_makes(self, def: &Def<'_>) -> bool {
        self.peer == Peer::Windows || (def.occurrence.is_mandatory() && !def.is_entry())
    }
}

pub(super) struct Walk {
    settings: Settings,
    knowledge: Knowledge,
    out: Output,
    whole: Option<Outside>,
}

impl Walk {
    pub(super) fn new(settings: Settings, knowledge: Knowledge) -> Self {
        let mut out = Output::default();
        Self { settings, knowledge, whole: settings.is_atomic.then(|| out.begin_atomic()), out }
    }

    pub(super) fn top(
        &mut self,
        before: Before<'_>,
        top: Top<'_>,
        peer: Peer,
    ) -> Result<(), Error> {
        top.walk(&mut ())?;
        top.check_place()?;
        let (def, peer) = (top.def, self.settings.peer.unwrap_or(peer));
        let reading =
            if self.settings.grants_all { Reading::Unrestricted } else { Reading::of(def, peer) };
        // The top of an object has a name of the device's choosing, but no server adds it.
        let is_entry = def.is_entry() && def.format.is_some() && !is_object(def);
        let is_in_entry = is_entry || segments(def.path).any(|name| name == UNNAMED);
        let context =
            Context { peer, reading, verbs: reading.verbs(def, Access::ALL), is_in_entry };
        self.node(before, top.cursor(), context, &to_uri(&top.location()))
    }

    pub(super) fn finish(mut self) -> (Vec<Command>, Vec<Violation>) {
        self.whole.into_iter().for_each(|outside| self.out.end_atomic(outside));
        self.out.finish()
    }

    fn grouped(
        &mut self,
        def: &Def<'_>,
        plan: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let outside = (def.needs_atomic && !self.out.is_in_atomic).then(|| self.out.begin_atomic());
        plan(self)?;
        outside.into_iter().for_each(|outside| self.out.end_atomic(outside));
        Ok(())
    }

    fn node(
        &mut self,
        before: Before<'_>,
        new: Cursor<'_>,
        context: Context,
        uri: &str,
    ) -> Result<(), Error> {
        check_uri_length(uri)?;
        self.grouped(new.def, |this| match before {
            Before::Known(old) => this.change(old, new, context, uri),
            Before::Absent => this.add(new, context, uri),
            Before::Unknown => this.send(new, context, uri),
        })
    }

    fn children(
        &mut self,
        before: Before<'_>,
        new: Cursor<'_>,
        context: Context,
        uri: &str,
    ) -> Result<(), Error> {
        known_children(new).try_for_each(|child| {
            self.node(before, child, context.of_child(child.def), &below(uri.into(), child.name))
        })
    }

    /// For a node that may or may not be there.
    fn send(&mut self, new: Cursor<'_>, context: Context, uri: &str) -> Result<(), Error> {
        let is_interior = new.format() == Format::Node;
        let is_new = context.is_in_entry || !(is_interior || context.may(Access::REPLACE));
        if is_new && (context.may(Access::ADD) || (is_interior && context.peer == Peer::Windows)) {
            return self.add(new, context, uri);
        }
        check_unknown(None, new, uri)?;
        if is_interior {
            self.children(Before::Unknown, new, context, uri)?;
        } else if context.may(Access::REPLACE) {
            self.out.push(CommandKind::Replace, value_item(new, uri));
        } else {
            self.out.leave_out(uri, "Add or Replace", context.verbs);
            return Ok(());
        }
        self.properties(None, new, uri);
        Ok(())
    }

    fn change(
        &mut self,
        old: Cursor<'_>,
        new: Cursor<'_>,
        context: Context,
        uri: &str,
    ) -> Result<(), Error> {
        let is_exact = self.knowledge == Knowledge::Exact;
        check_unknown(Some(old).filter(|_| is_exact), new, uri)?;
        let changes_kind = (old.format() == Format::Node) != (new.format() == Format::Node);
        if changes_kind || !has_same_value(old, new) {
            if context.may(Access::REPLACE) && !changes_kind {
                self.out.push(CommandKind::Replace, value_item(new, uri));
            } else if context.may(Access::union(&[Access::DELETE, Access::ADD]))
                && !old.def.is_permanent
            {
                self.out.push(CommandKind::Delete, Item::new(uri));
                self.out.is_ordered = true;
                return self.add(new, context, uri);
            } else {
                self.out.leave_out(
                    uri,
                    if changes_kind { "Delete and Add" } else { "Replace" },
                    context.verbs,
                );
                return Ok(());
            }
        }
        let mut earlier: BTreeMap<_, _> =
            known_children(old).map(|child| (self.key(child), child)).collect();
        let pairs =
            Vec::from_iter(known_children(new).map(|new| (earlier.remove(&self.key(new)), new)));
        // Deletions come first, to make room for a namesake or in a bounded list.
        let mut vacated = BTreeSet::new();
        for gone in earlier.into_values().filter(|_| is_exact) {
            self.delete(gone, context.of_child(gone.def), &below(uri.into(), gone.name))?;
            vacated.insert(room(gone));
        }
        for (old, new) in pairs {
            self.out.is_ordered |= old.is_none() && vacated.contains(&room(new));
            let before = old.map_or(self.knowledge.of_missing(), Before::Known);
            self.node(before, new, context.of_child(new.def), &below(uri.into(), new.name))?;
        }
        self.properties(Some(old), new, uri);
        Ok(())
    }

    /// What makes two children the same. An exact plan also changes how a name is spelt.
    fn key(&self, node: Cursor<'_>) -> String {
        names::key(node.name, node.def.ignores_case && self.knowledge != Knowledge::Exact).into()
    }

    fn delete(&mut self, gone: Cursor<'_>, context: Context, uri: &str) -> Result<(), Error> {
        check_uri_length(uri)?;
        if gone.def.is_permanent && context.peer != Peer::Windows {
            let message = "no command deletes a permanent node".into();
            return Err(Error::new(ErrorKind::Loss, message).within(Quoted(uri)));
        }
        self.grouped(gone.def, |this| {
            if context.may(Access::DELETE) {
                this.out.push(CommandKind::Delete, Item::new(uri));
                return Ok(());
            }
            this.out.leave_out(uri, "Delete", context.verbs);
            // The node stays, and so do its mandatory children.
            let goes = |child: &Cursor<'_>| {
                context.peer == Peer::Windows || !child.def.occurrence.is_mandatory()
            };
            known_children(gone).filter(goes).try_for_each(|child| {
                this.delete(child, context.of_child(child.def), &below(uri.into(), child.name))
            })
        })
    }

    fn add(&mut self, node: Cursor<'_>, context: Context, uri: &str) -> Result<(), Error> {
        let (may_add, is_leaf) = (context.may(Access::ADD), node.format() != Format::Node);
        let (first, is_windows) = (self.out.commands.len(), context.peer == Peer::Windows);
        let by_peer = if is_windows { PlanStyle::Leaves } else { PlanStyle::Subtrees };
        let has_children = node.children().next().is_some();
        if may_add && has_children && self.settings.style.unwrap_or(by_peer) == PlanStyle::Subtrees
        {
            return self.add_subtree(node, context, uri);
        }
        check_unknown(None, node, uri)?;
        let may_be_there = context.device_makes(node.def) || self.knowledge == Knowledge::Part;
        // Windows makes missing parents, and refuses to be told to make many of them.
        let is_stated = !is_windows || !has_children || node.property(Property::Type).is_some();
        if may_add && is_stated {
            self.out.push(CommandKind::Add, value_item(node, uri));
        } else if !may_be_there || (is_leaf && !context.may(Access::REPLACE)) {
            let wanted = if may_be_there { "Add or Replace" } else { "Add" };
            self.out.leave_out(uri, wanted, context.verbs);
            return Ok(());
        } else if is_leaf {
            self.out.push(CommandKind::Replace, value_item(node, uri));
        }
        self.children(Before::Absent, node, context, uri)?;
        let is_made =
            self.out.commands[first..].iter().any(|command| command.kind != CommandKind::Replace);
        if may_add && !is_made && node.def.is_entry() {
            self.out.push(CommandKind::Add, value_item(node, uri));
        }
        self.properties(None, node, uri);
        if is_windows && node.def.is_entry() {
            self.out.replace_last(first);
        }
        self.out.is_ordered |= may_add && is_stated && self.out.commands.len() > first + 1;
        Ok(())
    }

    /// One Add for all that may be added, and then the commands for the rest.
    fn add_subtree(&mut self, node: Cursor<'_>, context: Context, uri: &str) -> Result<(), Error> {
        check_all_known(node, uri)?;
        let mut collector = Collector::stating_all();
        walk(node, Presence::Free, &mut collector)?;
        let first = self.out.commands.len();
        self.prune(&mut collector.top, node, context, uri)?;
        self.out.is_ordered |= self.out.commands.len() > first;
        let parent = uri.rsplit_once('/').map_or(".", |(parent, _)| parent);
        let item = Item { target: Some(parent.into()), ..Item::carrying(Tnds::of(collector.top)) };
        self.out.commands.insert(first, Command::new(CommandKind::Add, alloc::vec![item]));
        Ok(())
    }

    fn prune(
        &mut self,
        raw: &mut RawNode<'_>,
        node: Cursor<'_>,
        context: Context,
        uri: &str,
    ) -> Result<(), Error> {
        let children = core::mem::take(&mut raw.children).into_iter().zip(known_children(node));
        for (mut raw_child, child) in children {
            let (context, uri) = (context.of_child(child.def), below(uri.into(), child.name));
            if context.may(Access::ADD) {
                self.prune(&mut raw_child, child, context, &uri)?;
                raw.children.push(raw_child);
            } else {
                self.node(Before::Absent, child, context, &uri)?;
            }
        }
        Ok(())
    }

    fn properties(&mut self, old: Option<Cursor<'_>>, new: Cursor<'_>, uri: &str) {
        let item = |property| {
            let is_meant = self.knowledge == Knowledge::Exact || new.property(property).is_some();
            property_item(old, new, property, uri).filter(|_| is_meant)
        };
        let (title, acl) = (item(Property::Title), item(Property::Acl));
        title.into_iter().for_each(|item| self.out.push(CommandKind::Replace, item));
        acl.into_iter().for_each(|item| self.out.push_acl(item));
    }
}

/// What two siblings share if one must go before the other can come.
fn room<'a>(node: Cursor<'a>) -> (&'a str, String) {
    let is_bounded = node.def.occurrence.most() != usize::MAX;
    (node.def.name, if is_bounded { String::new() } else { names::key(node.name, true).into() })
}
