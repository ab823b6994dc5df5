//! Where documents are in the device's tree.

use alloc::string::String;
use alloc::vec::Vec;

use crate::document::Envelope;
use crate::glue::Slot;
use crate::schema::{Def, Peer, Presence, names};
use crate::tree::{Cursor, Extras};
use crate::{Document, Node};

/// One top node, borrowed while a message runs.
pub(super) struct Mount<'d> {
    /// The names from the device's root to the top node.
    pub(super) location: Vec<String>,
    /// The top node's own, which counts where the location is empty.
    name: &'d str,
    pub(super) def: &'d Def<'d>,
    pub(super) peer: Peer,
    pub(super) presence: Presence,
    pub(super) extras: &'d mut Extras,
    pub(super) top: &'d mut dyn Slot,
}

/// What a device's tree can hold.
pub(super) trait Mountable {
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
    pub(super) fn new(def: &'d Def<'d>, envelope: &'d mut Envelope, top: &'d mut dyn Slot) -> Self {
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

    pub(super) fn cursor(&self) -> Option<Cursor<'_>> {
        let name = self.location.last().map_or(self.name, String::as_str);
        Some(Cursor { name, def: self.def, data: self.top.get(0)?.1, extras: Some(self.extras) })
    }

    /// Whether `names` lead to the top node or into it.
    pub(super) fn holds(&self, names: &[String]) -> bool {
        names.len() >= self.location.len() && self.is_in_line(names)
    }

    /// Whether `names` lead to an ancestor of the top node.
    pub(super) fn is_below(&self, names: &[String]) -> bool {
        names.len() < self.location.len() && self.is_in_line(names)
    }

    fn is_in_line(&self, names: &[String]) -> bool {
        let key = |name| names::key(name, self.def.ignores_case);
        // Locations mostly differ at their ends.
        names.iter().zip(&self.location).rev().all(|(name, own)| key(name) == key(own))
    }
}

/// The innermost mount that holds `names`; of two at one place, the first. The root holds all.
pub(super) fn holder(mounts: &[Mount<'_>], names: &[String]) -> usize {
    let holders = mounts.iter().enumerate().rev().filter(|(_, mount)| mount.holds(names));
    holders.max_by_key(|(_, mount)| mount.location.len()).map_or(0, |(index, _)| index)
}

/// To Windows, `./Vendor/MSFT` and `./Device/Vendor/MSFT` are one node. Gives the other spelling of
/// `names` if that leads further into, or towards, a document for Windows.
pub(super) fn alias(mounts: &[Mount<'_>], names: &[String]) -> Option<Vec<String>> {
    let short = without_device(names);
    if !matches!(short, [vendor, msft, ..] if vendor == "Vendor" && msft == "MSFT") {
        return None;
    }
    let prefix = (short.len() == names.len()).then(|| String::from(DEVICE));
    let other: Vec<_> = prefix.into_iter().chain(short.iter().cloned()).collect();
    let reach = |names: &[String], only_windows: bool| {
        let candidates = mounts.iter().filter(|mount| !only_windows || mount.peer == Peer::Windows);
        let in_line = candidates.filter(|mount| mount.is_in_line(names));
        in_line.map(|mount| without_device(&mount.location).len().min(short.len() + 1)).max()
    };
    (reach(&other, true) > reach(names, false)).then_some(other)
}

const DEVICE: &str = "Device";

fn without_device(names: &[String]) -> &[String] {
    match names {
        [first, rest @ ..] if first == DEVICE => rest,
        _ => names,
    }
}
