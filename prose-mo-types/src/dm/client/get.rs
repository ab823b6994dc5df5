//! Get, with `?list=`. What the server may not read is left out of every answer, with all below it.

use alloc::collections::VecDeque;
use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::cell::Cell;

use super::property::get_property;
use super::rights::Rights;
use super::run::Run;
use super::shadow::Live;
use crate::dm::address::{Address, below};
use crate::dm::{Data, Item, StatusCode, Tnds};
use crate::schema::Access;
use crate::tree::RawNode;
use crate::value::{Format, Value};
use crate::{Limits, Property};

/// A node that the server may read, and what the DDF allows there.
type Readable<'a> = (Live<'a>, Access);

struct Reading<'a> {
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

impl Run<'_, '_, '_, '_> {
    pub(super) fn get(&mut self, address: &Address<'_>) -> Result<Vec<Item>, StatusCode> {
        let (place, missing) = self.nearest(&address.names)?;
        let (node, rights) = (self.live(&place)?, &self.client.rights);
        if !missing.is_empty() {
            // Under a node that it may not read, the server is not told which names exist.
            rights.check(Access::GET, Access::GET, node.acl())?;
            return Err(StatusCode::NOT_FOUND);
        }
        rights.check(Access::GET, place.access, node.acl())?;
        let reading = Reading { rights, limits: &self.client.limits, sent: Cell::new(self.sent) };
        let items = reading.answer((node, place.access), self.uri(&place), address.query);
        self.sent = reading.sent.get();
        // Once the work is used up every node seems unreadable, and the answer is incomplete.
        self.client.rights.spend(0).and(items)
    }
}

impl<'a> Reading<'a> {
    fn answer(
        &self,
        node: Readable<'a>,
        uri: String,
        query: Option<&str>,
    ) -> Result<Vec<Item>, StatusCode> {
        let mut item = match query.map(|query| query.split_once('=').unwrap_or_default()) {
            None => self.value(node)?,
            Some(("list", "Struct")) => return self.structure(node, uri, false),
            Some(("list", "StructData")) => return self.structure(node, uri, true),
            Some(("list", list)) => {
                let selection = Selection::parse(list).ok_or(StatusCode::NOT_SUPPORTED)?;
                let tnds = Tnds {
                    omits_types: !selection.has("Type"),
                    omits_formats: !selection.has("Format"),
                    ..Tnds::of(self.subtree(node, &selection)?)
                };
                return Ok(vec![Item { source: Some(uri), ..Item::carrying(tnds) }]);
            }
            Some(("prop", name)) => {
                let text = get_property(node.0.node, name)?;
                self.send(text.len())
                    .map(|()| Item::of_value(Format::Chr, "", &Value::text(&text)))?
            }
            Some(_) => return Err(StatusCode::NOT_SUPPORTED),
        };
        item.source = Some(query.iter().fold(uri, |uri, query| format!("{uri}?{query}")));
        Ok(vec![item])
    }

    /// A leaf's value, or the names of an interior node's children.
    fn value(&self, node: Readable<'a>) -> Result<Item, StatusCode> {
        let cursor = node.0.node;
        let mut item =
            Item::of_value(cursor.format(), cursor.type_name(), &self.leaf_value(node.0)?);
        if cursor.format() == Format::Node {
            let mut names = self.children(node).map(|(child, _)| child.node.name);
            item.data = Data::Text(names.try_fold(String::new(), |list, name| {
                self.send(name.len()).map(|()| below(list, name))
            })?);
        }
        Ok(item)
    }

    /// An item for each node, level by level.
    fn structure(
        &self,
        top: Readable<'a>,
        uri: String,
        has_values: bool,
    ) -> Result<Vec<Item>, StatusCode> {
        let (mut items, mut queue) = (Vec::new(), VecDeque::from([(top, uri)]));
        while let Some((node, uri)) = queue.pop_front() {
            for child in self.children(node) {
                self.send(uri.len())?;
                queue.push_back((child, below(uri.clone(), child.0.node.name)));
            }
            let value = if has_values { self.leaf_value(node.0)? } else { Value::Absent };
            items.push(Item {
                source: Some(uri),
                ..Item::of_value(node.0.node.format(), node.0.node.type_name(), &value)
            });
        }
        Ok(items)
    }

    fn subtree(
        &self,
        node: Readable<'a>,
        selection: &Selection<'_>,
    ) -> Result<RawNode<'static>, StatusCode> {
        let cursor = node.0.node;
        self.send(cursor.name.len())?;
        let value = if selection.has("Value") { self.leaf_value(node.0)? } else { Value::Absent };
        let mut raw = RawNode::new(String::from(cursor.name), value.into_owned());
        raw.head.format = Some(cursor.format());
        for property in
            Property::ALL.into_iter().filter(|property| selection.has(property.tag().name()))
        {
            if property == Property::Type {
                raw.head.type_name = String::from(cursor.type_name()).into();
            } else if let Some(stored) = cursor.property(property) {
                self.send(stored.len())?;
                let text =
                    get_property(cursor, property.tag().name()).unwrap_or_else(|_| stored.into());
                raw.head.rare().properties.set(property, Some(text));
            }
        }
        raw.children = self
            .children(node)
            .map(|child| self.subtree(child, selection))
            .collect::<Result<_, _>>()?;
        Ok(raw)
    }

    fn leaf_value(&self, node: Live<'a>) -> Result<Value<'a>, StatusCode> {
        let value = node.node.data.mo_value();
        self.send(value.size() + node.node.type_name().len()).map(|()| value)
    }

    fn children(&self, (parent, access): Readable<'a>) -> impl Iterator<Item = Readable<'a>> {
        let children =
            parent.children().map(move |child| (child, child.node.def.access_under(access)));
        children
            .filter(|&(child, access)| self.rights.check(Access::GET, access, child.acl()).is_ok())
    }

    /// Counts one more part of the results against the limits.
    fn send(&self, bytes: usize) -> Result<(), StatusCode> {
        let (parts, sent) = self.sent.get();
        self.sent.set((parts + 1, sent.saturating_add(bytes)));
        StatusCode::TOO_LARGE.unless(
            parts < self.limits.nodes && sent.saturating_add(bytes) <= self.limits.input_bytes,
        )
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
        let mut names: Vec<_> = parts.collect();
        names.sort_unstable();
        names.dedup();
        names.iter().all(is_known).then_some(Self { names, is_negative })
    }

    fn has(&self, name: &str) -> bool {
        self.names.contains(&name) != self.is_negative
    }
}
