//! The URI of a command's target, and where a document is in the device's tree.

use alloc::string::String;
use alloc::vec::Vec;

use super::StatusCode;
use crate::Document;
use crate::document::Envelope;
use crate::schema::Def;
use crate::text::uri;

pub(super) struct Address<'a> {
    /// From the device's root, decoded.
    pub(super) names: Vec<String>,
    pub(super) query: Option<&'a str>,
}

impl<'a> Address<'a> {
    pub(super) fn parse(text: &'a str) -> Result<Self, StatusCode> {
        let (path, query) =
            text.split_once('?').map_or((text, None), |(path, query)| (path, Some(query)));
        // The TNDS specification's own example starts with a bare slash.
        let relative = path.strip_prefix("./").or(path.strip_prefix('/')).unwrap_or(path);
        let segments = relative.split('/').filter(|_| !matches!(path, "." | "./"));
        let names = segments.map(|segment| match segment {
            "" | "." | ".." => Err(StatusCode::NOT_FOUND),
            _ => Ok(uri::decode(segment).into_owned()),
        });
        Ok(Self { names: names.collect::<Result<_, _>>()?, query })
    }
}

pub(super) fn decoded(path: &str) -> impl Iterator<Item = String> {
    uri::segments(path).map(|segment| uri::decode(segment).into_owned())
}

pub(super) fn to_uri<'a>(names: impl IntoIterator<Item = &'a String>) -> String {
    names.into_iter().fold(".".into(), |uri, name| below(uri, name))
}

pub(super) fn below(mut uri: String, name: &str) -> String {
    uri::push_segment(&mut uri, name);
    uri
}

impl<T> Document<T> {
    /// The URI by which commands address the node at `path`: the names below the top node joined by
    /// `/`, or `""` for the top node itself.
    pub fn node_uri(&self, path: &str) -> String {
        uri::segments(path).fold(to_uri(&self.envelope.location(self.def)), below)
    }
}

impl Envelope {
    /// The names from the device's root to the top node: its `Path`, or else the DDF's, and its name.
    pub(super) fn location(&self, def: &Def) -> Vec<String> {
        let name = if self.name.is_empty() { def.name } else { &self.name };
        let name = Some(name).filter(|name| !matches!(*name, "" | "."));
        decoded(self.path.as_deref().unwrap_or(def.path)).chain(name.map(String::from)).collect()
    }
}
