//! The URI of a command's target, and where a document is in the device's tree.

use alloc::string::String;
use alloc::vec::Vec;

use super::StatusCode;
use crate::Document;
pub(super) use crate::reflect::to_uri;
use crate::text::uri;
pub(super) use crate::text::uri::decoded;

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
