//! Gives each hit to the changes that cause it. None is lost: at worst it is a change of its own.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use prose_mo_types::Access;

use super::change::{Change, Kind, Nodes};
use super::compare::change;
use super::hits::{Cause, Finding};
use super::module::{Module, Place};
use super::pairing::Pairs;
use super::shape;
use crate::names::Item;
use crate::schema::NodeId;

/// The changes, by their numbers.
struct Suspects<'m, 'a> {
    old: &'m Module<'a>,
    new: &'m Module<'a>,
    pairs: &'m Pairs,
    by_cause: HashMap<(NodeId, Cause), Vec<usize>>,
    /// By the name of a type that they touch, each with the node as it is now, unless it is gone.
    by_type: HashMap<&'a str, Vec<(usize, Option<NodeId>)>>,
    /// The first of those with the highest `rereads`.
    rereading: Option<(u8, Reverse<usize>)>,
}

pub(super) fn assign<'a>(
    mut changes: Vec<Change>,
    findings: Vec<Finding>,
    old: &Module<'a>,
    new: &Module<'a>,
    pairs: &Pairs,
) -> Vec<Change> {
    let mut suspects = Suspects {
        old,
        new,
        pairs,
        by_cause: HashMap::new(),
        by_type: HashMap::new(),
        rereading: None,
    };
    changes.iter().enumerate().for_each(|(number, change)| suspects.add(number, change));
    let mut given = HashSet::new();
    for Finding { hit, node, cause } in findings {
        let place = old.place(node);
        let mut culprits = suspects.of(place, cause);
        if culprits.is_empty() {
            culprits.push(changes.len());
            let nodes = Nodes { old: Some(node), ..Nodes::default() };
            changes.push(Change {
                old: Some(hit.item.clone()),
                ..change(Kind::RustName, place, nodes)
            });
        }
        for number in culprits {
            if given.insert((number, hit.item.clone(), hit.verdict)) {
                changes[number].hits.push(hit.clone());
            }
        }
    }
    changes.retain(|change| !change.is_latent || !change.hits.is_empty());
    changes
}

impl<'a> Suspects<'_, 'a> {
    fn add(&mut self, number: usize, change: &Change) {
        let Nodes { old, new, old_parent } = change.nodes;
        let (was, is) = (old.map(|id| self.old.place(id)), new.map(|id| self.new.place(id)));
        let is_parameter = was.iter().chain(&is).any(|place| place.node.occurrence.is_mandatory());
        let differs = |view: fn(&Place<'_>) -> String| was.map(view) != is.map(view);
        let is_of_field = matches!(
            change.kind,
            Kind::Added | Kind::Removed | Kind::Renamed | Kind::RustName | Kind::Occurrence
        );
        let changes_field = is_of_field && differs(|place| shape::field_type(place.item));
        let moves = differs(|place| place.node.occurrence.is_mandatory().to_string());
        let (own, of_parent): (&[Cause], &[(Cause, bool)]) = match change.kind {
            Kind::Added | Kind::Removed => {
                (&[Cause::Name], &[(Cause::Children, true), (Cause::Positions, is_parameter)])
            }
            Kind::Renamed | Kind::RustName => (
                &[Cause::Name, Cause::Place],
                &[(Cause::Parameters, is_parameter && changes_field)],
            ),
            Kind::Occurrence => (
                &[Cause::Occurrence, Cause::Place],
                &[
                    (Cause::Children, changes_field),
                    (Cause::Parameters, is_parameter && changes_field),
                    (Cause::Positions, moves),
                ],
            ),
            Kind::Format if differs(|place| place.node.is_interior().to_string()) => {
                (&[Cause::Values, Cause::Name, Cause::Verbs], &[])
            }
            Kind::Format | Kind::Constraint => (&[Cause::Values], &[]),
            Kind::Access | Kind::Scope => (&[Cause::Verbs], &[]),
            Kind::Path => (&[Cause::Place], &[]),
            Kind::Meaning => (&[Cause::Meaning], &[]),
            Kind::Default => (&[Cause::Default], &[]),
            Kind::Order => (&[Cause::Positions], &[]),
            _ => (&[], &[]),
        };
        let repeats = was.iter().chain(&is).any(|place| place.node.occurrence.repeats());
        let of_parent = [of_parent, &[(Cause::Entries, repeats && changes_field)]].concat();
        let own = own.iter().filter_map(|&cause| Some((old?, cause)));
        let of_parent = of_parent.iter().filter(|(_, holds)| *holds);
        for key in own.chain(of_parent.filter_map(|&(cause, _)| Some((old_parent?, cause)))) {
            self.by_cause.entry(key).or_default().push(number);
        }
        self.add_types(number, change);
        self.rereading =
            self.rereading.max(self.rereads(change).map(|rank| (rank, Reverse(number))));
    }

    /// How likely the change is to alter the verbs of other nodes. An MO that lists Add nowhere has
    /// it all the same, and one that lists nothing has everything.
    fn rereads(&self, change: &Change) -> Option<u8> {
        let listed = |module: &Module<'_>, top: Option<NodeId>| {
            let reach = if change.kind == Kind::Access { 1 } else { usize::MAX };
            let below = top.into_iter().flat_map(|top| module.subtree(top).iter().take(reach));
            Access::union(&Vec::from_iter(below.map(|place| place.node.facts.access)))
        };
        match change.kind {
            Kind::Path | Kind::Type => Some(1),
            Kind::Access | Kind::Added | Kind::Removed | Kind::Format => {
                let (was, is) =
                    (listed(self.old, change.nodes.old), listed(self.new, change.nodes.new));
                let gains_add = is.contains(Access::ADD) && !was.contains(Access::ADD);
                (was != is).then_some(if gains_add { 2 } else { 0 })
            }
            _ => None,
        }
    }

    fn add_types(&mut self, number: usize, change: &Change) {
        let Nodes { old, new, .. } = change.nodes;
        let is_interior = |module: &Module<'_>, id| module.place(id).node.is_interior();
        let reach = match (change.kind, old, new) {
            (Kind::Added | Kind::Removed, ..) => usize::MAX,
            (Kind::Format, Some(old), Some(new))
                if is_interior(self.old, old) != is_interior(self.new, new) =>
            {
                usize::MAX
            }
            (
                Kind::Renamed | Kind::RustName | Kind::Format | Kind::Constraint | Kind::Default,
                ..,
            ) => 1,
            _ => return,
        };
        let before = old.iter().flat_map(|&top| self.old.subtree(top).iter().take(reach));
        let after = new.iter().flat_map(|&top| self.new.subtree(top).iter().take(reach));
        let touched = (before.map(|place| (place.item, self.pairs.of(place.node))))
            .chain(after.map(|place| (place.item, Some(place.node.id))));
        for (item, now) in touched {
            self.by_type.entry(&item.type_name).or_default().push((number, now));
        }
    }

    fn of(&self, place: &Place<'a>, cause: Cause) -> Vec<usize> {
        let direct = |node, cause| self.by_cause.get(&(node, cause)).cloned();
        let is_of_type = matches!(cause, Cause::Sharing | Cause::Default);
        let mut lineage =
            std::iter::successors(Some(place), |place| Some(self.old.place(place.parent?)));
        direct(place.node.id, cause)
            .or_else(|| {
                is_of_type.then(|| self.of_type(place, cause)).filter(|all| !all.is_empty())
            })
            .or_else(|| {
                self.rereading.filter(|_| cause == Cause::Verbs).map(|(_, first)| vec![first.0])
            })
            .or_else(|| lineage.find_map(|place| direct(place.node.id, Cause::Name)))
            .unwrap_or_default()
    }

    /// The changes that made a namesake of the leaf's type differ from it.
    fn of_type(&self, leaf: &Place<'a>, cause: Cause) -> Vec<usize> {
        let uses = self.old.leaves.type_of(leaf.node).map_or(&[][..], |shared| &shared.uses);
        // The type as it goes on, if one of its nodes is as it was.
        let kept = uses.iter().find_map(|old| {
            let new = self.new.place(self.pairs.of(old.node)?).item;
            let names = |item: &'a Item<'a>| item.variants.iter().map(|name| name.snake());
            let is_same = (&old.node.facts.name, &old.type_name, old.node.format, &old.node.values)
                == (&new.node.facts.name, &new.type_name, new.node.format, &new.node.values);
            (is_same && names(old).eq(names(new))).then(|| self.new.type_id(new.node))
        });
        let is_culprit = |now: Option<NodeId>| match now.map(|id| self.new.place(id)) {
            Some(now) if cause == Cause::Default => now.node.default != leaf.node.default,
            Some(now) if kept.is_some() => {
                now.item.type_name == leaf.item.type_name
                    && Some(self.new.type_id(now.node)) != kept
            }
            _ => kept.is_none() && cause == Cause::Sharing,
        };
        let touching = self.by_type.get(leaf.item.type_name.as_str()).into_iter().flatten();
        touching.filter(|(_, now)| is_culprit(*now)).map(|&(number, _)| number).collect()
    }
}
