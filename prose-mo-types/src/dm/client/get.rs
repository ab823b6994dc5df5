//! Get, with `?list=`. What the server may not read is left out of every answer, with all below it.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::editor::{Editor, Live, Place};
use super::property::{NO_SUCH_QUERY, get_property};
use super::refusal::Verdict;
use super::run::Run;
use crate::Property;
use crate::dm::address::{Address, below, to_uri};
use crate::dm::selection::Selection;
use crate::dm::{Data, Item, Tnds};
use crate::properties::Properties;
use crate::schema::{Access, names};
use crate::tree::{Collector, NodeSink, View};
use crate::value::{Format, Value};

/// A node of the device's tree, in whichever document or above them.
struct Seen<'d> {
    /// The node, or else the nearest above it that is in a document.
    place: Place<'d>,
    is_ancestor: bool,
    /// The names from the root, if another document may be below.
    way: Option<Vec<String>>,
}

impl<'d> Run<'_, '_, 'd> {
    pub(super) fn get(&mut self, address: &Address<'_>) -> Verdict<Vec<Item>> {
        let (node, query) = (Seen::at(self.editor, &address.names), address.query);
        let (acl, rights) = (node.live(self.editor).acl(), &self.client.rights);
        if node.is_ancestor && !self.editor.leads_to_document(&address.names) {
            // Under a node that it may not read, the server is not told which names exist.
            rights.check(Access::GET, Access::GET, acl)?;
            return Err(self.absence(&address.names));
        }
        // `AccessType` does not keep a server from changing an ACL, so not from reading it either.
        let declared = if query == Some("prop=ACL") { Access::GET } else { node.access() };
        rights.check(Access::GET, declared, acl)?;
        let uri =
            if node.is_ancestor { to_uri(&address.names) } else { self.editor.uri(node.place) };
        let items = self.answer(node, uri, query);
        // Once the work is used up every node seems unreadable, and the answer is incomplete.
        self.client.rights.spend(0).and(items)
    }

    fn answer(&mut self, node: Seen<'d>, uri: String, query: Option<&str>) -> Verdict<Vec<Item>> {
        let mut item = match query.map(|query| query.split_once('=').unwrap_or_default()) {
            None => self.value(&node)?,
            Some(("list", "Struct")) => return self.structure(node, uri, false),
            Some(("list", "StructData")) => return self.structure(node, uri, true),
            Some(("list", list)) => {
                let selection = Selection::parse(list).ok_or(NO_SUCH_QUERY)?;
                let mut collector = Collector::stating_all();
                self.subtree(&node, &selection, &mut collector)?;
                let tnds = Tnds {
                    omits_types: !selection.has("Type"),
                    omits_formats: !selection.has("Format"),
                    ..Tnds::of(collector.top)
                };
                return Ok(vec![Item { source: Some(uri), ..Item::carrying(tnds) }]);
            }
            Some(("prop", name)) => {
                let text = get_property(node.live(self.editor), name)?;
                self.allowance.take(text.len())?;
                Item::of_value(Format::Chr, "", &Value::text(&text))
            }
            Some(_) => return Err(NO_SUCH_QUERY.into()),
        };
        item.source = Some(query.iter().fold(uri, |uri, query| uri + "?" + query));
        Ok(vec![item])
    }

    /// A leaf's value, or the names of an interior node's children.
    fn value(&mut self, node: &Seen<'d>) -> Verdict<Item> {
        let mut item = self.described(node, true)?;
        if item.meta.format == Some(Format::Node) {
            let mut list = String::new();
            // A name is no value, so only the ACL can hide it.
            for child in self.readable_children(node, Access::GET) {
                let name = child.live(self.editor).node.name;
                self.allowance.take(name.len())?;
                list = below(list, name);
            }
            item.data = Data::Text(list);
        }
        Ok(item)
    }

    fn described(&mut self, node: &Seen<'d>, has_value: bool) -> Verdict<Item> {
        let node = node.live(self.editor).node;
        let value = if has_value { node.data.mo_value() } else { Value::Absent };
        self.allowance.take(value.size() + node.type_name().len())?;
        Ok(Item::of_value(node.format(), node.type_name(), &value))
    }

    /// An item for each node, level by level.
    fn structure(&mut self, top: Seen<'d>, uri: String, has_values: bool) -> Verdict<Vec<Item>> {
        let (mut items, mut level) = (Vec::new(), vec![(top, uri)]);
        while !level.is_empty() {
            for (node, uri) in core::mem::take(&mut level) {
                for child in self.readable_children(&node, Access::NONE) {
                    self.allowance.take(uri.len())?;
                    let uri = below(uri.clone(), child.live(self.editor).node.name);
                    level.push((child, uri));
                }
                items.push(Item { source: Some(uri), ..self.described(&node, has_values)? });
            }
        }
        Ok(items)
    }

    fn subtree(&mut self, seen: &Seen<'d>, wanted: &Selection, sink: &mut Collector) -> Verdict {
        let live = seen.live(self.editor);
        let (node, mut properties) = (live.node, Properties::default());
        for property in Property::ALL {
            let (name, initial) = (property.tag().name(), node.def.initial_acl());
            if let Some(stored) = node.property(property).or(initial.filter(|_| name == "ACL"))
                && property != Property::Type
                && wanted.has(name)
            {
                self.allowance.take(stored.len())?;
                properties.set(property, get_property(live, name).ok().or(Some(stored.into())));
            }
        }
        let value = if wanted.has("Value") { node.data.mo_value() } else { Value::Absent };
        self.allowance.take(node.name.len() + value.size() + node.type_name().len())?;
        sink.open(&View {
            name: node.name,
            format: Some(node.format()),
            type_name: wanted.has("Type").then(|| node.type_name()),
            is_interior: node.format() == Format::Node,
            is_open: false,
            properties: Some(&properties).filter(|properties| !properties.is_empty()),
            value: &value,
        })?;
        for child in self.readable_children(seen, Access::NONE) {
            self.subtree(&child, wanted, sink)?;
        }
        sink.close();
        Ok(())
    }

    /// `assumed` counts as declared for each of them.
    fn readable_children(&mut self, parent: &Seen<'d>, assumed: Access) -> Vec<Seen<'d>> {
        let mut readable = Vec::new();
        for child in parent.children(self.editor) {
            let (declared, live) =
                (Access::union(&[child.access(), assumed]), child.live(self.editor));
            if self.client.rights.check(Access::GET, declared, live.acl()).is_ok() {
                readable.push(child);
            }
        }
        readable
    }
}

impl<'d> Seen<'d> {
    fn at(editor: &mut Editor<'d>, names: &[String]) -> Self {
        let (place, missing) = editor.nearest(names);
        Self { place, is_ancestor: !missing.is_empty(), way: Some(names.to_vec()) }
    }

    fn live<'a>(&'a self, editor: &'a Editor<'d>) -> Live<'a> {
        let live = editor.live(self.place);
        match self.way.as_deref() {
            Some([.., name]) if self.is_ancestor => Live::ancestor(name, live.acl()),
            _ => live,
        }
    }

    fn access(&self) -> Access {
        if self.is_ancestor { Access::GET } else { self.place.access }
    }

    /// The node's own children, and those that lead to other documents.
    fn children(&self, editor: &mut Editor<'d>) -> Vec<Self> {
        let mut children = Vec::new();
        for place in if self.is_ancestor { Vec::new() } else { editor.children(self.place) } {
            children.push(Self { place, is_ancestor: false, way: None });
        }
        let Some(names) = &self.way else { return children };
        for index in 0..editor.mounts.len() {
            if editor.mounts[index].is_below(names) {
                let way = editor.mounts[index].location[..=names.len()].to_vec();
                let is_named = |child: &&mut Self| {
                    let node = child.live(editor).node;
                    let key = |name| names::key(name, node.def.ignores_case);
                    key(node.name) == key(&way[names.len()])
                };
                match children.iter_mut().find(is_named) {
                    Some(child) if child.way.is_some() => {}
                    Some(child) => *child = Self::at(editor, &way),
                    None => children.push(Self::at(editor, &way)),
                }
            }
        }
        children
    }
}
