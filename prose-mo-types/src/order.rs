//! One sort for the whole crate. Each use of `core`'s would cost firmware several KiB.

use alloc::vec::Vec;
use core::cmp::Ordering;

/// The indices below `count` in the order of `compare`, with equal ones left as they are.
pub(crate) fn sorted(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let (mut order, mut merged) = (Vec::from_iter(0..count), Vec::new());
    // What is in order already is common, and needs no merging.
    let mut width = if (1..count).all(|next| compare(next - 1, next).is_le()) { count } else { 1 };
    while width < count {
        for pair in order.chunks(2 * width) {
            let (mut left, mut right) = pair.split_at(width.min(pair.len()));
            while let (Some(&a), Some(&b)) = (left.first(), right.first()) {
                let lesser = if compare(a, b).is_le() { &mut left } else { &mut right };
                merged.extend(lesser.split_off_first());
            }
            merged.extend_from_slice(left);
            merged.extend_from_slice(right);
        }
        core::mem::swap(&mut order, &mut merged);
        merged.clear();
        width *= 2;
    }
    order
}

/// A stable sort.
pub(crate) fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let mut sources = sorted(items.len(), &|a, b| compare(&items[a], &items[b]));
    // Each cycle of the permutation is followed once, and marked by pointing at itself.
    for start in 0..sources.len() {
        let mut place = start;
        loop {
            let source = core::mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

/// A quick hash, whose high bits are the good ones. Input can defeat it, so its users must stay fast
/// when many collide.
#[inline]
pub(crate) fn hash(bytes: &[u8]) -> u64 {
    let mix =
        |hash: u64, word: u64| (hash.rotate_left(23) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let (words, rest) = bytes.as_chunks();
    let last = match bytes.last_chunk() {
        Some(last) => u64::from_le_bytes(*last),
        None => rest.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    };
    words
        .iter()
        .fold(mix(bytes.len() as u64, last), |hash, word| mix(hash, u64::from_le_bytes(*word)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sorts_as_the_standard_library_does() {
        for count in 0..70u8 {
            let key = |item: &u8| hash(&[*item, count]) >> 60;
            let (mut ours, mut theirs) = (Vec::from_iter(0..count), Vec::from_iter(0..count));
            sort_by(&mut ours, |a, b| key(a).cmp(&key(b)));
            theirs.sort_by_key(key);
            assert_eq!(ours, theirs);
        }
    }
}
