//! Which items have left a node without a mandatory child.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::editor::{Editor, Lookup, Place};
use super::refusal::{Refusal, shown};

/// A node that an item added or deleted.
#[derive(Clone, Copy)]
pub(super) struct Trace<'d> {
    /// The item's turn in the message.
    turn: usize,
    place: Place<'d>,
    /// Of an addition, the node that cannot stand if this one is incomplete: itself, or the ancestor
    /// with which the device has made it.
    owner: Option<usize>,
}

impl<'d> Trace<'d> {
    pub(super) fn addition(turn: usize, place: Place<'d>, owner: Place<'d>) -> Self {
        Self { turn, place, owner: Some(owner.id) }
    }

    pub(super) fn deletion(turn: usize, place: Place<'d>) -> Self {
        Self { turn, place, owner: None }
    }
}

/// The turns of the items to undo: the last that emptied a mandatory slot, or else all that built
/// the node.
pub(super) fn culprits<'d>(editor: &mut Editor<'d>, traces: &[Trace<'d>]) -> Vec<(usize, Refusal)> {
    let (mut culprits, mut emptied) = (Vec::new(), Lookup::new());
    for &Trace { turn, place, owner } in traces.iter().rev() {
        if owner.is_none()
            && let Some(parent) = editor.parent(place)
            && lacks(editor, parent, place.slot)
            && emptied.insert(key(parent.id, place.slot), 0).is_none()
        {
            culprits.push((turn, incomplete(editor, parent, place.slot)));
        }
    }
    let (mut unfinished, mut refusals) = (Lookup::new(), Vec::new());
    for &Trace { place, owner, .. } in traces {
        let is_gap = |&slot: &usize| {
            lacks(editor, place, slot) && !emptied.contains_key(&key(place.id, slot))
        };
        if let Some(owner) = owner
            && let Some(slot) = (0..place.def.children.len()).find(is_gap)
        {
            unfinished.insert(key(owner, 0), refusals.len());
            refusals.push(incomplete(editor, place, slot));
        }
    }
    for trace in traces.iter().filter(|trace| trace.owner.is_some() && !refusals.is_empty()) {
        let way = core::iter::successors(Some(trace.place), |&place| editor.parent(place));
        if let Some(&index) = way.filter_map(|place| unfinished.get(&key(place.id, 0))).last() {
            culprits.push((trace.turn, refusals[index].clone()));
        }
    }
    culprits
}

fn key(id: usize, slot: usize) -> String {
    format!("{id} {slot}")
}

/// Whether a slot that must have a node has none.
pub(super) fn lacks<'d>(editor: &mut Editor<'d>, place: Place<'d>, slot: usize) -> bool {
    place.child(slot).is_required() && editor.exists(place) && editor.count(place, slot) == 0
}

fn incomplete<'d>(editor: &Editor<'d>, place: Place<'d>, slot: usize) -> Refusal {
    let node = format!("{} would be incomplete", shown(&editor.uri(place)));
    place.def.children[slot].miscounted(0).within(node).into()
}
