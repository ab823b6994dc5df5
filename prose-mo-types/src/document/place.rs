//! Where a top node is in the device's tree.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Envelope, Top};
use crate::error::{Error, ErrorKind};
use crate::schema::{Def, UNNAMED};
use crate::text::{Quoted, uri};
use crate::value::Format;

fn has_entry(path: &str) -> bool {
    uri::segments(path).any(|name| name == UNNAMED)
}

impl Envelope {
    /// The URI of the parent and the node's name: the document's, or else the DDF's. A node whose
    /// place is unknown is taken to be under the device's root.
    pub(crate) fn place<'a>(&'a self, def: &Def<'a>) -> (&'a str, &'a str) {
        let own = Some(def.path).filter(|path| !has_entry(path));
        let name = if self.name.is_empty() { def.name } else { &self.name };
        (self.path.as_deref().or(own).unwrap_or_default(), name)
    }

    /// The names from the device's root to the top node.
    pub(crate) fn location(&self, def: &Def<'_>) -> Vec<String> {
        let (path, name) = self.place(def);
        let name = Some(name).filter(|name| !matches!(*name, "" | "."));
        let parents = uri::decoded(path);
        parents.chain(name.map(String::from)).collect()
    }
}

impl Top<'_> {
    /// The names from the device's root to the top node.
    pub(crate) fn location(self) -> Vec<String> {
        self.envelope.location(self.def)
    }

    /// Checks that the node's whole URI is known, and says how to give what is not.
    pub(crate) fn check_place(self) -> Result<(), Error> {
        const PATH: &str = "give the URI of its parent as its `Path`: `\"/Path\"` in JSON, \
            `with_node_path` on a document";
        let Self { def, envelope, .. } = self;
        let is_leaf = def.format.is_some_and(|format| format != Format::Node);
        let message = match (&envelope.path, envelope.place(def)) {
            (Some(path), _) if has_entry(path) => {
                format!(
                    "expected a name for each `{UNNAMED}` in the `Path`, found {}",
                    Quoted(path)
                )
            }
            (None, _) if has_entry(def.path) => {
                format!(
                    "the node is under {}, and the name of `{UNNAMED}` is unknown; {PATH}",
                    Quoted(def.path)
                )
            }
            (None, ("", _)) if is_leaf => format!("the place of the leaf is unknown; {PATH}"),
            (_, (_, "")) if def.format.is_some() => "the DDF does not name the top node; name it: \
                its key in JSON, its `NodeName` in TNDS, `with_node_name` on a document"
                .into(),
            _ => return Ok(()),
        };
        Err(Error::new(ErrorKind::Name, message)
            .within(crate::text::Excerpt(envelope.place(def).1)))
    }
}
