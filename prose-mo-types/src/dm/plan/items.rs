//! What the commands of a plan carry.

use alloc::format;
use alloc::string::String;

use crate::dm::address::below;
use crate::dm::{Item, Tnds};
use crate::schema::{PLAIN_TEXT, Presence};
use crate::text::Quoted;
use crate::text::uri::check_uri_length;
use crate::tree::Cursor;
use crate::value::Format;
use crate::{Error, ErrorKind, Property};

/// The item that changes a property, if that differs.
pub(super) fn property_item(
    old: Option<Cursor<'_>>,
    new: Cursor<'_>,
    property: Property,
    uri: &str,
) -> Option<Item> {
    let text = new.property(property).unwrap_or_default();
    (text != old.and_then(|old| old.property(property)).unwrap_or_default())
        .then(|| Item::with_text(format!("{uri}?prop={property}"), Format::Chr, text))
}

/// Whether a Replace of the node would change nothing.
pub(super) fn has_same_value(old: Cursor<'_>, new: Cursor<'_>) -> bool {
    old.format() == new.format()
        && old.data.mo_value().is_same(&new.data.mo_value())
        && (new.def.format.is_some() || old.type_name() == new.type_name())
}

pub(crate) fn value_item(node: Cursor<'_>, uri: &str) -> Item {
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

/// The item of a command whose target is the subtree's own top node.
pub(crate) fn subtree_item(node: Cursor<'_>, uri: &str) -> Result<Item, Error> {
    let tnds = Tnds::of_subtree(node, Presence::Checked)?;
    Ok(Item { target: Some(uri.into()), ..Item::carrying(tnds) })
}

pub(super) fn known_children(node: Cursor<'_>) -> impl Iterator<Item = Cursor<'_>> {
    node.children()
        .filter(move |&((slot, _), _)| slot < node.def.children.len())
        .map(|(_, child)| child)
}

pub(super) fn check_all_known(node: Cursor<'_>, uri: &str) -> Result<(), Error> {
    check_uri_length(uri)?;
    check_unknown(None, node, uri)?;
    node.children()
        .filter(|(_, child)| child.extras.is_some())
        .try_for_each(|(_, child)| check_all_known(child, &below(String::from(uri), child.name)))
}

pub(super) fn check_unknown(
    old: Option<Cursor<'_>>,
    new: Cursor<'_>,
    uri: &str,
) -> Result<(), Error> {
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
