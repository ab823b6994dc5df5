//! Which leaves share a type, and in which module that is defined.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use prose_mo_types::__v1::Value;
use prose_mo_types::Format;

use super::{Group, Item, VariantName};
use crate::schema::{Node, NodeId, Values};

/// One leaf type, and the nodes that it stands for.
pub struct LeafType<'a> {
    /// Never empty. The first gives the type its variants.
    pub uses: Vec<&'a Item<'a>>,
    /// The modules down to the one that defines it; the others that use it re-export it.
    pub home: Rc<[&'a str]>,
    /// It is defined at the top though no node there has it.
    pub is_hoisted: bool,
    /// A named node outside every graft has it.
    may_be_hoisted: bool,
}

/// The leaf types of a schema.
pub struct Leaves<'a> {
    pub types: Vec<LeafType<'a>>,
    /// By the nodes' ids.
    by_node: Vec<Option<usize>>,
}

/// The wire name, the Rust name, what the leaf holds, and what its values are called.
type Kind<'a> = (&'a str, &'a str, Format, &'a Values, Vec<&'a str>);

struct Gatherer<'a> {
    leaves: Leaves<'a>,
    by_kind: HashMap<Kind<'a>, usize>,
    top_names: HashSet<&'a str>,
}

impl<'a> LeafType<'a> {
    pub fn name(&self) -> &'a str {
        &self.uses[0].type_name
    }

    /// The default, if all of its nodes have the same.
    pub fn default(&self) -> Option<&'a Value<'static>> {
        self.uses[0].node.default.as_ref().filter(|default| {
            let mut others = self.uses.iter().map(|item| item.node.default.as_ref());
            others.all(|other| other.is_some_and(|other| other.is_same(default)))
        })
    }
}

impl<'a> Leaves<'a> {
    pub fn of(groups: &'a [Group<'a>]) -> Self {
        let count =
            groups.iter().flat_map(|group| &group.roots).map(|root| root.node.count()).sum();
        let mut gatherer = Gatherer {
            leaves: Self { types: Vec::new(), by_node: vec![None; count] },
            by_kind: HashMap::with_capacity(count),
            top_names: HashSet::from(["Root"]),
        };
        for group in groups {
            let modules = Rc::from_iter(group.module.as_deref());
            group.roots.iter().for_each(|root| gatherer.gather(root, &modules, false));
        }
        gatherer.leaves.hoist(&gatherer.top_names);
        gatherer.leaves
    }

    /// The same for all nodes that share a type.
    pub(crate) fn type_id(&self, node: &Node) -> NodeId {
        self.type_of(node).map_or(node.id, |leaf| leaf.uses[0].node.id)
    }

    /// `None` for an interior node.
    pub fn type_of(&self, node: &Node) -> Option<&LeafType<'a>> {
        self.by_node[node.id.index()].map(|index| &self.types[index])
    }

    /// Moves to the top each type whose name means one thing in the whole DDF. A graft never takes
    /// such a name away.
    fn hoist(&mut self, top_names: &HashSet<&str>) {
        let is_free = |leaf: &LeafType<'_>| {
            leaf.may_be_hoisted && !leaf.home.is_empty() && !top_names.contains(leaf.name())
        };
        let mut meanings = HashMap::<&str, Option<usize>>::new();
        for (index, leaf) in self.types.iter().enumerate().filter(|(_, leaf)| is_free(leaf)) {
            meanings.entry(leaf.name()).and_modify(|only| *only = None).or_insert(Some(index));
        }
        let top = Rc::from([]);
        for index in meanings.into_values().flatten() {
            (self.types[index].home, self.types[index].is_hoisted) = (Rc::clone(&top), true);
        }
    }
}

impl<'a> Gatherer<'a> {
    fn gather(&mut self, item: &'a Item<'a>, modules: &Rc<[&'a str]>, is_grafted: bool) {
        let node = item.node;
        if modules.is_empty() {
            self.top_names.insert(&item.type_name);
        }
        if node.is_interior() {
            let inner = modules.iter().copied().chain(item.module.as_deref()).collect();
            for child in &item.children {
                self.gather(child, &inner, is_grafted || child.node.facts.is_grafted);
            }
            return;
        }
        let types = &mut self.leaves.types;
        // Unnamed leaves have nothing in common but their namelessness.
        let index = if node.facts.name.is_empty() {
            types.len()
        } else {
            let names = item.variants.iter().map(VariantName::first_name).collect();
            let kind = (&*node.facts.name, &*item.type_name, node.format, &node.values, names);
            *self.by_kind.entry(kind).or_insert(types.len())
        };
        if index == types.len() {
            types.push(LeafType {
                uses: Vec::with_capacity(1),
                home: Rc::clone(modules),
                is_hoisted: false,
                may_be_hoisted: false,
            });
        }
        let leaf = &mut types[index];
        if modules.is_empty() {
            leaf.home = Rc::clone(modules);
        }
        leaf.uses.push(item);
        leaf.may_be_hoisted |= !is_grafted && !node.facts.name.is_empty();
        self.leaves.by_node[node.id.index()] = Some(index);
    }
}
