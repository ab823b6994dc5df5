//! The strings that a WBXML writer has seen, so that one that recurs goes into the table.

use alloc::vec::Vec;
use core::ops::Range;

use crate::order;

/// A search ends here, so strings that were made to collide only miss the table.
const PROBES: usize = 64;

/// A hash table of places in the body.
#[derive(Default)]
pub(super) struct Symbols {
    slots: Vec<Symbol>,
    count: usize,
}

#[derive(Clone, Default)]
struct Symbol {
    hash: u64,
    /// Where the body first has it. Empty in a free slot.
    first: Range<usize>,
    /// Where the string table has it.
    place: Option<usize>,
}

impl Symbols {
    /// The place in the string table of a string that `body` has. A new one is noted as about to be
    /// written at `start`.
    #[inline]
    pub(super) fn recall(
        &mut self,
        text: &[u8],
        body: &[u8],
        start: usize,
    ) -> Option<&mut Option<usize>> {
        if 2 * self.count >= self.slots.len() {
            self.grow();
        }
        let hash = order::hash(text);
        let is_it = |symbol: &Symbol| symbol.hash == hash && body[symbol.first.clone()] == *text;
        let slot = search(&mut self.slots, hash, is_it)?;
        if slot.first.is_empty() {
            *slot = Symbol { hash, first: start..start + text.len(), place: None };
            self.count += 1;
            return None;
        }
        Some(&mut slot.place)
    }

    #[cold]
    fn grow(&mut self) {
        let larger = alloc::vec![Symbol::default(); (2 * self.slots.len()).max(PROBES)];
        for symbol in core::mem::replace(&mut self.slots, larger) {
            if let Some(slot) = search(&mut self.slots, symbol.hash, |_| false) {
                *slot = symbol;
            }
        }
    }
}

/// The slot that has the symbol, or else the free one where it belongs.
#[inline]
fn search(slots: &mut [Symbol], hash: u64, is_it: impl Fn(&Symbol) -> bool) -> Option<&mut Symbol> {
    let (home, last) = ((hash >> (u64::BITS - slots.len().ilog2())) as usize, slots.len() - 1);
    let mut indices = (home..home + PROBES).map(|index| index & last);
    let index = indices.find(|&index| slots[index].first.is_empty() || is_it(&slots[index]))?;
    slots.get_mut(index)
}
