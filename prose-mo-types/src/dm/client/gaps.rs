//! Which items have left a node without a mandatory child.

use alloc::format;
use alloc::vec::Vec;

use super::editor::Editor;
use super::place::Place;
use super::refusal::Refusal;
use super::shadow::Lookup;
use crate::schema::Presence;
use crate::text::Excerpt;

/// A node that an item added or deleted.
pub(super) struct Trace<'d> {
    /// The item's turn in the message.
    turn: usize,
    place: Place<'d>,
    /// Of an addition, the node that cannot stand if this one is incomplete: itself, or the ancestor
    /// with which the device has made it.
    owner: Option<Place<'d>>,
}

impl<'d> Trace<'d> {
    pub(super) fn addition(turn: usize, place: Place<'d>, owner: &Place<'d>) -> Self {
        Self { turn, place, owner: Some(owner.clone()) }
    }

    pub(super) fn deletion(turn: usize, place: Place<'d>) -> Self {
        Self { turn, place, owner: None }
    }
}

/// The turns of the items to undo: the last that emptied a mandatory slot, or else all that built
/// the node.
pub(super) fn culprits(editor: &mut Editor<'_>, traces: &[Trace<'_>]) -> Vec<(usize, Refusal)> {
    let (mut culprits, mut emptied) = (Vec::new(), Lookup::new());
    let slot_key = |place: &Place<'_>, slot| format!("{}{slot}", place.key());
    for Trace { turn, place, .. } in traces.iter().rev().filter(|trace| trace.owner.is_none()) {
        if let Some((parent, (slot, _))) = place.parent()
            && lacks(editor, parent, slot)
            && emptied.insert(slot_key(parent, slot), 0).is_none()
        {
            culprits.push((*turn, incomplete(editor, parent, slot)));
        }
    }
    let additions = traces.iter().filter(|trace| trace.owner.is_some());
    let (mut unfinished, mut refusals) = (Lookup::new(), Vec::new());
    for Trace { place, owner, .. } in additions.clone() {
        let is_gap = |&slot: &usize| {
            lacks(editor, place, slot) && !emptied.contains_key(&slot_key(place, slot))
        };
        if let Some(slot) = (0..place.def.children.len()).find(is_gap) {
            unfinished.insert(owner.as_ref().unwrap_or(place).key(), refusals.len());
            refusals.push(incomplete(editor, place, slot));
        }
    }
    for Trace { turn, place, .. } in additions.filter(|_| !refusals.is_empty()) {
        let key = place.key();
        let found = key.match_indices('/').find_map(|(end, _)| unfinished.get(&key[..=end]));
        culprits.extend(found.map(|&index| (*turn, refusals[index].clone())));
    }
    culprits
}

fn lacks(editor: &mut Editor<'_>, place: &Place<'_>, slot: usize) -> bool {
    place.presence == Presence::Checked
        && place.def.children[slot].occurrence.is_mandatory()
        && editor.count(place, slot) == 0
        && editor.live(place).is_some()
}

fn incomplete(editor: &Editor<'_>, place: &Place<'_>, slot: usize) -> Refusal {
    let node = format!("{} would be incomplete", Excerpt(&editor.uri(place)));
    place.def.children[slot].miscounted(0).within(node).into()
}
