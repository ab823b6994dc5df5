//! Whether a change keeps code compiling and documents valid.

use std::collections::{HashMap, HashSet};
use std::mem::discriminant;

use prose_mo_build::__tools::{Item, Literal, Node, Values, Variant};
use prose_mo_types::__tools::names;
use prose_mo_types::__v1::Constraint;
use prose_mo_types::Format;

/// Whether leaves of the two formats have the same methods.
pub(super) fn is_same_newtype(old: Format, new: Format) -> bool {
    let class = |format| match format {
        Format::Xml => Format::Chr,
        Format::B64 => Format::Bin,
        Format::Time => Format::Date,
        other => other,
    };
    class(old) == class(new)
}

/// Whether the type keeps its constructors, and the variants that an exhaustive match names.
pub(super) fn keeps_type(old: &Values, new: &Values) -> bool {
    let names = |variants: &[Variant]| {
        HashSet::<String>::from_iter(variants.iter().map(|variant| variant.name.clone()))
    };
    match (old, new) {
        (
            Values::Listed { variants: old, is_open: was_open },
            Values::Listed { variants: new, is_open },
        ) => was_open == is_open && names(old) == names(new),
        (Values::Flags(old), Values::Flags(new)) => names(old).is_subset(&names(new)),
        (Values::Any, Values::Flags(_)) => true,
        _ => discriminant(old) == discriminant(new),
    }
}

/// Whether the order of listed values is all that differs.
pub(super) fn are_same_values(old: &Values, new: &Values) -> bool {
    match (old, new) {
        (Values::Listed { variants: a, .. }, Values::Listed { variants: b, .. })
        | (Values::Flags(a), Values::Flags(b)) => {
            keeps_type(old, new) && HashSet::<&Variant>::from_iter(a) == HashSet::from_iter(b)
        }
        _ => old == new,
    }
}

/// Whether the new leaf takes every value that the old one did.
pub(super) fn keeps_values(old: &Node, new: &Node) -> bool {
    let takes = |value: &Literal| {
        new.values
            .with_constraint(|constraint| value.value().check(new.format, &constraint).is_ok())
    };
    let takes_range = |least: i64, most: i64| match &new.values {
        Values::Listed { is_open: false, .. } => {
            (least..=most).all(|int| takes(&Literal::Int(int)))
        }
        _ => takes(&Literal::Int(least)) && takes(&Literal::Int(most)),
    };
    match (&old.values, old.format, &new.values) {
        (Values::Listed { variants, is_open: false }, ..) => {
            variants.iter().all(|variant| takes(&variant.value))
        }
        (&Values::Range(least, most), ..) => takes_range(least, most),
        (_, Format::Int, _) => takes_range(Constraint::INT_RANGE.0, Constraint::INT_RANGE.1),
        (_, Format::Bool, _) => takes(&Literal::Bool(false)) && takes(&Literal::Bool(true)),
        (.., Values::Any | Values::Listed { is_open: true, .. }) => true,
        (Values::Length(old_least, old_most, old_class), _, Values::Length(least, most, class)) => {
            let is_covered =
                |c: char| class.iter().any(|&(first, last)| (first..=last).contains(&c));
            let keeps_class = class.is_empty()
                || (!old_class.is_empty()
                    && old_class.iter().all(|&(first, last)| (first..=last).all(is_covered)));
            least <= old_least && old_most <= most && keeps_class
        }
        _ => false,
    }
}

pub(super) fn keeps_counts(old: &Node, new: &Node) -> bool {
    let keeps_least = old.occurrence.is_mandatory() || !new.occurrence.is_mandatory();
    keeps_least
        && old.occurrence.most() <= new.occurrence.most()
        && (new.is_entry() || !old.is_entry())
}

/// Whether `node` may take a name that one of the old `entries` beside it had.
pub(super) fn captures(node: &Node, entries: &[&Node]) -> bool {
    let name = names::key(&node.facts.name, true);
    entries.iter().any(|entry| {
        entry.facts.name != node.facts.name
            && name.starts_with(&*names::key(&entry.facts.name, true))
    })
}

/// A struct that holds only entries is also a list, and an open subtree is such a struct.
pub(super) fn is_list(node: &Node) -> bool {
    node.is_open()
        || matches!(&node.children[..], [only] if only.facts.name.is_empty() && only.occurrence.repeats())
}

/// The names of leaf types that meant one type and now mean several. Code that used such a name at
/// the top of the module, or one of the leaves for another, breaks.
pub(super) fn split_types(old: &[&Item<'_>], new: &[&Item<'_>]) -> HashSet<String> {
    type Meanings<'a> = HashMap<&'a str, HashSet<(&'a str, Format, &'a Values)>>;
    fn gather<'a>(item: &'a Item<'_>, meanings: &mut Meanings<'a>) {
        let node = item.node;
        if !node.is_interior() && !node.facts.name.is_empty() {
            meanings.entry(&item.type_name).or_default().insert((
                &node.facts.name,
                node.format,
                &node.values,
            ));
        }
        item.children.iter().for_each(|child| gather(child, meanings));
    }
    let (mut before, mut after) = (Meanings::new(), Meanings::new());
    old.iter().for_each(|root| gather(root, &mut before));
    new.iter().for_each(|root| gather(root, &mut after));
    let is_split = |name: &&str| {
        before[name].len() == 1 && after.get(name).is_some_and(|meanings| meanings.len() > 1)
    };
    before.keys().copied().filter(is_split).map(str::to_owned).collect()
}
