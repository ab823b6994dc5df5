//! Names that are unique among siblings, and that Rust accepts.

use std::collections::{HashMap, HashSet};

use super::casing::Words;

/// What a generated type may not be called: users import modules whole, and the glue uses these.
pub(super) const RESERVED_TYPES: &[&str] = &[
    "AnyNode",
    "AsMut",
    "AsRef",
    "Box",
    "Clone",
    "Copy",
    "Default",
    "DoubleEndedIterator",
    "Drop",
    "Eq",
    "Err",
    "ExactSizeIterator",
    "Extend",
    "Fn",
    "FnMut",
    "FnOnce",
    "From",
    "FromIterator",
    "Future",
    "Into",
    "IntoFuture",
    "IntoIterator",
    "Iterator",
    "Named",
    "None",
    "Ok",
    "Option",
    "Ord",
    "PartialEq",
    "PartialOrd",
    "Result",
    "Self",
    "Send",
    "Sized",
    "Some",
    "String",
    "Sync",
    "ToOwned",
    "ToString",
    "TryFrom",
    "TryInto",
    "Unpin",
    "Vec",
];

/// Those of every edition from 2021.
const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let",
    "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return",
    "static", "struct", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use",
    "virtual", "where", "while", "yield",
];

/// The name of a field or a module.
pub(crate) fn snake_name(words: &Words) -> String {
    match words.snake() {
        // The first three cannot be raw, and a module `rustfmt` would hide the tool's attributes.
        snake @ ("self" | "super" | "crate" | "rustfmt") => format!("{snake}_"),
        snake if KEYWORDS.contains(&snake) => format!("r#{snake}"),
        snake => snake.to_owned(),
    }
}

/// The name of a type, which avoids the reserved ones and those in `taken`.
pub(super) fn type_name(words: &Words, taken: &[&str]) -> String {
    let mut name = words.camel();
    while RESERVED_TYPES.contains(&name.as_str()) || taken.contains(&name.as_str()) {
        name.push_str("Node");
    }
    name
}

/// A candidate's spelling, which no other has.
pub(super) struct Distinct {
    pub(super) spelling: String,
    /// If it had to be numbered, the candidate that kept the plain name.
    pub(super) rival: Option<usize>,
}

/// Numbers the candidates that `spell` makes alike. The lowest rank keeps the plain name, so the
/// result does not depend on their order.
pub(super) fn distinguish<R: Ord>(
    candidates: &mut [Words],
    rank: impl Fn(usize, &Words) -> R,
    spell: impl Fn(&Words) -> String,
) -> Vec<Distinct> {
    let mut names = Vec::from_iter(
        candidates.iter().map(|words| Distinct { spelling: spell(words), rival: None }),
    );
    let mut seen = HashSet::with_capacity(names.len());
    if names.iter().all(|name| seen.insert(&name.spelling)) {
        return names;
    }
    let mut taken: HashSet<String> = names.iter().map(|name| name.spelling.clone()).collect();
    let mut order: Vec<usize> = (0..candidates.len()).collect();
    order.sort_by_cached_key(|&index| rank(index, &candidates[index]));
    let mut holders = HashMap::<String, (usize, usize)>::new();
    for index in order {
        let (holder, number) = holders.entry(names[index].spelling.clone()).or_insert((index, 1));
        if *holder == index {
            continue;
        }
        loop {
            *number += 1;
            let numbered = candidates[index].with(*number);
            if taken.insert(spell(&numbered)) {
                names[index] = Distinct { spelling: spell(&numbered), rival: Some(*holder) };
                candidates[index] = numbered;
                break;
            }
        }
    }
    names
}
