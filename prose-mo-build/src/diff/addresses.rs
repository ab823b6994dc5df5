//! What becomes of the typed addresses. Their steps go with the fields, so only verbs and places
//! are left to compare.

use std::collections::HashMap;

use prose_mo_types::Access;

use super::change::{Hit, Verdict};
use super::hits::{Cause, Finding};
use super::module::{Module, Place};
use super::pairing::Pairs;

const METHODS: [(Access, &str); 5] = [
    (Access::ADD, "add"),
    (Access::DELETE, "delete"),
    (Access::EXEC, "exec"),
    (Access::GET, "get"),
    (Access::REPLACE, "replace"),
];

pub(super) fn find(old: &Module<'_>, new: &Module<'_>, pairs: &Pairs) -> Vec<Finding> {
    let steps: HashMap<_, _> =
        new.places.iter().map(|place| ((place.parent, place.item.step()), place)).collect();
    // By the old nodes' ids, where their paths of methods lead now.
    let mut reached: Vec<Option<&Place<'_>>> = Vec::with_capacity(old.places.len());
    let mut found = Vec::new();
    for was in &old.places {
        let named = match was.parent {
            None => new.resolve(&was.owner()).filter(|root| root.parent.is_none()),
            Some(parent) => reached[parent.index()]
                .and_then(|parent| steps.get(&(Some(parent.node.id), was.item.step())).copied()),
        };
        reached.push(named.or_else(|| Some(new.place(pairs.of(was.node)?))));
        let Some(is) = reached[was.node.id.index()] else { continue };
        let mut breaks = |cause, item: String, reason: &str| {
            let cause = if pairs.has(was.node, is.node) { cause } else { Cause::Name };
            let hit =
                Hit { item, verdict: Verdict::Breaks, reason: reason.into(), is_of_field: false };
            found.push(Finding { hit, node: was.node.id, cause });
        };
        if was.parent.is_none() && was.node.is_placed_root() && !is.node.is_placed_root() {
            breaks(Cause::Place, format!("{}::address", was.owner()), "is gone; use `address_at`");
        }
        for (verb, method) in METHODS {
            if old.verbs(was.node).contains(verb) && !new.verbs(is.node).contains(verb) {
                let item = format!("{}.{method}", spell(old, was));
                breaks(Cause::Verbs, item, "needs `grant_all()` before it");
            }
        }
    }
    found
}

fn spell(module: &Module<'_>, place: &Place<'_>) -> String {
    let argument = if place.node.is_entry() { ".." } else { "" };
    match place.parent {
        Some(parent) => {
            format!("{}.{}({argument})", spell(module, module.place(parent)), place.item.step())
        }
        None if place.node.is_placed_root() => format!("{}::address()", place.owner()),
        None => format!("{}::address_at(..)", place.owner()),
    }
}
