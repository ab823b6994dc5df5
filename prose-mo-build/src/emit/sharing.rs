//! Which leaves share a type, and in which module that is defined.

use std::collections::{HashMap, HashSet};

use prose_mo_types::Format;

use crate::names::{Group, Item};
use crate::schema::{Node, Values};

/// Where a node is, in the DDF and in the generated modules.
#[derive(Clone, Default)]
pub(super) struct Place<'a> {
    pub(super) uri: String,
    /// The modules down to the one that has the node's type.
    pub(super) modules: Vec<&'a str>,
    is_grafted: bool,
}

impl<'a> Place<'a> {
    pub(super) fn of_root(group: &'a Group<'_>, root: &Item<'_>) -> Self {
        Self {
            uri: crate::schema::uri(&[root.node]),
            modules: group.module.as_deref().into_iter().collect(),
            is_grafted: false,
        }
    }

    pub(super) fn of_child(&self, parent: &'a Item<'_>, child: &Item<'_>) -> Self {
        Self {
            uri: [&self.uri, child.node.facts.label()].join("/"),
            modules: self.modules.iter().copied().chain(parent.module.as_deref()).collect(),
            is_grafted: self.is_grafted || child.node.facts.is_grafted,
        }
    }
}

/// One leaf type, and the nodes that it stands for.
pub(super) struct LeafType<'a> {
    pub(super) name: &'a str,
    /// Never empty.
    pub(super) uses: Vec<(&'a Node, Place<'a>)>,
    /// The module that defines it; the others that use it re-export it.
    pub(super) home: Vec<&'a str>,
    /// It is defined at the top though no node there has it.
    pub(super) is_hoisted: bool,
}

#[derive(Default)]
pub(super) struct Leaves<'a> {
    pub(super) types: Vec<LeafType<'a>>,
    by_node: HashMap<*const Node, usize>,
    by_kind: HashMap<Kind<'a>, usize>,
}

/// The wire name, the Rust name, and what the leaf holds.
type Kind<'a> = (&'a str, &'a str, Format, &'a Values);

impl<'a> Leaves<'a> {
    pub(super) fn of(groups: &'a [Group<'a>]) -> Self {
        let mut leaves = Self::default();
        let mut top_names = HashSet::from(["Root"]);
        for group in groups {
            for root in &group.roots {
                leaves.gather(root, Place::of_root(group, root), &mut top_names);
            }
        }
        leaves.hoist(&top_names);
        leaves
    }

    pub(super) fn type_of(&self, leaf: &Node) -> Option<&LeafType<'a>> {
        self.by_node.get(&std::ptr::from_ref(leaf)).map(|&index| &self.types[index])
    }

    fn gather(&mut self, item: &'a Item<'a>, place: Place<'a>, top_names: &mut HashSet<&'a str>) {
        let node = item.node;
        top_names.extend(place.modules.is_empty().then_some(item.type_name.as_str()));
        for child in &item.children {
            self.gather(child, place.of_child(item, child), top_names);
        }
        if node.is_interior() {
            return;
        }
        // Unnamed leaves have nothing in common but their namelessness.
        let fresh = self.types.len();
        let index = if node.facts.name.is_empty() {
            fresh
        } else {
            *self
                .by_kind
                .entry((&node.facts.name, &item.type_name, node.format, &node.values))
                .or_insert(fresh)
        };
        if index == fresh {
            self.types.push(LeafType {
                name: &item.type_name,
                uses: Vec::with_capacity(1),
                home: place.modules.clone(),
                is_hoisted: false,
            });
        }
        if place.modules.is_empty() {
            self.types[index].home.clear();
        }
        self.types[index].uses.push((node, place));
        self.by_node.insert(node, index);
    }

    /// Moves to the top each type whose name means one thing in the whole DDF. A graft never takes
    /// such a name away.
    fn hoist(&mut self, top_names: &HashSet<&str>) {
        let is_candidate = |leaf: &LeafType<'_>| {
            leaf.uses.iter().any(|(node, place)| !place.is_grafted && !node.facts.name.is_empty())
        };
        let mut meanings = HashMap::<&str, usize>::new();
        for leaf in self.types.iter().filter(|leaf| is_candidate(leaf)) {
            *meanings.entry(leaf.name).or_default() += 1;
        }
        for leaf in self.types.iter_mut().filter(|leaf| {
            is_candidate(leaf) && meanings[leaf.name] == 1 && !top_names.contains(leaf.name)
        }) {
            (leaf.home, leaf.is_hoisted) = (Vec::new(), true);
        }
    }
}
