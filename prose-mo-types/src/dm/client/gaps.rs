//! Which commands have left a node without a mandatory child.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

use super::editor::Editor;
use super::shadow::Step;
use crate::dm::Item;

/// An item of the message, by its address, which stays the same when the message is run again.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ItemId(usize);

impl ItemId {
    pub(super) fn of(item: &Item) -> Self {
        Self(core::ptr::from_ref(item).addr())
    }
}

/// Something that an item did to the tree's shape.
pub(super) struct Trace {
    pub(super) item: ItemId,
    pub(super) steps: Vec<Step>,
    pub(super) is_deletion: bool,
}

/// The items to undo: the last that emptied a mandatory slot, or else all that built the node.
pub(super) fn culprits(editor: &mut Editor<'_>, traces: &[Trace]) -> BTreeSet<ItemId> {
    let mut last_deletions = BTreeMap::new();
    let mut suspects = BTreeSet::new();
    for trace in traces {
        match trace.steps.split_last() {
            Some((&(slot, _), parent)) if trace.is_deletion => {
                last_deletions.insert((parent, slot), trace.item);
                suspects.insert(parent);
            }
            _ => drop(suspects.insert(&trace.steps[..])),
        }
    }
    let (mut culprits, mut unfinished) = (BTreeSet::new(), BTreeSet::new());
    for steps in suspects {
        let Some(def) = editor.live(steps, "").map(|live| live.node.def) else { continue };
        for slot in (0..def.children.len()).filter(|&slot| {
            def.children[slot].occurrence.is_mandatory() && editor.count(steps, slot) == 0
        }) {
            match last_deletions.get(&(steps, slot)) {
                Some(&item) => culprits.insert(item),
                None => unfinished.insert(steps),
            };
        }
    }
    let builds_unfinished = |trace: &&Trace| {
        !trace.is_deletion
            && (1..=trace.steps.len()).any(|depth| unfinished.contains(&trace.steps[..depth]))
    };
    culprits.extend(traces.iter().filter(builds_unfinished).map(|trace| trace.item));
    culprits
}
