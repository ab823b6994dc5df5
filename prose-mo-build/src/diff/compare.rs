//! Walks two schemas side by side, and lists what the DDFs say differently.

use std::collections::{HashMap, HashSet};

use prose_mo_types::__tools::Quoted;

use super::change::{Change, Kind, Nodes};
use super::module::{Module, Place};
use super::pairing::{Pairs, pair};
use super::remedy::examples;
use super::{documents, shape};
use crate::names::{Item, VariantName};
use crate::schema::{Node, Values};

struct Comparer<'m, 'a> {
    old: &'m Module<'a>,
    new: &'m Module<'a>,
    changes: Vec<Change>,
    pairs: Pairs,
}

/// The changes have no hits yet.
pub(super) fn changes<'a>(old: &Module<'a>, new: &Module<'a>) -> (Vec<Change>, Pairs) {
    let pairs = Pairs(vec![None; old.places.len()]);
    let mut comparer = Comparer { old, new, changes: Vec::new(), pairs };
    comparer.siblings(None, &old.roots(), &new.roots());
    (comparer.changes, comparer.pairs)
}

/// A change of the node that harms nothing.
pub(super) fn change(kind: Kind, place: &Place<'_>, nodes: Nodes) -> Change {
    Change {
        kind,
        path: place.selector.clone(),
        old_path: None,
        old: None,
        new: None,
        nodes,
        own_item: place.own_item.clone(),
        hits: Vec::new(),
        is_latent: false,
        keeps_documents: true,
        examples: Vec::new(),
    }
}

impl Comparer<'_, '_> {
    fn siblings(&mut self, parent: Option<&Node>, old: &[&Place<'_>], new: &[&Place<'_>]) {
        let old_nodes = Vec::from_iter(old.iter().map(|place| place.node));
        let new_nodes = Vec::from_iter(new.iter().map(|place| place.node));
        let origins = pair(&old_nodes, &new_nodes, parent.is_none());
        for (node, origin) in new_nodes.iter().zip(&origins) {
            if let Some(origin) = *origin {
                self.pairs.0[old_nodes[origin].id.index()] = Some(node.id);
            }
        }
        let nodes = Nodes { old_parent: parent.map(|parent| parent.id), ..Nodes::default() };
        for gone in old.iter().filter(|place| self.pairs.of(place.node).is_none()) {
            self.changes.push(Change {
                old: Some(outline(gone.node)),
                keeps_documents: false,
                ..change(Kind::Removed, gone, Nodes { old: Some(gone.node.id), ..nodes })
            });
        }
        let entries: Vec<&Node> =
            old_nodes.iter().copied().filter(|node| parent.is_some() && node.is_entry()).collect();
        for (place, origin) in new.iter().zip(origins) {
            let node = place.node;
            let is_as_before = origin.is_some_and(|origin| {
                (old_nodes[origin].is_entry(), old_nodes[origin].ignores_case)
                    == (node.is_entry(), node.ignores_case)
            });
            let captures = !is_as_before && documents::captures(node, &entries);
            let Some(origin) = origin else {
                let is_needed = parent.is_some() && node.occurrence.is_mandatory();
                self.changes.push(Change {
                    new: Some(outline(node)),
                    examples: examples(node),
                    keeps_documents: !(is_needed || captures || parent.is_some_and(Node::is_open)),
                    ..change(Kind::Added, place, Nodes { new: Some(node.id), ..nodes })
                });
                continue;
            };
            self.node(old[origin], place, captures);
        }
    }

    fn node(&mut self, before: &Place<'_>, after: &Place<'_>, captures: bool) {
        let (old, new) = (before.node, after.node);
        let nodes = Nodes { old: Some(old.id), new: Some(new.id), old_parent: before.parent };
        let mut note = |kind, (old_text, new_text): (String, String), keeps_documents| {
            self.changes.extend((old_text != new_text).then(|| Change {
                old_path: (kind == Kind::Renamed).then(|| before.selector.clone()),
                old: Some(old_text),
                new: Some(new_text),
                own_item: before.own_item.clone(),
                // Leaves share a type only if they list their values in one order.
                is_latent: kind == Kind::Constraint && is_only_reordered(before.item, after.item),
                keeps_documents,
                examples: examples(new),
                ..change(kind, after, nodes)
            }));
        };
        let both = |describe: fn(&Node) -> String| (describe(old), describe(new));
        note(Kind::Renamed, both(|node| node.facts.label().into()), false);
        if old.facts.name == new.facts.name {
            note(Kind::RustName, (before.rust_names(), after.rust_names()), true);
        }
        note(Kind::Format, both(|node| node.format.to_string()), new.format.accepts(old.format));
        let keeps_counts = match after.parent {
            None => new.is_entry() || !old.is_entry(),
            _ => {
                documents::keeps_counts(old, new)
                    && !(captures && new.is_entry() && !old.is_entry())
            }
        };
        note(Kind::Occurrence, both(|node| node.occurrence.to_string()), keeps_counts);
        note(Kind::Access, both(access), true);
        if old.values != new.values || !before.item.variants.is_empty() {
            note(
                Kind::Constraint,
                (values(before.item), values(after.item)),
                documents::keeps_values(old, new),
            );
        }
        note(Kind::Meaning, meanings(before.item, after.item), true);
        note(Kind::Default, both(default), true);
        note(
            Kind::Scope,
            both(|node| either(node.facts.is_permanent, "permanent", "dynamic")),
            true,
        );
        note(
            Kind::Case,
            both(|node| either(node.ignores_case, "insensitive", "sensitive")),
            new.ignores_case && !new.is_entry() && !captures,
        );
        note(Kind::Path, both(|node| or_none(node.facts.path.clone())), true);
        note(
            Kind::Deprecation,
            both(|node| either(node.facts.deprecation.is_some(), "deprecated", "current")),
            true,
        );
        if old.is_interior() == new.is_interior() {
            let keeps_type = !new.is_interior() || new.type_name().is_empty();
            note(Kind::Type, both(|node| or_none(node.type_name().into())), keeps_type);
            // The order is known once the children are paired, and is told before their changes.
            let position = self.changes.len();
            self.siblings(Some(old), &self.old.children(before), &self.new.children(after));
            if self.reorders_parameters(before.item, after.item) {
                let order = Change {
                    old: Some(mandatory(before.item)),
                    new: Some(mandatory(after.item)),
                    own_item: format!("{}::new", before.owner()),
                    ..change(Kind::Order, after, nodes)
                };
                self.changes.insert(position, order);
            }
        }
    }

    /// Whether the children that are mandatory in both are in another order.
    fn reorders_parameters(&self, old: &Item<'_>, new: &Item<'_>) -> bool {
        let kept: HashSet<_> = shape::parameters(new).iter().map(|child| child.node.id).collect();
        let heirs =
            shape::parameters(old).into_iter().filter_map(|child| self.pairs.of(child.node));
        !heirs.filter(|heir| kept.contains(heir)).is_sorted()
    }
}

/// The values that keep their name but take another's description: each as it was, and as it is.
pub(super) fn swapped_meanings<'a>(
    old: &'a Item<'a>,
    new: &'a Item<'a>,
) -> Vec<(&'a VariantName<'a>, &'a VariantName<'a>)> {
    let gist = |name: &VariantName<'_>| -> String {
        let letters = name.variant.description.chars().filter(|c| c.is_alphanumeric());
        letters.flat_map(char::to_lowercase).collect()
    };
    let described: HashSet<_> =
        old.variants.iter().map(gist).filter(|gist| !gist.is_empty()).collect();
    let heirs: HashMap<_, _> =
        new.variants.iter().map(|name| (&name.variant.value, name)).collect();
    let swapped = |name: &'a VariantName<'a>| {
        let heir = *heirs.get(&name.variant.value)?;
        let is_swapped = gist(heir) != gist(name) && described.contains(&gist(heir));
        (is_swapped && heir.snake() == name.snake()).then_some((name, heir))
    };
    old.variants.iter().filter_map(swapped).collect()
}

fn meanings(old: &Item<'_>, new: &Item<'_>) -> (String, String) {
    let describe = |name: &VariantName<'_>| {
        format!("{} is {}", name.variant.value.value(), Quoted(&name.variant.description))
    };
    let swapped = swapped_meanings(old, new).into_iter();
    let (old, new): (Vec<_>, Vec<_>) = swapped.map(|(a, b)| (describe(a), describe(b))).unzip();
    (old.join(", "), new.join(", "))
}

fn is_only_reordered<'a>(old: &'a Item<'a>, new: &'a Item<'a>) -> bool {
    let listed = |item: &'a Item<'a>| -> HashSet<_> {
        item.variants.iter().map(|name| (&name.variant.value, name.snake())).collect()
    };
    !old.variants.is_empty()
        && shape::Shape::of(old.node) == shape::Shape::of(new.node)
        && listed(old) == listed(new)
}

fn outline(node: &Node) -> String {
    match node.count() {
        1 => format!("{}, {}", node.format, node.occurrence),
        count => format!("{count} nodes, {}", node.occurrence),
    }
}

fn values(item: &Item<'_>) -> String {
    let rest = match item.node.values {
        Values::Listed { is_open: true, .. } => ", or another",
        Values::Listed { .. } => "",
        Values::Flags(_) => ", as flags",
        _ => return item.node.constraint_text().unwrap_or_else(|| "none".into()),
    };
    let listed = item.variants.iter().map(|name| {
        format!("{} = {}", name.camel(), name.variant.value.value().describe(item.node.format))
    });
    Vec::from_iter(listed).join(", ") + rest
}

fn mandatory(parent: &Item<'_>) -> String {
    Vec::from_iter(shape::parameters(parent).iter().map(|child| child.node.facts.label()))
        .join(", ")
}

fn access(node: &Node) -> String {
    or_none(Vec::from_iter(node.facts.access.names()).join(", "))
}

fn default(node: &Node) -> String {
    or_none(node.default.iter().map(|default| default.describe(node.format)).collect())
}

fn either(holds: bool, yes: &str, no: &str) -> String {
    if holds { yes } else { no }.into()
}

fn or_none(text: String) -> String {
    if text.is_empty() { "none".into() } else { text }
}
