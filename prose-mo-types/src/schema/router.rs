use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Def, names};

/// Parents with more children than this are indexed, and the others scanned.
const WIDE: usize = 64;

/// Finds the child of the DDF that takes a name: the exact name first, then the longest repeating
/// name that it starts with, then `<X>`.
#[derive(Default)]
pub(crate) struct Router {
    /// By the address of the parent.
    wide: BTreeMap<usize, Index>,
}

#[derive(Default)]
struct Index {
    by_folded_name: BTreeMap<String, Vec<usize>>,
    entries: Vec<usize>,
}

impl Router {
    /// `likely` is tried first: documents mostly keep the DDF's order.
    #[inline]
    pub(crate) fn route(&mut self, parent: &Def, name: &str, likely: usize) -> Option<usize> {
        match parent.children {
            [only] if only.name.is_empty() => Some(0),
            children if children.get(likely).is_some_and(|child| child.name == name) => {
                Some(likely)
            }
            _ => self.search(parent, name),
        }
    }

    fn search(&mut self, parent: &Def, name: &str) -> Option<usize> {
        if parent.children.len() <= WIDE {
            return best(parent, name, 0..parent.children.len());
        }
        let index = self
            .wide
            .entry(core::ptr::from_ref(parent).addr())
            .or_insert_with(|| Index::of(parent));
        let namesakes = index.by_folded_name.get(&*names::key(name, true)).into_iter().flatten();
        best(parent, name, namesakes.chain(&index.entries).copied())
    }
}

impl Index {
    fn of(parent: &Def) -> Self {
        let mut index = Self::default();
        for (position, child) in parent.children.iter().enumerate() {
            if child.is_entry() {
                index.entries.push(position);
            } else {
                index
                    .by_folded_name
                    .entry(names::key(child.name, true).into())
                    .or_default()
                    .push(position);
            }
        }
        index
    }
}

fn best(
    parent: &Def,
    name: &str,
    mut candidates: impl Iterator<Item = usize> + Clone,
) -> Option<usize> {
    let child = |index: usize| parent.children[index];
    let others = candidates.clone().filter(|&index| names::takes(child(index), name));
    candidates
        .find(|&index| child(index).name == name)
        .or_else(|| others.max_by_key(|&index| (!child(index).is_entry(), child(index).name.len())))
}
