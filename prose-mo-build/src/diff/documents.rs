//! Whether a change keeps old documents valid.

use prose_mo_types::__tools::names;
use prose_mo_types::{Constraint, Format};

use crate::schema::{Literal, Node, Values};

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
