//! Add, Replace and Delete.

use alloc::string::String;

use super::gaps::Trace;
use super::place::Place;
use super::refusal::{Refusal, Verdict, allow, require};
use super::rights::stated_acl;
use super::run::{Run, is_outside};
use crate::Property;
use crate::dm::address::Address;
use crate::dm::{Item, Meta, StatusCode};
use crate::schema::{Access, Peer, names};
use crate::tree::{Cursor, RawNode};
use crate::value::Format;

pub(super) const UNKNOWN: &str = "the DDF lacks this node, which lenient reading has kept";
pub(super) const FIXED_TYPE: &str = "the type of a permanent node cannot be replaced";
pub(super) const EXISTS: Refusal =
    Refusal::new(StatusCode::ALREADY_EXISTS, "the node exists already");

/// What an Add puts at its place.
pub(super) enum Addition<'a> {
    Subtree(RawNode<'static>),
    Node(&'a Item, &'a Meta),
    /// A missing parent of one of the others.
    Parent,
}

impl<'d> Run<'_, '_, 'd> {
    pub(super) fn add(&mut self, address: &Address<'_>, item: &Item, meta: &Meta) -> Verdict {
        allow(address.query.is_none(), "a property cannot be added")?;
        match self.subtrees(item, meta)? {
            Some(tops) => self.add_subtrees(&address.names, tops),
            None => self.create(&address.names, Access::ADD, Addition::Node(item, meta)),
        }
    }

    /// Makes the node at `names` and its missing parents, for an Add or for a Replace.
    pub(super) fn create(
        &mut self,
        names: &[String],
        verb: Access,
        addition: Addition<'_>,
    ) -> Verdict {
        let (mut place, mut missing) = self.editor.nearest(names);
        if is_outside(&place) {
            let exists = missing.is_empty() || self.editor.leads_to_document(names);
            return Err(if exists { EXISTS } else { self.outside(names) });
        }
        let first = self.changed.len();
        while let [name, _, ..] = missing {
            self.add_child(&place, name, verb, Addition::Parent)?;
            // The device may have made the next ones with it.
            (place, missing) = self.editor.nearest(names);
        }
        match (missing.first(), place.parent()) {
            (Some(name), _) => self.add_child(&place, name, verb, addition)?,
            (None, Some((parent, _))) if self.live(&place)?.is_provisional() => {
                self.editor.remove(&place);
                self.add_child(parent, place.name(), verb, addition)?;
            }
            _ => return Err(EXISTS),
        }
        self.changed.truncate(first + 1);
        Ok(())
    }

    fn add_child(
        &mut self,
        parent: &Place<'d>,
        name: &str,
        verb: Access,
        addition: Addition<'_>,
    ) -> Verdict {
        const LEAF: &str = "a leaf cannot have children";
        allow(self.live(parent)?.node.format() == Format::Node, LEAF)?;
        allow(!parent.is_unknown, UNKNOWN)?;
        let future = self.client.rights.route(parent, name, &mut self.editor.router)?;
        names::check(name)?;
        let (def, slot) = (future.def, future.slot());
        let (is_whole, is_parent) =
            (matches!(addition, Addition::Subtree(_)), matches!(addition, Addition::Parent));
        let (mut raw, content) = match addition {
            Addition::Subtree(mut raw) => self.vet(&mut raw, &future).map(|()| (raw, None))?,
            Addition::Node(item, meta) => (RawNode::default(), Some((item, meta))),
            Addition::Parent => {
                allow(def.format.is_none_or(|format| format == Format::Node), LEAF)?;
                (RawNode::default(), None)
            }
        };
        raw.head.format =
            raw.head.format.or(content.map(|(_, meta)| meta.format.unwrap_or(Format::Chr)));
        let (acl, rights) = (String::from(self.live(parent)?.acl()), &self.client.rights);
        let is_devices = future.is_implied()
            || (future.peer == Peer::Windows && !future.access.contains(Access::ADD));
        match verb {
            // The rights on the node below decide.
            _ if is_parent && (is_devices || verb == Access::REPLACE) => rights.spend(1)?,
            Access::REPLACE => {
                rights.check(verb, future.access, def.initial_acl().unwrap_or(&acl))?
            }
            _ => {
                rights.check_creatable(&future)?;
                rights.check_add(
                    &mut raw,
                    &future,
                    future.access,
                    &acl,
                    &mut self.editor.router,
                )?;
            }
        }
        let count = self.editor.count(parent, slot);
        if count >= def.occurrence.most() {
            return Err(def.miscounted(count + 1).into());
        }
        let place = self.editor.insert(parent, slot, name);
        let place = place.ok_or_else(|| parent.def.lacks_child(name))?;
        if is_whole {
            self.fill(&place, raw)?;
        } else {
            if let Some(granted) = stated_acl(&raw) {
                self.editor.set_property(&place, Property::Acl, Some(granted));
            }
            content.map_or(Ok(()), |(item, meta)| self.put(&place, item, meta))?;
            self.furnish(&place, 0..def.children.len(), Some(&place))?;
        }
        self.touch(parent);
        self.changed.push(self.editor.uri(&place));
        self.traces.push(Trace::addition(self.turn, place.clone(), &place));
        Ok(())
    }

    pub(super) fn replace(&mut self, address: &Address<'_>, item: &Item, meta: &Meta) -> Verdict {
        if let Some(query) = address.query {
            return self.replace_property(&address.names, query, item, meta);
        }
        if self.latent_leaf(&address.names).is_some() && self.subtrees(item, meta)?.is_none() {
            return self.create(&address.names, Access::REPLACE, Addition::Node(item, meta));
        }
        let place = self.existing(&address.names)?;
        allow(!place.is_unknown, UNKNOWN)?;
        let old = self.live(&place)?;
        self.client.rights.check(Access::REPLACE, place.access, old.acl())?;
        let mark = self.editor.mark();
        match self.subtrees(item, meta)? {
            Some(tops) => self.replace_subtree(&place, tops)?,
            None => {
                check_kind(meta.format.unwrap_or(Format::Chr), old.node.format())?;
                let is_fixed = is_fixed(old.node);
                self.put(&place, item, meta)?;
                // An interior node has no value to replace, but may have a type.
                if self.editor.mark() == mark {
                    return Ok(());
                }
                allow(!is_fixed, FIXED_TYPE)?;
                self.touch(&place);
            }
        }
        self.changed.push(self.editor.uri(&place));
        Ok(())
    }

    pub(super) fn delete(&mut self, address: &Address<'_>) -> Verdict {
        let place = self.existing(&address.names)?;
        allow(address.query.is_none(), "a property cannot be deleted")?;
        allow(place.depth > 0, "the top node of a document cannot be deleted")?;
        allow(!place.is_unknown, UNKNOWN)?;
        self.client.rights.check_delete(self.live(&place)?, place.access)?;
        self.check_movable(&address.names)?;
        self.editor.remove(&place);
        if let Some((parent, (slot, _))) = place.parent() {
            self.touch(parent);
            self.furnish(parent, slot..slot + 1, None)?;
        }
        self.changed.push(self.editor.uri(&place));
        self.traces.push(Trace::deletion(self.turn, place));
        Ok(())
    }

    pub(super) fn check_movable(&self, names: &[String]) -> Verdict {
        allow(!self.editor.leads_to_document(names), "another document is below the node")
    }
}

/// Whether the node is an interior one that keeps its type.
pub(super) fn is_fixed(node: Cursor<'_>) -> bool {
    node.def.is_permanent && node.format() == Format::Node
}

/// A Replace cannot make a leaf of an interior node, or the reverse.
pub(super) fn check_kind(new: Format, old: Format) -> Verdict {
    let cause = match old {
        Format::Node => "expected the format node, found that of a leaf",
        _ => "expected the format of a leaf, found node",
    };
    require((new == Format::Node) == (old == Format::Node), StatusCode::WRONG_FORMAT, cause)
}
