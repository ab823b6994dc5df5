//! Add, Replace and Delete.

use alloc::string::String;

use super::content::{check_kind, check_retyping};
use super::editor::Place;
use super::gaps::Trace;
use super::refusal::{EXISTS, UNKNOWN, Verdict, allow};
use super::rights::Warrant;
use super::run::Run;
use crate::Property;
use crate::dm::address::Address;
use crate::dm::{Item, Meta};
use crate::schema::{Access, names};
use crate::value::Format;

impl<'d> Run<'_, '_, 'd> {
    pub(super) fn add(&mut self, address: &Address<'_>, item: &Item, meta: &Meta) -> Verdict {
        allow(address.query.is_none(), "a property cannot be added")?;
        match self.tnds(item, meta)? {
            Some(tnds) => self.add_subtrees(&address.names, &tnds),
            None => self.add_node(&address.names, Access::ADD, item, meta),
        }
    }

    fn add_node(&mut self, names: &[String], verb: Access, item: &Item, meta: &Meta) -> Verdict {
        let place = self.create(names, verb, meta.format.unwrap_or(Format::Chr))?;
        self.put(place, item, meta)?;
        self.furnish(place, 0..place.def.children.len(), Some(place))
    }

    /// Makes an empty node at `names`, and its missing parents, for an Add or for a Replace.
    pub(super) fn create(
        &mut self,
        names: &[String],
        verb: Access,
        format: Format,
    ) -> Verdict<Place<'d>> {
        let first = self.changed.len();
        loop {
            let (mut parent, mut missing) = self.editor.nearest(names);
            if parent.is_outside() && !missing.is_empty() && !self.editor.leads_to_document(names) {
                return Err(self.outside(names));
            }
            match self.editor.parent(parent) {
                Some(above) if missing.is_empty() && self.editor.is_provisional(parent) => {
                    self.editor.remove(parent);
                    (parent, missing) = (above, &names[names.len() - 1..]);
                }
                _ if missing.is_empty() || parent.is_outside() => return Err(EXISTS.into()),
                _ => {}
            }
            let (format, warrant) = match missing {
                [_] => (format, Warrant::Own(verb)),
                _ => (Format::Node, Warrant::Child(verb)),
            };
            let place = self.make_child(parent, &missing[0], format, warrant)?;
            self.touch(parent);
            self.traces.push(Trace::addition(self.turn, place, place));
            if self.changed.len() == first {
                self.changed.push(self.editor.uri(place));
            }
            if missing.len() == 1 {
                return Ok(place);
            }
            self.furnish(place, 0..place.def.children.len(), Some(place))?;
        }
    }

    /// Adds a child with nothing in it. `format` counts where the DDF leaves that open.
    pub(super) fn make_child(
        &mut self,
        parent: Place<'d>,
        name: &str,
        format: Format,
        warrant: Warrant,
    ) -> Verdict<Place<'d>> {
        let is_interior = self.editor.live(parent).node.format() == Format::Node;
        allow(is_interior, "a leaf cannot have children")?;
        allow(!parent.is_unknown, UNKNOWN)?;
        let future = self.route(&parent, name)?;
        names::check(name)?;
        self.check_area(parent, &future, name)?;
        let (def, acl) = (future.def, self.editor.live(parent).acl());
        let granted = self.client.rights.check_new(&future, warrant, acl)?;
        let count = self.editor.count(parent, future.slot);
        if count >= def.occurrence.most() {
            return Err(def.miscounted(count + 1).into());
        }
        let place = self.editor.insert(parent, future.slot, name);
        let place = place.ok_or_else(|| parent.def.lacks_child(name))?;
        if granted.is_some() && def.format.unwrap_or(format) == Format::Node {
            self.editor.set_property(place, Property::Acl, granted.as_deref());
        }
        Ok(place)
    }

    pub(super) fn replace(&mut self, address: &Address<'_>, item: &Item, meta: &Meta) -> Verdict {
        if let Some(query) = address.query {
            return self.replace_property(&address.names, query, item, meta);
        }
        if self.latent_leaf(&address.names, true).is_some() && self.tnds(item, meta)?.is_none() {
            return self.add_node(&address.names, Access::REPLACE, item, meta);
        }
        let place = self.existing(&address.names)?;
        allow(!place.is_unknown, UNKNOWN)?;
        self.check(Access::REPLACE, place)?;
        if let Some(tnds) = self.tnds(item, meta)? {
            self.replace_subtree(place, &tnds)?;
        } else {
            let mark = self.editor.mark();
            if place.def.format.is_none_or(|format| format == Format::Node) {
                check_kind(
                    meta.format.unwrap_or(Format::Chr),
                    self.editor.live(place).node.format(),
                )?;
            }
            self.put(place, item, meta)?;
            // An interior node has no value to replace, but may have a type.
            if self.editor.mark() == mark {
                return Ok(());
            }
            check_retyping(place)?;
            self.touch(place);
        }
        self.changed.push(self.editor.uri(place));
        Ok(())
    }

    pub(super) fn delete(&mut self, address: &Address<'_>) -> Verdict {
        let place = self.existing(&address.names)?;
        allow(address.query.is_none(), "a property cannot be deleted")?;
        let Some(parent) = self.editor.parent(place) else {
            return allow(false, "the top node of a document cannot be deleted");
        };
        allow(!place.is_unknown, UNKNOWN)?;
        self.check_delete(place)?;
        self.check_movable(&address.names)?;
        self.changed.push(self.editor.uri(place));
        self.editor.remove(place);
        self.touch(parent);
        self.furnish(parent, place.slot..place.slot + 1, None)?;
        self.traces.push(Trace::deletion(self.turn, place));
        Ok(())
    }

    pub(super) fn check_delete(&mut self, place: Place<'d>) -> Verdict {
        allow(!place.def.is_permanent, "a permanent node cannot be deleted")?;
        self.check(Access::DELETE, place)?;
        self.check_below(Access::DELETE, place)
    }

    /// Deleting or renaming a node takes away those below it, so their own ACLs must allow it too.
    pub(super) fn check_below(&mut self, command: Access, place: Place<'d>) -> Verdict {
        for child in self.editor.children(place) {
            self.client.rights.check(command, command, self.editor.live(child).acl())?;
            self.check_below(command, child)?;
        }
        Ok(())
    }

    pub(super) fn check_movable(&self, names: &[String]) -> Verdict {
        allow(!self.editor.leads_to_document(names), "another document is below the node")
    }
}
