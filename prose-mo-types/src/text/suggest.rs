//! "Did you mean". The crates for edit distance need `std`.

use alloc::vec::Vec;

/// Names are compared up to this many characters, which bounds the cost.
const LONGEST: usize = 128;

/// The candidate that `name` is most likely a slip for.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = (name.chars().take(LONGEST).count() / 3).max(1);
    let scored = candidates.into_iter().map(|candidate| (distance(name, candidate), candidate));
    scored
        .filter(|&(cost, candidate)| cost <= allowed && !candidate.is_empty())
        .min()
        .map(|(_, candidate)| candidate)
}

/// The insertions, deletions, substitutions and swaps between two names, whatever their case.
pub fn distance(a: &str, b: &str) -> usize {
    let folded = |text: &str| {
        let end = text.char_indices().nth(LONGEST).map_or(text.len(), |(end, _)| end);
        Vec::from_iter(super::case::lower(&text[..end]).chars())
    };
    let (a, b) = (folded(a), folded(b));
    let mut row: Vec<usize> = (0..=b.len()).collect();
    let (mut last, mut before_last) = (row.clone(), row.clone());
    for i in 0..a.len() {
        core::mem::swap(&mut before_last, &mut last);
        core::mem::swap(&mut last, &mut row);
        row[0] = i + 1;
        for j in 0..b.len() {
            row[j + 1] = (last[j] + usize::from(a[i] != b[j])).min(last[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                row[j + 1] = row[j + 1].min(before_last[j - 1] + 1);
            }
        }
    }
    row[b.len()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_edits() {
        assert_eq!(distance("kitten", "sitting"), 3);
        assert_eq!(distance("Nmae", "name"), 1);
        assert_eq!(distance("", "abc"), 3);
    }

    #[test]
    fn suggests_only_what_is_close() {
        assert_eq!(nearest("Adress", ["Port", "Address"]), Some("Address"));
        assert_eq!(nearest("Colour", ["Port", "Address"]), None);
    }
}
