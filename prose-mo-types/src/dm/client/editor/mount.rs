//! Where documents are in the device's tree.

use alloc::string::String;
use alloc::vec::Vec;

use crate::document::Envelope;
use crate::glue::Slot;
use crate::schema::{Access, Def, Peer, Presence, names};
use crate::tree::{Cursor, Extras};
use crate::{Document, Node};

/// The root, and each node between it and a document.
pub(crate) static ANCESTOR: Def<'static> =
    Def::interior(".", &[]).allows(&[Access::GET]).permanent();

/// One top node, borrowed while a message runs.
pub(crate) struct Mount<'d> {
    /// The names from the device's root to the top node.
    pub(crate) location: Vec<String>,
    /// The top node's own, which counts where the location is empty.
    name: &'d str,
    pub(crate) def: &'d Def<'d>,
    pub(crate) peer: Peer,
    pub(crate) presence: Presence,
    pub(crate) extras: &'d mut Extras,
    pub(crate) top: &'d mut dyn Slot,
}

/// What a device's tree can hold.
pub(crate) trait Mountable {
    fn mount<'d>(&'d mut self, mounts: &mut Vec<Mount<'d>>);

    fn top_count(&self) -> usize {
        1
    }

    /// Follows each `mount`, with the number of top nodes from before that.
    fn unmount(&mut self, _top_count: usize) {}
}

impl<T: Node> Mountable for Document<T> {
    fn mount<'d>(&'d mut self, mounts: &mut Vec<Mount<'d>>) {
        mounts.push(Mount::new(self.def, &mut self.envelope, &mut self.top));
    }
}

impl<'d> Mount<'d> {
    pub(crate) fn new(def: &'d Def<'d>, envelope: &'d mut Envelope, top: &'d mut dyn Slot) -> Self {
        let location = envelope.location(def);
        Self {
            location,
            name: &envelope.name,
            def,
            peer: def.peer,
            presence: envelope.presence,
            extras: &mut envelope.extras,
            top,
        }
    }

    pub(crate) fn cursor(&self) -> Option<Cursor<'_>> {
        let name = self.location.last().map_or(self.name, String::as_str);
        Some(Cursor { name, def: self.def, data: self.top.get(0)?.1, extras: Some(self.extras) })
    }

    /// Whether `names` lead to the top node or into it.
    pub(crate) fn holds(&self, names: &[String]) -> bool {
        names.len() >= self.location.len() && self.is_in_line(names)
    }

    /// Whether `names` lead to an ancestor of the top node.
    pub(crate) fn is_below(&self, names: &[String]) -> bool {
        names.len() < self.location.len() && self.is_in_line(names)
    }

    pub(crate) fn is_in_line(&self, names: &[String]) -> bool {
        let key = |name| names::key(name, self.def.ignores_case);
        // Locations mostly differ at their ends.
        names.iter().zip(&self.location).rev().all(|(name, own)| key(name) == key(own))
    }
}
