//! Walks two schemas side by side.

use std::collections::HashSet;

use prose_mo_build::__tools::{Item, Node, Schema, Values};

use super::pairing::pair;
use super::side::{Side, roots};
use super::{Change, Kind, effects};

struct Comparer {
    changes: Vec<Change>,
    split_types: HashSet<String>,
}

pub fn changes(old: &Schema, new: &Schema) -> Vec<Change> {
    let (old_groups, new_groups) = (old.named(), new.named());
    let is_sole = old.roots.len() == 1 && new.roots.len() == 1;
    let (old, new) = (roots(&old_groups, is_sole), roots(&new_groups, is_sole));
    let [old_items, new_items] =
        [&old, &new].map(|sides| Vec::from_iter(sides.iter().map(|side| side.item)));
    let mut comparer =
        Comparer { changes: Vec::new(), split_types: effects::split_types(&old_items, &new_items) };
    comparer.siblings(None, &old, &new);
    comparer.changes
}

impl Comparer {
    fn siblings(&mut self, parent: Option<&Node>, old: &[Side<'_>], new: &[Side<'_>]) {
        let (old_nodes, new_nodes) = (
            Vec::from_iter(old.iter().map(|side| side.item.node)),
            Vec::from_iter(new.iter().map(|side| side.item.node)),
        );
        let origins = pair(&old_nodes, &new_nodes, parent.is_none());
        let kept: HashSet<usize> = origins.iter().flatten().copied().collect();
        for (_, gone) in old.iter().enumerate().filter(|(index, _)| !kept.contains(index)) {
            let old = Some(outline(gone.item.node));
            self.changes.push(Change {
                old,
                breaks_code: true,
                keeps_documents: false,
                ..gone.change(Kind::Removed)
            });
        }
        let entries: Vec<&Node> =
            old_nodes.iter().copied().filter(|node| parent.is_some() && node.is_entry()).collect();
        for (side, origin) in new.iter().zip(origins) {
            let node = side.item.node;
            let is_as_before = origin.is_some_and(|origin| {
                (old_nodes[origin].is_entry(), old_nodes[origin].ignores_case)
                    == (node.is_entry(), node.ignores_case)
            });
            let captures = !is_as_before && effects::captures(node, &entries);
            let Some(origin) = origin else {
                let is_needed = parent.is_some() && node.occurrence.is_mandatory();
                self.changes.push(Change {
                    new: Some(outline(node)),
                    examples: examples(node),
                    breaks_code: is_needed
                        || parent.is_some_and(effects::is_list)
                        || self.splits_a_type(side.item),
                    keeps_documents: !(is_needed || captures || parent.is_some_and(Node::is_open)),
                    ..side.change(Kind::Added)
                });
                continue;
            };
            self.node(&old[origin], side, captures);
        }
    }

    fn node(&mut self, before: &Side<'_>, after: &Side<'_>, captures: bool) {
        let (old, new) = (before.item.node, after.item.node);
        let (is_split, is_same_in_rust) = (
            self.split_types.contains(&after.item.type_name),
            before.rust_names() == after.rust_names(),
        );
        let mut note =
            |kind, describe: &dyn Fn(&Side<'_>) -> String, breaks_code, keeps_documents| {
                let (old, new) = (describe(before), describe(after));
                let old_path = (kind == Kind::Renamed).then(|| before.path.clone());
                let change = Change {
                    old_path,
                    rust_item: before.rust_item.clone(),
                    breaks_code,
                    keeps_documents,
                    ..after.change(kind)
                };
                self.changes.extend((old != new).then(|| Change {
                    examples: examples(after.item.node),
                    old: Some(old),
                    new: Some(new),
                    ..change
                }));
            };
        note(
            Kind::Renamed,
            &|side| side.item.node.facts.label().into(),
            !is_same_in_rust || is_split,
            false,
        );
        if old.facts.name == new.facts.name {
            note(Kind::RustName, &|side| side.rust_names(), true, true);
        }
        note(
            Kind::Format,
            &|side| side.item.node.format.to_string(),
            !effects::is_same_newtype(old.format, new.format) || is_split,
            new.format.accepts(old.format),
        );
        let shape = |node: &Node| (node.occurrence.is_mandatory(), node.occurrence.repeats());
        let keeps_counts = if after.is_root {
            new.is_entry() || !old.is_entry()
        } else {
            effects::keeps_counts(old, new) && !(captures && new.is_entry() && !old.is_entry())
        };
        note(
            Kind::Occurrence,
            &|side| side.item.node.occurrence.to_string(),
            !after.is_root && shape(old) != shape(new),
            keeps_counts,
        );
        note(
            Kind::Access,
            &|side| or_none(Vec::from_iter(side.item.node.facts.access.names()).join(", ")),
            false,
            true,
        );
        if !effects::are_same_values(&old.values, &new.values) {
            note(
                Kind::Constraint,
                &|side| values(side.item.node),
                !effects::keeps_type(&old.values, &new.values) || is_split,
                effects::keeps_values(old, new),
            );
        }
        note(
            Kind::Default,
            &|side| {
                or_none(
                    side.item
                        .node
                        .default
                        .iter()
                        .map(|default| default.describe(side.item.node.format))
                        .collect(),
                )
            },
            old.default.is_some() && (new.default.is_none() || is_split),
            true,
        );
        note(
            Kind::Scope,
            &|side| if side.item.node.facts.is_permanent { "permanent" } else { "dynamic" }.into(),
            false,
            true,
        );
        note(
            Kind::Case,
            &|side| if side.item.node.ignores_case { "insensitive" } else { "sensitive" }.into(),
            false,
            new.ignores_case && !new.is_entry() && !captures,
        );
        note(Kind::Path, &|side| or_none(side.item.node.facts.path.clone()), false, true);
        note(
            Kind::Deprecation,
            &|side| {
                if side.item.node.facts.deprecation.is_some() { "deprecated" } else { "current" }
                    .into()
            },
            false,
            true,
        );
        if old.is_interior() == new.is_interior() {
            note(
                Kind::Type,
                &|side| or_none(side.item.node.type_name().into()),
                false,
                !new.is_interior() || new.type_name().is_empty(),
            );
            if effects::reorders_mandatory(old, new) {
                let mandatory =
                    |side: &Side<'_>| Vec::from_iter(effects::mandatory(side.item.node)).join(", ");
                note(Kind::Order, &mandatory, true, true);
            }
            self.siblings(Some(old), &before.children(), &after.children());
        }
    }

    fn splits_a_type(&self, item: &Item<'_>) -> bool {
        self.split_types.contains(&item.type_name)
            || item.children.iter().any(|child| self.splits_a_type(child))
    }
}

/// The node's mandatory leaves, or else the node itself, each by its path below the node's parent.
fn examples(node: &Node) -> Vec<(String, String)> {
    let name = if node.facts.name.is_empty() { "entry1" } else { &node.facts.name };
    let below =
        node.children.iter().filter(|child| child.occurrence.is_mandatory()).flat_map(examples);
    let below: Vec<_> = below.map(|(path, value)| (format!("{name}/{path}"), value)).collect();
    if below.is_empty() { vec![(name.into(), node.example_value().to_string())] } else { below }
}

fn outline(node: &Node) -> String {
    match node.count() {
        1 => format!("{}, {}", node.format, node.occurrence),
        count => format!("{count} nodes, {}", node.occurrence),
    }
}

fn values(node: &Node) -> String {
    let (variants, rest) = match &node.values {
        Values::Listed { variants, is_open } => {
            (variants, if *is_open { ", or another" } else { "" })
        }
        Values::Flags(variants) => (variants, ", as flags"),
        _ => return node.constraint_text().unwrap_or_else(|| "none".into()),
    };
    Vec::from_iter(variants.iter().map(|variant| {
        format!("{} = {}", variant.camel_name(), variant.value.value().describe(node.format))
    }))
    .join(", ")
        + rest
}

fn or_none(text: String) -> String {
    if text.is_empty() { "none".into() } else { text }
}
