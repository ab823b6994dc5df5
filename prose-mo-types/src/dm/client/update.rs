//! Add, Replace and Delete.

use alloc::string::String;

use super::gaps::Trace;
use super::place::Place;
use super::refusal::{NO_SUCH_NODE, Refusal, Verdict, allow, require};
use super::run::{Run, is_outside};
use crate::dm::address::Address;
use crate::dm::{Data, Item, Meta, StatusCode};
use crate::schema::{Access, PLAIN_TEXT, names};
use crate::text::chars;
use crate::tree::{Cursor, RawNode};
use crate::value::{Format, Value};
use crate::{ErrorKind, Property};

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
            None => self.add_at(&address.names, Addition::Node(item, meta)),
        }
    }

    pub(super) fn add_at(&mut self, names: &[String], addition: Addition<'_>) -> Verdict {
        let (mut place, missing) = self.editor.nearest(names);
        let (name, parents) = missing.split_last().ok_or(EXISTS)?;
        if is_outside(&place) {
            return Err(if self.editor.leads_to_document(names) { EXISTS } else { NO_SUCH_NODE });
        }
        let steps =
            parents.iter().map(|parent| (parent, Addition::Parent)).chain([(name, addition)]);
        for (index, (name, addition)) in steps.enumerate() {
            place = self.add_child(&place, name, addition)?;
            self.changed.extend((index == 0).then(|| self.editor.uri(&place)));
        }
        Ok(())
    }

    fn add_child(
        &mut self,
        parent: &Place<'d>,
        name: &str,
        addition: Addition<'_>,
    ) -> Verdict<Place<'d>> {
        const LEAF: &str = "a leaf cannot have children";
        allow(self.live(parent)?.node.format() == Format::Node, LEAF)?;
        allow(!parent.is_unknown, UNKNOWN)?;
        let future = parent.route(name, &mut self.editor.router)?;
        names::check(name)?;
        let (def, slot) = (future.def, future.slot());
        let is_whole = matches!(addition, Addition::Subtree(_));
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
        let acl = String::from(self.live(parent)?.acl());
        self.client.rights.check_creatable(&future)?;
        self.client.rights.check_add(
            &mut raw,
            &future,
            future.access,
            &acl,
            &mut self.editor.router,
        )?;
        let count = self.editor.count(parent, slot);
        if count >= def.occurrence.most() {
            return Err(def.miscounted(count + 1).into());
        }
        let place = self.editor.insert(parent, slot, name);
        let place = place.ok_or_else(|| parent.def.lacks_child(name))?;
        if is_whole {
            self.fill(&place, raw)?;
        } else if let Some(granted) =
            raw.head.properties().and_then(|properties| properties.get(Property::Acl))
        {
            self.editor.set_property(&place, Property::Acl, Some(granted));
        }
        if let Some((item, meta)) = content {
            self.put(&place, item, meta)?;
        }
        self.stamp(parent);
        self.traces.push(Trace { turn: self.turn, place: place.clone(), is_deletion: false });
        Ok(place)
    }

    pub(super) fn replace(&mut self, address: &Address<'_>, item: &Item, meta: &Meta) -> Verdict {
        if let Some(query) = address.query {
            return self.replace_property(&address.names, query, item, meta);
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
                self.stamp(&place);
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
        place.parent().into_iter().for_each(|(parent, _)| self.stamp(parent));
        self.changed.push(self.editor.uri(&place));
        self.traces.push(Trace { turn: self.turn, place, is_deletion: true });
        Ok(())
    }

    pub(super) fn check_movable(&self, names: &[String]) -> Verdict {
        allow(!self.editor.leads_to_document(names), "another document is below the node")
    }

    /// Gives a node the value and the type of an item.
    fn put(&mut self, place: &Place<'d>, item: &Item, meta: &Meta) -> Verdict {
        let stated = if matches!(item.data, Data::Bytes(_)) {
            Format::Bin
        } else {
            meta.format.unwrap_or(Format::Chr)
        };
        let format = place.def.format.unwrap_or(stated);
        let type_name = meta
            .type_name
            .as_deref()
            .filter(|name| !matches!(*name, "" | PLAIN_TEXT) && *name != place.def.type_name);
        let takes_any_type = place.def.type_name.is_empty()
            && place.def.format.is_none_or(|format| format == Format::Node);
        chars::check_xml(type_name.unwrap_or_default(), ErrorKind::Value)?;
        let is_own_format = meta.unknown_format.is_none() && format.accepts(stated);
        require(is_own_format, StatusCode::WRONG_FORMAT, "the Format is not the node's")?;
        let is_own_type = type_name.is_none() || takes_any_type;
        require(is_own_type, StatusCode::WRONG_FORMAT, "the Type is not the node's")?;
        let value = match &item.data {
            Data::Text(text) => Value::text(text),
            Data::Bytes(bytes) => Value::Bytes(bytes.into()),
            _ if place.def.format.is_none() && format != Format::Chr => Value::Absent,
            _ => Value::text(""),
        };
        match format {
            Format::Node => require(
                value.is_blank(),
                StatusCode::WRONG_FORMAT,
                "an interior node has no value",
            )?,
            _ => self.editor.set_value(place, format, value)?,
        }
        if takes_any_type
            && meta.type_name.is_some()
            && self.live(place)?.node.property(Property::Type) != type_name
        {
            self.editor.set_property(place, Property::Type, type_name);
        }
        Ok(())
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
