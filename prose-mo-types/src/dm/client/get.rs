//! Get, with `?list=`. What the server may not read is left out of every answer, with all below it.

use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::cell::Cell;

use super::device_tree::ANCESTOR;
use super::editor::Editor;
use super::mount::holder;
use super::property::{NO_SUCH_QUERY, get_property};
use super::refusal::{Verdict, require};
use super::rights::Rights;
use super::run::Run;
use super::shadow::Live;
use crate::dm::address::{Address, below, to_uri};
use crate::dm::{Data, Item, StatusCode, Tnds};
use crate::schema::Access;
use crate::tree::{Cursor, RawNode};
use crate::value::{Format, Value};
use crate::{AnyNode, Limits, Property};

/// A node of the device's tree, in whichever document or above them.
#[derive(Clone, Copy)]
struct Seen<'a> {
    live: Live<'a>,
    /// What the DDF allows there.
    access: Access,
    /// The names from the root, if a document may be below.
    way: Option<&'a [String]>,
}

struct Reading<'a, 'd> {
    editor: &'a Editor<'d>,
    rights: &'a Rights,
    limits: &'a Limits,
    sent: Cell<(usize, usize)>,
}

/// Which parts of each node `?list=TNDS` asks for.
struct Selection<'a> {
    names: Vec<&'a str>,
    /// The names are those to leave out.
    is_negative: bool,
}

impl Run<'_, '_, '_> {
    pub(super) fn get(&mut self, address: &Address<'_>) -> Verdict<Vec<Item>> {
        let names = &address.names[..];
        let (place, missing) = self.editor.nearest(names);
        let (nearest, rights) = (self.live(&place)?, &self.client.rights);
        let (node, uri) = match missing.last() {
            None => (
                Seen { live: nearest, access: place.access, way: Some(names) },
                self.editor.uri(&place),
            ),
            Some(name) if self.editor.leads_to_document(names) => {
                (Seen { way: Some(names), ..Seen::ancestor(name, nearest.acl()) }, to_uri(names))
            }
            Some(_) => {
                // Under a node that it may not read, the server is not told which names exist.
                rights.check(Access::GET, Access::GET, nearest.acl())?;
                return Err(self.absence(&place, missing));
            }
        };
        // `AccessType` does not keep a server from changing an ACL, so not from reading it either.
        let declared = if address.query == Some("prop=ACL") { Access::GET } else { node.access };
        rights.check(Access::GET, declared, node.live.acl())?;
        let (editor, limits) = (&*self.editor, &self.client.limits);
        let reading = Reading { editor, rights, limits, sent: Cell::new(self.sent) };
        let items = reading.answer(node, uri, address.query);
        self.sent = reading.sent.get();
        // Once the work is used up every node seems unreadable, and the answer is incomplete.
        let items = self.client.rights.spend(0).and(items)?;
        let fits =
            self.largest_object.is_none_or(|most| items.iter().all(|item| size(item) <= most));
        require(fits, StatusCode::TOO_LARGE, "a result is larger than the server's MaxObjSize")?;
        Ok(items)
    }
}

fn size(item: &Item) -> u64 {
    let size = match &item.data {
        Data::None => 0,
        Data::Text(text) => text.len(),
        Data::Bytes(bytes) => bytes.len(),
        Data::Tnds(tnds) => tnds.to_xml().map_or(0, |xml| xml.len()),
    };
    size as u64
}

impl<'a> Seen<'a> {
    /// A node that is only there because a document is below it.
    fn ancestor(name: &'a str, inherited: &'a str) -> Self {
        static EMPTY: AnyNode = AnyNode::Interior(Vec::new());
        let node = Cursor { name, def: &ANCESTOR, data: &EMPTY, extras: None };
        Self { live: Live { node, shadow: None, inherited }, access: ANCESTOR.access, way: None }
    }
}

impl<'a> Reading<'a, '_> {
    fn answer(&self, node: Seen<'a>, uri: String, query: Option<&str>) -> Verdict<Vec<Item>> {
        let mut item = match query.map(|query| query.split_once('=').unwrap_or_default()) {
            None => self.value(node)?,
            Some(("list", "Struct")) => return self.structure(node, uri, false),
            Some(("list", "StructData")) => return self.structure(node, uri, true),
            Some(("list", list)) => {
                let selection = Selection::parse(list).ok_or(NO_SUCH_QUERY)?;
                let tnds = Tnds {
                    omits_types: !selection.has("Type"),
                    omits_formats: !selection.has("Format"),
                    ..Tnds::of(self.subtree(node, &selection)?)
                };
                return Ok(vec![Item { source: Some(uri), ..Item::carrying(tnds) }]);
            }
            Some(("prop", name)) => {
                let text = get_property(node.live, name)?;
                self.send(text.len())
                    .map(|()| Item::of_value(Format::Chr, "", &Value::text(&text)))?
            }
            Some(_) => return Err(NO_SUCH_QUERY),
        };
        item.source = Some(query.iter().fold(uri, |uri, query| format!("{uri}?{query}")));
        Ok(vec![item])
    }

    /// A leaf's value, or the names of an interior node's children.
    fn value(&self, node: Seen<'a>) -> Verdict<Item> {
        let cursor = node.live.node;
        let mut item =
            Item::of_value(cursor.format(), cursor.type_name(), &self.leaf_value(node.live)?);
        if cursor.format() == Format::Node {
            // A name is no value, so only the ACL can hide it.
            let is_listed = |child: &Seen<'_>| {
                self.rights.check(Access::GET, Access::GET, child.live.acl()).is_ok()
            };
            let mut names =
                self.children(node).into_iter().filter(is_listed).map(|child| child.live.node.name);
            item.data = Data::Text(names.try_fold(String::new(), |list, name| {
                self.send(name.len()).map(|()| below(list, name))
            })?);
        }
        Ok(item)
    }

    /// An item for each node, level by level.
    fn structure(&self, top: Seen<'a>, uri: String, has_values: bool) -> Verdict<Vec<Item>> {
        let (mut items, mut level) = (Vec::new(), vec![(top, uri)]);
        while !level.is_empty() {
            for (node, uri) in core::mem::take(&mut level) {
                for child in self.readable_children(node) {
                    self.send(uri.len())?;
                    level.push((child, below(uri.clone(), child.live.node.name)));
                }
                let value = if has_values { self.leaf_value(node.live)? } else { Value::Absent };
                let item =
                    Item::of_value(node.live.node.format(), node.live.node.type_name(), &value);
                items.push(Item { source: Some(uri), ..item });
            }
        }
        Ok(items)
    }

    fn subtree(&self, node: Seen<'a>, selection: &Selection<'_>) -> Verdict<RawNode<'static>> {
        let cursor = node.live.node;
        self.send(cursor.name.len())?;
        let value =
            if selection.has("Value") { self.leaf_value(node.live)? } else { Value::Absent };
        let mut raw = RawNode::new(String::from(cursor.name), value.into_owned());
        raw.head.format = Some(cursor.format());
        for property in
            Property::ALL.into_iter().filter(|property| selection.has(property.tag().name()))
        {
            if property == Property::Type {
                raw.head.type_name = String::from(cursor.type_name()).into();
            } else if let Some(stored) = cursor
                .property(property)
                .or(cursor.def.initial_acl().filter(|_| property == Property::Acl))
            {
                self.send(stored.len())?;
                let text = get_property(node.live, property.tag().name())
                    .unwrap_or_else(|_| stored.into());
                raw.head.rare().properties.set(property, Some(text));
            }
        }
        raw.children = self
            .readable_children(node)
            .into_iter()
            .map(|child| self.subtree(child, selection))
            .collect::<Result<_, _>>()?;
        Ok(raw)
    }

    fn leaf_value(&self, node: Live<'a>) -> Verdict<Value<'a>> {
        let value = node.node.data.mo_value();
        self.send(value.size() + node.node.type_name().len()).map(|()| value)
    }

    fn readable_children(&self, parent: Seen<'a>) -> Vec<Seen<'a>> {
        let mut children = self.children(parent);
        children
            .retain(|child| self.rights.check(Access::GET, child.access, child.live.acl()).is_ok());
        children
    }

    /// The node's own children, and those that lead to other documents.
    fn children(&self, parent: Seen<'a>) -> Vec<Seen<'a>> {
        let own = |live: Live<'a>| Seen {
            live,
            access: live.node.def.access_under(parent.access),
            way: None,
        };
        let mut children: Vec<_> = parent.live.children().map(own).collect();
        let Some(names) = parent.way else { return children };
        for mount in self.editor.mounts.iter().filter(|mount| mount.is_below(names)) {
            let (way, name) = (&mount.location[..=names.len()], &mount.location[names.len()]);
            let index =
                children.iter().position(|child| child.live.is_named(name)).unwrap_or_else(|| {
                    children.push(Seen::ancestor(name, parent.live.acl()));
                    children.len() - 1
                });
            if way.len() == mount.location.len()
                && let Some(top) = self.editor.top(holder(&self.editor.mounts, way))
            {
                children[index] =
                    Seen { live: top, access: top.node.def.access_under(Access::ALL), way: None };
            }
            children[index].way = Some(way);
        }
        children
    }

    /// Counts one more part of the results against the limits.
    fn send(&self, bytes: usize) -> Verdict {
        let (parts, sent) = self.sent.get();
        self.sent.set((parts + 1, sent.saturating_add(bytes)));
        let fits =
            parts < self.limits.nodes && sent.saturating_add(bytes) <= self.limits.input_bytes;
        require(fits, StatusCode::TOO_LARGE, "the results are larger than the limits allow")
    }
}

impl<'a> Selection<'a> {
    /// Reads `TNDS`, `TNDS+ACL+Value` or `TNDS-Format`.
    fn parse(list: &'a str) -> Option<Self> {
        let rest = list.strip_prefix("TNDS")?;
        let is_negative = !rest.starts_with('+');
        let mut parts = rest.split(if is_negative { '-' } else { '+' });
        let is_known = |name: &&str| {
            matches!(*name, "Value" | "Format") || Property::from_name(name).is_some()
        };
        parts.next().filter(|before| before.is_empty())?;
        let mut names = Vec::new();
        for name in parts {
            if !names.contains(&name) {
                names.push(Some(name).filter(is_known)?);
            }
        }
        Some(Self { names, is_negative })
    }

    fn has(&self, name: &str) -> bool {
        self.names.contains(&name) != self.is_negative
    }
}
