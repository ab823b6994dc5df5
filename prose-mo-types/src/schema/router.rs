use alloc::string::String;
use alloc::vec::Vec;

use super::{Def, names};
use crate::order;

/// Parents with more children than this are indexed, and the others scanned.
const WIDE: usize = 64;

/// Finds the child of the DDF that takes a name: the exact name first, then the longest repeating
/// name that it starts with, then `<X>`.
#[derive(Default)]
pub(crate) struct Router {
    /// In the order of their parents' addresses.
    wide: Vec<Index>,
}

struct Index {
    parent: usize,
    /// For each child, its name without case, or nothing if it is an entry.
    keys: Vec<String>,
    /// The children by their keys, so the entries come first.
    order: Vec<usize>,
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
            return best(parent, name, &mut (0..parent.children.len()));
        }
        let address = core::ptr::from_ref(parent).addr();
        let place = self.wide.partition_point(|index| index.parent < address);
        if self.wide.get(place).is_none_or(|index| index.parent != address) {
            self.wide.insert(place, Index::of(parent, address));
        }
        let index = self.wide.get(place)?;
        let candidates = [index.children(&names::key(name, true)), index.children("")];
        best(parent, name, &mut candidates.into_iter().flatten().copied())
    }
}

impl Index {
    fn of(parent: &Def, address: usize) -> Self {
        let key =
            |child: &&Def| names::key(if child.is_entry() { "" } else { child.name }, true).into();
        let keys: Vec<String> = parent.children.iter().map(key).collect();
        let order = order::sorted(keys.len(), &|a, b| keys[a].cmp(&keys[b]));
        Self { parent: address, keys, order }
    }

    fn children(&self, key: &str) -> &[usize] {
        let rest = &self.order[self.order.partition_point(|&child| *self.keys[child] < *key)..];
        &rest[..rest.iter().take_while(|&&child| self.keys[child] == key).count()]
    }
}

fn best(parent: &Def, name: &str, candidates: &mut dyn Iterator<Item = usize>) -> Option<usize> {
    let mut best = None;
    for index in candidates {
        let child = parent.children[index];
        if child.name == name {
            return Some(index);
        }
        if child.takes(name) {
            best = best.max(Some((!child.is_entry(), child.name.len(), index)));
        }
    }
    best.map(|(.., index)| index)
}
