//! Which commands have left a node without a mandatory child.

use alloc::collections::{BTreeMap, BTreeSet};

use super::editor::Editor;
use super::place::Place;
use crate::dm::Item;

/// An item of the message, by its address, which stays the same when the message is run again.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ItemId(usize);

impl ItemId {
    pub(super) fn of(item: &Item) -> Self {
        Self(core::ptr::from_ref(item).addr())
    }
}

/// A node that an item added or deleted.
pub(super) struct Trace<'d> {
    pub(super) item: ItemId,
    pub(super) place: Place<'d>,
    pub(super) is_deletion: bool,
}

/// The items to undo: the last that emptied a mandatory slot, or else all that built the node.
pub(super) fn culprits(editor: &mut Editor<'_>, traces: &[Trace]) -> BTreeSet<ItemId> {
    let (mut last_deletions, mut suspects) = (BTreeMap::new(), BTreeSet::new());
    for Trace { item, place, is_deletion } in traces {
        match place.parent() {
            Some((parent, (slot, _))) if *is_deletion && place.def.occurrence.is_mandatory() => {
                last_deletions.insert((parent.steps(), slot), *item);
                suspects.insert(parent.steps());
            }
            _ if !is_deletion
                && place.def.children.iter().any(|child| child.occurrence.is_mandatory()) =>
            {
                suspects.insert(place.steps());
            }
            _ => {}
        }
    }
    let (mut culprits, mut unfinished) = (BTreeSet::new(), BTreeSet::new());
    for steps in &suspects {
        let Some(def) = editor.def_at(steps) else { continue };
        let is_missing = |&slot: &usize| {
            def.children[slot].occurrence.is_mandatory() && editor.count(steps, slot) == 0
        };
        for slot in (0..def.children.len()).filter(is_missing) {
            match last_deletions.get(&(steps.clone(), slot)) {
                Some(&item) => culprits.insert(item),
                None => unfinished.insert(&steps[..]),
            };
        }
    }
    for trace in traces.iter().filter(|trace| !trace.is_deletion && !unfinished.is_empty()) {
        let steps = trace.place.steps();
        culprits.extend(
            (1..=steps.len())
                .any(|depth| unfinished.contains(&steps[..depth]))
                .then_some(trace.item),
        );
    }
    culprits
}
