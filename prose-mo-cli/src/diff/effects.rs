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

pub(super) fn mandatory(parent: &Node) -> impl Iterator<Item = &str> {
    parent
        .children
        .iter()
        .filter(|child| child.occurrence.is_mandatory())
        .map(|child| child.facts.label())
}

/// Whether the children that are mandatory in both are in another order.
pub(super) fn reorders_mandatory(old: &Node, new: &Node) -> bool {
    let (before, after): (HashSet<_>, HashSet<_>) =
        (mandatory(old).collect(), mandatory(new).collect());
    mandatory(old)
        .filter(|name| after.contains(name))
        .ne(mandatory(new).filter(|name| before.contains(name)))
}

/// The names of leaf types that meant one type and now mean several, or whose nodes had one default
/// and now differ. Code breaks that used such a name at the top of the module, one of the leaves for
/// another, or `Default`.
pub(super) fn split_types(old: &[&Item<'_>], new: &[&Item<'_>]) -> HashSet<String> {
    #[derive(Default)]
    struct Uses<'a> {
        meanings: HashSet<(&'a str, Format, &'a Values)>,
        defaults: HashSet<Option<String>>,
    }
    fn gather<'a>(item: &'a Item<'_>, is_at_top: bool, uses: &mut HashMap<&'a str, Uses<'a>>) {
        let node = item.node;
        if (is_at_top || !node.is_interior()) && !node.facts.name.is_empty() {
            let uses = uses.entry(&item.type_name).or_default();
            uses.meanings.insert((&node.facts.name, node.format, &node.values));
            uses.defaults.insert(node.default.as_ref().map(ToString::to_string));
        }
        item.children.iter().for_each(|child| gather(child, item.module.is_none(), uses));
    }
    let (mut before, mut after) = (HashMap::new(), HashMap::new());
    old.iter().for_each(|root| gather(root, true, &mut before));
    new.iter().for_each(|root| gather(root, true, &mut after));
    let is_split = |old: &Uses<'_>, new: &Uses<'_>| {
        let was_one_leaf = old.meanings.len() == 1
            && old.meanings.iter().all(|(_, format, _)| *format != Format::Node);
        let had_default = old.defaults.len() == 1 && !old.defaults.contains(&None);
        was_one_leaf && (new.meanings.len() > 1 || (had_default && new.defaults.len() > 1))
    };
    before
        .iter()
        .filter(|(name, old)| after.get(*name).is_some_and(|new| is_split(old, new)))
        .map(|(name, _)| (*name).to_owned())
        .collect()
}
