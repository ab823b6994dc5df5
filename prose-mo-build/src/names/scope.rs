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
        snake if matches!(snake.as_str(), "self" | "super" | "crate" | "rustfmt") => snake + "_",
        snake if KEYWORDS.contains(&snake.as_str()) => format!("r#{snake}"),
        snake => snake,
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

/// Numbers the candidates that `spell` makes alike. The lowest rank keeps the plain name, so the
/// result does not depend on their order.
pub(super) fn distinguish<R: Ord>(
    candidates: &mut [Words],
    rank: impl Fn(usize) -> R,
    spell: impl Fn(&Words) -> String,
) {
    let spellings: Vec<String> = candidates.iter().map(&spell).collect();
    let mut taken: HashSet<String> = spellings.iter().cloned().collect();
    if taken.len() == candidates.len() {
        return;
    }
    let mut order: Vec<usize> = (0..candidates.len()).collect();
    order.sort_by_cached_key(|&index| rank(index));
    let mut last_numbers = HashMap::<&str, usize>::new();
    for index in order {
        let number =
            last_numbers.entry(&spellings[index]).and_modify(|number| *number += 1).or_insert(1);
        if *number > 1 {
            while !taken.insert(spell(&candidates[index].with(*number))) {
                *number += 1;
            }
            candidates[index] = candidates[index].with(*number);
        }
    }
}
