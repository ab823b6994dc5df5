//! The commands that turn one document into another.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::address::{below, to_uri};
use super::{Command, CommandKind, Item, Tnds};
use crate::document::Top;
use crate::schema::{PLAIN_TEXT, Presence};
use crate::text::Quoted;
use crate::text::uri::check_uri_length;
use crate::tree::Cursor;
use crate::value::Format;
use crate::{Document, Error, ErrorKind, Node, Property};

/// How [`plan`] sends a new subtree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PlanStyle {
    /// As TNDS, in one Add.
    #[default]
    Subtrees,
    /// With an Add for each leaf, for devices without TNDS, such as Windows.
    Leaves,
}

/// The Delete, Replace and Add commands that turn `old` into `new`, for [`Message::new`](super::Message::new).
///
/// Changes of ACL and Title are included, and come last, so that they cannot lock the others out. The
/// order of entries, which a DM tree does not have, and the other properties, which are the device's,
/// are not compared. It is an error if the documents are not at one URI, if a permanent node would be
/// deleted, or if their unknown nodes differ.
pub fn plan<T: Node>(
    old: &Document<T>,
    new: &Document<T>,
    style: PlanStyle,
) -> Result<Vec<Command>, Error> {
    old.validate()?;
    new.validate()?;
    let uri = common_uri(old.view(), new.view())?;
    let mut planner = Planner { style, commands: Vec::new(), acls: Vec::new() };
    planner.change(old.view().cursor(), new.view().cursor(), &uri)?;
    planner.commands.append(&mut planner.acls);
    Ok(planner.commands)
}

fn common_uri(old: Top<'_>, new: Top<'_>) -> Result<String, Error> {
    let (uri, other) =
        (to_uri(&old.envelope.location(old.def)), to_uri(&new.envelope.location(new.def)));
    if uri == other {
        Ok(uri)
    } else {
        Err(Error::expected(
            ErrorKind::Name,
            format!("both documents at {}", Quoted(&uri)),
            Quoted(&other),
        ))
    }
}

struct Planner {
    style: PlanStyle,
    commands: Vec<Command>,
    /// Children first, since a node's new ACL may take away the right to change theirs.
    acls: Vec<Command>,
}

impl Planner {
    fn change(&mut self, old: Cursor<'_>, new: Cursor<'_>, uri: &str) -> Result<(), Error> {
        check_uri_length(uri)?;
        check_unknown(Some(old), new, uri)?;
        let is_same =
            old.format() == new.format() && old.data.mo_value().is_same(&new.data.mo_value());
        if !is_same || (new.def.format.is_none() && old.type_name() != new.type_name()) {
            self.push(CommandKind::Replace, value_item(new, uri));
        }
        let mut earlier: BTreeMap<&str, Cursor<'_>> =
            known_children(old).map(|child| (child.name, child)).collect();
        let is_kept = |old: &Cursor<'_>, new: Cursor<'_>| {
            (old.format() == Format::Node) == (new.format() == Format::Node)
        };
        let pairs = known_children(new).map(|new| {
            (
                earlier
                    .get(new.name)
                    .is_some_and(|old| is_kept(old, new))
                    .then(|| earlier.remove(new.name))
                    .flatten(),
                new,
            )
        });
        let pairs: Vec<_> = pairs.collect();
        // Deletions come first, to make room in a bounded list.
        for gone in earlier.into_values() {
            let uri = below(uri.into(), gone.name);
            check_uri_length(&uri)?;
            if gone.def.is_permanent {
                return Err(Error::new(
                    ErrorKind::Loss,
                    "no command deletes a permanent node".into(),
                )
                .within(Quoted(&uri)));
            }
            self.push(CommandKind::Delete, Item::new(uri));
        }
        for (old, new) in pairs {
            match old {
                Some(old) => self.change(old, new, &below(uri.into(), new.name))?,
                None => self.add(new, uri)?,
            }
        }
        self.properties(Some(old), new, uri);
        Ok(())
    }

    fn add(&mut self, node: Cursor<'_>, parent: &str) -> Result<(), Error> {
        let uri = below(parent.into(), node.name);
        check_uri_length(&uri)?;
        let has_children = node.children().next().is_some();
        if has_children && self.style == PlanStyle::Subtrees {
            check_all_known(node, &uri)?;
            self.push(
                CommandKind::Add,
                Item {
                    target: Some(parent.into()),
                    ..Item::carrying(Tnds::of_subtree(node, Presence::Free)?)
                },
            );
            return Ok(());
        }
        check_unknown(None, node, &uri)?;
        // An Add makes missing parents, and Windows refuses to be told to make many of them.
        if !has_children || node.property(Property::Type).is_some() {
            self.push(CommandKind::Add, value_item(node, &uri));
        }
        node.children().try_for_each(|(_, child)| self.add(child, &uri))?;
        self.properties(None, node, &uri);
        Ok(())
    }

    fn properties(&mut self, old: Option<Cursor<'_>>, new: Cursor<'_>, uri: &str) {
        for (property, commands) in
            [(Property::Title, &mut self.commands), (Property::Acl, &mut self.acls)]
        {
            let text = new.property(property).unwrap_or_default();
            if text != old.and_then(|old| old.property(property)).unwrap_or_default() {
                let item = Item::with_text(
                    format!("{uri}?prop={}", property.tag().name()),
                    Format::Chr,
                    text,
                );
                commands.push(Command::new(CommandKind::Replace, vec![item]));
            }
        }
    }

    fn push(&mut self, kind: CommandKind, item: Item) {
        self.commands.push(Command::new(kind, vec![item]));
    }
}

fn value_item(node: Cursor<'_>, uri: &str) -> Item {
    let format = node.format();
    let type_name = if node.def.format.is_some() && format != Format::Node {
        node.def.default_type(format)
    } else {
        node.type_name()
    };
    // Only a stated type replaces another, and `text/plain` stands for none.
    let type_name =
        if type_name.is_empty() && node.def.format.is_none() { PLAIN_TEXT } else { type_name };
    Item { target: Some(uri.into()), ..Item::of_value(format, type_name, &node.data.mo_value()) }
}

fn known_children(node: Cursor<'_>) -> impl Iterator<Item = Cursor<'_>> {
    node.children()
        .filter(move |&((slot, _), _)| slot < node.def.children.len())
        .map(|(_, child)| child)
}

fn check_all_known(node: Cursor<'_>, uri: &str) -> Result<(), Error> {
    check_uri_length(uri)?;
    check_unknown(None, node, uri)?;
    node.children()
        .filter(|(_, child)| child.extras.is_some())
        .try_for_each(|(_, child)| check_all_known(child, &below(uri.into(), child.name)))
}

fn check_unknown(old: Option<Cursor<'_>>, new: Cursor<'_>, uri: &str) -> Result<(), Error> {
    let unknown = [old.and_then(|old| old.extras), new.extras]
        .map(|extras| extras.map_or(&[][..], |extras| &extras.unknown));
    if unknown[0] == unknown[1] {
        return Ok(());
    }
    Err(Error::new(
        ErrorKind::UnknownNode,
        "no command changes nodes that the DDF does not know".into(),
    )
    .within(Quoted(uri)))
}
