//! Which node of the new schema each node of the old one has become.

use std::collections::HashMap;

use prose_mo_types::__tools::distance;

use crate::schema::{Node, NodeId};

/// Renames are looked for among at most this many pairs of removed and added siblings.
const MOST_PAIRS: usize = 250_000;

/// By the ids of the old nodes, the new node that continues each.
pub(super) struct Pairs(pub(super) Vec<Option<NodeId>>);

impl Pairs {
    pub(super) fn of(&self, old: &Node) -> Option<NodeId> {
        self.0[old.id.index()]
    }

    pub(super) fn has(&self, old: &Node, new: &Node) -> bool {
        self.of(old) == Some(new.id)
    }
}

/// For each of the `new` siblings, the index of the `old` one that it continues.
pub(super) fn pair(old: &[&Node], new: &[&Node], are_roots: bool) -> Vec<Option<usize>> {
    let key = |node: &Node| {
        (
            node.facts.name.clone(),
            node.facts.path.clone(),
            (are_roots && node.facts.name.is_empty()).then(|| node.facts.identifier.clone()),
        )
    };
    let mut unpaired: HashMap<_, usize> = old.iter().map(|node| key(node)).zip(0..).collect();
    let mut origins: Vec<_> = new.iter().map(|node| unpaired.remove(&key(node))).collect();
    let mut removed: Vec<usize> = unpaired.into_values().collect();
    let added: Vec<usize> = (0..new.len()).filter(|&index| origins[index].is_none()).collect();
    if removed.len() * added.len() > MOST_PAIRS {
        return origins;
    }
    let are_sole_roots = are_roots && old.len() == 1 && new.len() == 1;
    let pairs = removed.iter().flat_map(|&from| added.iter().map(move |&to| (from, to)));
    let mut likely: Vec<_> = pairs
        .filter_map(|(from, to)| {
            Some((unlikeness(old[from], new[to]).or(are_sole_roots.then_some(0))?, from, to))
        })
        .collect();
    likely.sort_unstable();
    for (_, from, to) in likely {
        if origins[to].is_none() && removed.contains(&from) {
            origins[to] = Some(from);
            removed.retain(|&other| other != from);
        }
    }
    origins
}

/// A rename is likely where the names are a few slips apart, or where two interior nodes have the
/// same several children.
fn unlikeness(old: &Node, new: &Node) -> Option<usize> {
    let (old_name, new_name) = (&old.facts.name, &new.facts.name);
    if old_name.is_empty() != new_name.is_empty() || old.is_interior() != new.is_interior() {
        return None;
    }
    let slips = distance(old_name, new_name);
    (slips * 5 <= old_name.len().min(new_name.len())
        || (old.count() > 2 && have_same_children(old, new)))
    .then_some(slips)
}

fn have_same_children(old: &Node, new: &Node) -> bool {
    let is_same = |(old, new): (&Node, &Node)| {
        old.facts.name == new.facts.name && old.format == new.format && have_same_children(old, new)
    };
    old.children.len() == new.children.len() && old.children.iter().zip(&new.children).all(is_same)
}
