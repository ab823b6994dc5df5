//! One node out of all that a device has said.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::place::Place;
use super::source::{Contents, Replies};
use crate::Partial;
use crate::dm::{Data, Item, Meta, StatusCode};
use crate::error::{Error, ErrorKind};
use crate::reflect::names_in;
use crate::text::uri::decoded;
use crate::value::Format;

/// A tree that has the node. Results about other nodes are passed over, so that a fault in one of
/// them does no harm.
pub(super) fn tree<'a>(place: &Place, contents: Contents<'a>) -> Result<Cow<'a, Partial>, Error> {
    let replies = match contents {
        Contents::Tree(tree) => return Ok(Cow::Borrowed(tree)),
        Contents::Replies(replies) => replies,
    };
    let says_something = |&&(item, ref meta): &&(&Item, Meta)| match levels_to_item(place, item) {
        Some(_) if item.has_tnds(meta) => true,
        // Children's names would pass for a node without them.
        Some(0..) => listing(place, item, meta).is_none_or(str::is_empty),
        _ => false,
    };
    let items = Vec::from_iter(replies.results.iter().filter(says_something));
    let mut tree = place.tree();
    tree.learn_from(items.iter().map(|(item, meta)| (*item, meta)), &replies.asked)?;
    if items.is_empty() || tree.cursor(&place.names()).is_none() {
        return Err(unanswered(place, &replies));
    }
    Ok(Cow::Owned(tree))
}

pub(super) fn names(place: &Place, contents: Contents<'_>) -> Result<Vec<String>, Error> {
    if let Contents::Replies(replies) = &contents {
        let own = replies.results.iter().filter(|(item, _)| levels_to_item(place, item) == Some(0));
        let mut listings = own.filter_map(|(item, meta)| listing(place, item, meta));
        if let Some(names) = listings.rfind(|names| !names.is_empty()) {
            // A list may well be longer than a URI, and its names may hold a `?`.
            return Ok(decoded(names).collect());
        }
    }
    let tree = tree(place, contents)?;
    let error = |kind, found| Error::expected(kind, "an interior node", found).within(place.uri());
    match tree.cursor(&place.names()) {
        Some(node) if node.format() == Format::Node => {
            Ok(node.children().map(|(_, child)| child.name.into()).collect())
        }
        Some(_) => Err(error(ErrorKind::Format, "a leaf")),
        None => Err(error(ErrorKind::MissingNode, "none")),
    }
}

/// The names of its children, if the item is what a plain Get of an interior node gives.
fn listing<'a>(place: &Place, item: &'a Item, meta: &Meta) -> Option<&'a str> {
    // Devices leave the format out.
    let is_interior = meta.format == Some(Format::Node)
        || (place.def().format == Some(Format::Node) && levels_to_item(place, item) == Some(0));
    match &item.data {
        Data::Text(text) if is_interior && !item.has_tnds(meta) => Some(text.trim()),
        _ => None,
    }
}

fn levels_to_item(place: &Place, item: &Item) -> Option<isize> {
    levels_to(place, item.source.as_deref().or(item.target.as_deref())?)
}

/// A property is not its node.
fn levels_to(place: &Place, uri: &str) -> Option<isize> {
    let (path, query) = uri.split_once('?').unwrap_or((uri, ""));
    place.levels_to(&names_in(path).ok()?).filter(|_| !query.starts_with("prop="))
}

fn unanswered(place: &Place, replies: &Replies<'_>) -> Error {
    let refusal = replies.statuses.iter().rfind(|(code, target)| {
        !code.is_success() && levels_to(place, target).is_some_and(|levels| levels <= 0)
    });
    let is_listed = |(item, _): &(&Item, Meta)| levels_to_item(place, item) == Some(0);
    let (kind, found) = match refusal {
        Some(&(code, _)) => (
            if code == StatusCode::NOT_FOUND { ErrorKind::MissingNode } else { ErrorKind::Access },
            format!("the status {code} ({})", code.name().unwrap_or("a failure")),
        ),
        None if replies.results.iter().any(is_listed) => {
            (ErrorKind::Value, "a result without it".into())
        }
        None => (ErrorKind::MissingNode, "no result".into()),
    };
    Error::expected(kind, "the node's value", found).within(place.uri())
}
