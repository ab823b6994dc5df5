//! From a URI to the definitions on the way to its node.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use crate::error::{Error, ErrorKind};
use crate::schema::{Def, Peer, Router, UNNAMED, names};
use crate::text::{Quoted, uri};
use crate::value::Format;

/// Where some names lead in a schema.
pub(crate) struct Way<'s> {
    /// The index of the root, and its definition.
    pub(crate) root: usize,
    pub(crate) top: &'s Def<'s>,
    /// How many of the names lead to the root, its own included.
    pub(crate) top_length: usize,
    /// For each further name, the index of the DDF's child that takes it, and that child.
    pub(crate) steps: Vec<(usize, &'s Def<'s>)>,
}

impl<'s> Way<'s> {
    /// Follows the names that come after those of the root.
    pub(crate) fn follow(
        root: usize,
        top: &'s Def<'s>,
        top_length: usize,
        names: &[String],
    ) -> Result<Self, Error> {
        let mut way = Self { root, top, top_length, steps: Vec::new() };
        for (index, name) in names.iter().enumerate().skip(top_length) {
            let step = step(way.def(), name);
            way.steps.push(step.map_err(|error| error.within(to_uri(&names[..=index])))?);
        }
        Ok(way)
    }

    /// The definition of the last node.
    pub(crate) fn def(&self) -> &'s Def<'s> {
        self.steps.last().map_or(self.top, |step| step.1)
    }

    /// The definitions from the root down.
    pub(crate) fn defs(&self) -> impl DoubleEndedIterator<Item = &'s Def<'s>> + Clone {
        [self.top].into_iter().chain(self.steps.iter().map(|step| step.1))
    }
}

fn step<'s>(parent: &'s Def<'s>, name: &str) -> Result<(usize, &'s Def<'s>), Error> {
    if let Some(format) = parent.format.filter(|&format| format != Format::Node) {
        let expected = format_args!("nothing below a leaf of format {format}");
        return Err(Error::expected(ErrorKind::UnknownNode, expected, Quoted(name)));
    }
    let slot = Router::default().route(parent, name, 0).ok_or_else(|| parent.lacks_child(name))?;
    names::check(name).map(|()| (slot, parent.children[slot]))
}

/// The decoded names in the URI of a node.
pub(crate) fn names_in(text: &str) -> Result<Vec<String>, Error> {
    uri::check_uri_length(text)?;
    if text.contains('?') {
        return Err(Error::expected(ErrorKind::Name, "a node's URI, with no `?`", Quoted(text)));
    }
    Ok(uri::decoded(text).collect())
}

pub(crate) fn to_uri<'a>(names: impl IntoIterator<Item = &'a String>) -> String {
    let mut text = String::from(".");
    names.into_iter().for_each(|name| uri::push_segment(&mut text, name));
    text
}

/// How many of `names` lead to a top node called `name`, or anything that `top` takes if that is
/// `None`, under the parent at `path`.
pub(crate) fn prefix_length(
    (path, name): (&str, Option<&str>),
    top: &Def<'_>,
    peer: Peer,
    names: &[String],
) -> Option<usize> {
    let (mut segments, mut length) = (uri::segments(path), 0);
    if peer == Peer::Windows {
        if segments.clone().take(2).eq(["Device", "Vendor"]) {
            segments.next();
        }
        length = usize::from(names.iter().take(2).eq(["Device", "Vendor"]));
    }
    for segment in segments {
        let found = names.get(length)?;
        if segment != UNNAMED && uri::decode(segment) != Cow::Borrowed(found.as_str()) {
            return None;
        }
        length += 1;
    }
    let is_same =
        |own, found| names::key(own, top.ignores_case) == names::key(found, top.ignores_case);
    match (name, names.get(length)) {
        (Some("" | "."), _) => Some(length),
        (None, _) if top.name == "." => Some(length),
        (Some(own), Some(found)) if is_same(own, found) => Some(length + 1),
        (None, Some(found)) if top.takes(found) => Some(length + 1),
        _ => None,
    }
}
