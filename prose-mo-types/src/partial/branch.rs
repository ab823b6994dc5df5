use alloc::string::String;
use alloc::vec::Vec;

use super::part::Part;
use crate::document::{Envelope, Top};
use crate::error::Error;
use crate::glue::Blank;
use crate::reflect::{Way, to_uri};
use crate::schema::{Def, Presence, UNNAMED};
use crate::text::uri;
use crate::tnds::Device;
use crate::tree::RawNode;
use crate::{Limits, ReadOptions, Schema};

/// One top node of a partial tree, with all below it.
#[derive(Clone)]
pub(crate) struct Branch {
    /// The index of its definition among the schema's roots.
    pub(crate) root: usize,
    pub(crate) envelope: Envelope,
    pub(crate) data: Part,
}

impl Branch {
    pub(crate) fn view<'a>(&'a self, schema: &'a Schema) -> Top<'a> {
        Top { def: schema.def(self.root), envelope: &self.envelope, data: &self.data }
    }

    /// An empty top node where `names` pass through the root of their way.
    pub(crate) fn at(way: &Way<'_>, names: &[String]) -> Self {
        let (def, mut above) = (way.top, &names[..way.top_length]);
        let mut envelope = Envelope { presence: Presence::Free, ..Envelope::new(def) };
        if let Some((name, parents)) = above.split_last().filter(|_| def.name != ".") {
            above = parents;
            if def.is_entry() {
                envelope.name.clone_from(name);
            }
        }
        envelope.path = match def.path {
            _ if above.is_empty() => None,
            path if uri::segments(path).any(|name| name == UNNAMED) => Some(to_uri(above)),
            path => Some(path.into()),
        };
        Self { root: way.root, envelope, data: Part::blank() }
    }

    pub(super) fn from_raw(
        raw: &RawNode<'_>,
        device: &Device,
        (root, def): (usize, &Def<'_>),
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        let mut data = Part::blank();
        let envelope = Envelope::from_raw(raw, device, def, &mut data, options)?;
        Ok(Self { root, envelope, data })
    }

    /// The names from the device's root to the top node.
    pub(crate) fn location(&self, schema: &Schema) -> Vec<String> {
        self.envelope.location(schema.def(self.root))
    }
}

/// How a tree that is in memory already is checked against another table.
pub(super) fn rebinding(presence: Presence, keeps_unknown: bool) -> ReadOptions {
    ReadOptions { presence, ..ReadOptions::new().lenient(keeps_unknown).limits(Limits::WIDEST) }
}
