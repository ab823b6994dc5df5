//! Add, Replace and Delete.

use alloc::string::String;
use alloc::vec::Vec;

use super::gaps::{ItemId, Trace};
use super::place::Place;
use super::run::Run;
use crate::dm::address::{Address, decoded};
use crate::dm::{Data, Item, Meta, StatusCode};
use crate::schema::{Access, Def, PLAIN_TEXT, Router, names};
use crate::text::chars;
use crate::tree::RawNode;
use crate::value::{Format, Value};
use crate::{ErrorKind, Property, ReadOptions};

type Verdict = Result<(), StatusCode>;

/// What an Add puts at its place.
enum Addition<'a> {
    Subtree(RawNode<'static>),
    Node(&'a Item, &'a Meta),
    /// A missing parent of one of the others.
    Parent,
}

impl<'d> Run<'_, '_, 'd, '_> {
    pub(super) fn add(&mut self, address: &Address<'_>, item: &Item, meta: &Meta) -> Verdict {
        StatusCode::NOT_ALLOWED.unless(address.query.is_none())?;
        let Some(tops) = self.subtrees(item, meta)? else {
            return self.add_at(&address.names, Addition::Node(item, meta), ItemId::of(item));
        };
        tops.into_iter().try_for_each(|mut top| {
            let (path, name) = (
                top.head.take_path().unwrap_or_default(),
                String::from(core::mem::take(&mut top.head.name)),
            );
            let name = Some(name).filter(|name| !matches!(name.as_str(), "" | "."));
            let names: Vec<_> =
                address.names.iter().cloned().chain(decoded(&path)).chain(name).collect();
            StatusCode::URI_TOO_LONG
                .unless(names.len() < self.location.len() + self.client.limits.depth)?;
            self.add_at(&names, Addition::Subtree(top), ItemId::of(item))
        })
    }

    fn add_at(&mut self, names: &[String], addition: Addition<'_>, item: ItemId) -> Verdict {
        let (mut place, missing) = self.nearest(names)?;
        let (name, parents) = missing.split_last().ok_or(StatusCode::ALREADY_EXISTS)?;
        let steps =
            parents.iter().map(|parent| (parent, Addition::Parent)).chain([(name, addition)]);
        for (index, (name, addition)) in steps.enumerate() {
            place = self.add_child(&place, name, addition, item)?;
            self.changed.extend((index == 0).then(|| self.uri(&place)));
        }
        Ok(())
    }

    fn add_child(
        &mut self,
        parent: &Place<'d>,
        name: &str,
        addition: Addition<'_>,
        item: ItemId,
    ) -> Result<Place<'d>, StatusCode> {
        let is_interior = self.live(parent)?.node.format() == Format::Node;
        StatusCode::NOT_ALLOWED
            .unless(is_interior && !parent.is_unknown && names::check(name).is_ok())?;
        let slot = self.editor.router.route(parent.def, name, 0).ok_or(StatusCode::NOT_ALLOWED)?;
        let def = parent.def.children[slot];
        let is_whole = matches!(addition, Addition::Subtree(_));
        let (mut raw, content) = match addition {
            Addition::Subtree(raw) => (raw, None),
            Addition::Node(item, meta) => (RawNode::default(), Some((item, meta))),
            Addition::Parent if def.format.is_none_or(|format| format == Format::Node) => {
                (RawNode::default(), None)
            }
            Addition::Parent => return Err(StatusCode::NOT_ALLOWED),
        };
        raw.head.format =
            raw.head.format.or(content.map(|(_, meta)| meta.format.unwrap_or(Format::Chr)));
        let acl = String::from(self.live(parent)?.acl());
        self.client.rights.check_add(
            &mut raw,
            def,
            def.access_under(parent.access),
            &acl,
            &mut self.editor.router,
        )?;
        StatusCode::NOT_ALLOWED
            .unless(self.editor.count(&parent.steps(), slot) < def.occurrence.most())?;
        let place = self.editor.insert(parent, slot, name).ok_or(StatusCode::NOT_ALLOWED)?;
        if is_whole {
            self.fill(&place, &raw)?;
        } else if let Some(granted) =
            raw.head.properties().and_then(|properties| properties.get(Property::Acl))
        {
            self.editor.set_property(&place, Property::Acl, Some(granted));
        }
        if let Some((item, meta)) = content {
            self.put(&place, item, meta)?;
        }
        self.traces.push(Trace { item, place: place.clone(), is_deletion: false });
        Ok(place)
    }

    pub(super) fn replace(&mut self, address: &Address<'_>, item: &Item, meta: &Meta) -> Verdict {
        let place = self.existing(&address.names)?;
        StatusCode::NOT_ALLOWED.unless(!place.is_unknown)?;
        if let Some(query) = address.query {
            return self.replace_property(&place, query, item, meta);
        }
        let old = self.live(&place)?;
        self.client.rights.check(Access::REPLACE, place.access, old.acl())?;
        match self.subtrees(item, meta)? {
            Some(tops) => {
                let mut raw = only_top_for(tops, &address.names, place.def)?;
                let is_interior =
                    place.def.format.unwrap_or(raw.head.apparent_format()) == Format::Node;
                StatusCode::WRONG_FORMAT
                    .unless(is_interior == (old.node.format() == Format::Node))?;
                self.client.rights.check_replace(
                    &mut raw,
                    old,
                    place.access,
                    &mut Router::default(),
                )?;
                self.fill(&place, &raw)?;
            }
            None => {
                StatusCode::WRONG_FORMAT.unless(
                    (meta.format == Some(Format::Node)) == (old.node.format() == Format::Node),
                )?;
                let mark = self.editor.mark();
                self.put(&place, item, meta)?;
                // An interior node has no value to replace.
                if self.editor.mark() == mark {
                    return Ok(());
                }
            }
        }
        self.changed.push(self.uri(&place));
        Ok(())
    }

    pub(super) fn delete(&mut self, address: &Address<'_>, item: ItemId) -> Verdict {
        let place = self.existing(&address.names)?;
        StatusCode::NOT_ALLOWED
            .unless(address.query.is_none() && place.depth > 0 && !place.is_unknown)?;
        self.client.rights.check_delete(self.live(&place)?, place.access)?;
        self.editor.remove(&place);
        self.changed.push(self.uri(&place));
        self.traces.push(Trace { item, place, is_deletion: true });
        Ok(())
    }

    /// The top nodes of the item's TNDS, if it has that. Its size is checked either way.
    fn subtrees(
        &self,
        item: &Item,
        meta: &Meta,
    ) -> Result<Option<Vec<RawNode<'static>>>, StatusCode> {
        let size = match &item.data {
            Data::Text(text) => text.len(),
            Data::Bytes(bytes) => bytes.len(),
            Data::None | Data::Tnds(_) => 0,
        };
        StatusCode::TOO_LARGE.unless(
            meta.size.unwrap_or(0).max(size as u64) <= self.client.limits.input_bytes as u64,
        )?;
        let is_tnds = meta.is_tnds() || matches!(item.data, Data::Tnds(_));
        is_tnds
            .then(|| item.tnds_tops(&self.client.limits))
            .transpose()
            .map_err(|error| StatusCode::for_error(&error))
    }

    fn fill(&mut self, place: &Place<'d>, raw: &RawNode<'_>) -> Verdict {
        let limits = self.client.limits;
        let options = ReadOptions::new()
            .limits(limits.depth(limits.depth.saturating_sub(place.depth)).violations(1));
        self.editor.fill(place, raw, &options).map_err(|error| StatusCode::for_error(&error))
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
        let is_type_text =
            chars::check_xml(type_name.unwrap_or_default(), ErrorKind::Value).is_ok();
        StatusCode::WRONG_FORMAT.unless(
            meta.unknown_format.is_none()
                && format.accepts(stated)
                && is_type_text
                && (type_name.is_none() || takes_any_type),
        )?;
        let value = match &item.data {
            Data::Text(text) => Value::text(text),
            Data::Bytes(bytes) => Value::Bytes(bytes.into()),
            _ if place.def.format.is_none() && format != Format::Chr => Value::Absent,
            _ => Value::text(""),
        };
        match format {
            Format::Node => StatusCode::WRONG_FORMAT.unless(value.is_blank())?,
            _ => self
                .editor
                .set_value(place, format, value)
                .map_err(|error| StatusCode::for_error(&error))?,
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

/// The one top node of a Replace, which stands for the target and must not say otherwise.
fn only_top_for(
    tops: Vec<RawNode<'static>>,
    target: &[String],
    def: &Def,
) -> Result<RawNode<'static>, StatusCode> {
    let [mut top] = <[_; 1]>::try_from(tops).map_err(|_| StatusCode::NOT_ALLOWED)?;
    let (name, path) =
        (core::mem::take(&mut top.head.name), top.head.take_path().unwrap_or_default());
    let (own_name, parent) =
        target.split_last().map_or((".", target), |(name, parent)| (name, parent));
    let is_named = name.is_empty()
        || names::key(&name, def.ignores_case) == names::key(own_name, def.ignores_case);
    let is_there = decoded(&path).next().is_none() || decoded(&path).eq(parent.iter().cloned());
    StatusCode::NOT_ALLOWED.unless(is_named && is_there).map(|()| top)
}
