//! The paths that code uses in one generated module.

use std::collections::{HashMap, HashSet};

use prose_mo_types::{Access, Format};

use crate::names::{Group, Item, LeafType, Leaves, inside};
use crate::schema::{Node, NodeId, uri};

pub(super) struct Module<'a> {
    /// By the nodes' ids.
    pub(super) places: Vec<Place<'a>>,
    pub(super) leaves: Leaves<'a>,
    /// Each `Root` alias, and its root.
    pub(super) aliases: Vec<(String, NodeId)>,
    /// By the nodes' ids, those of their addresses.
    verbs: Vec<Access>,
    /// The `type_id`s of the leaf types that have the DDF's default.
    defaults: HashSet<NodeId>,
    /// Every path of a type, with a node that has the type.
    types: HashMap<String, NodeId>,
    /// The values of `Place::inner`.
    modules: HashSet<String>,
}

/// A node in its schema and in its module.
pub(super) struct Place<'a> {
    pub(super) item: &'a Item<'a>,
    pub(super) node: &'a Node,
    pub(super) parent: Option<NodeId>,
    /// As overlays select it.
    pub(super) selector: String,
    pub(super) type_path: String,
    /// The field, or a root's type.
    pub(super) own_item: String,
    /// The modules down to the children's types, each followed by `::`.
    pub(super) inner: String,
}

impl<'a> Module<'a> {
    /// Selectors start below the root if it `is_sole` in both schemas.
    pub(super) fn new(groups: &'a [Group<'a>], verbs: Vec<Access>, is_sole: bool) -> Self {
        let (mut places, mut aliases) = (Vec::new(), Vec::new());
        for group in groups {
            let modules = inside("", group.module.as_deref());
            if let [root] = &group.roots[..] {
                aliases.push((format!("{modules}Root"), root.node.id));
            }
            for item in &group.roots {
                let selector = if is_sole { ".".into() } else { uri(&[item.node]) };
                let own_item = format!("{modules}{}", item.type_name);
                Place::new(item, None, selector, own_item, &modules).add_to(&mut places);
            }
        }
        places.sort_by_key(|place| place.node.id);
        let leaves = Leaves::of(groups);
        let short_names = leaves.types.iter().filter(|leaf| leaf.is_hoisted);
        let types = (places.iter().map(|place| (place.type_path.clone(), place.node.id)))
            .chain(aliases.iter().cloned())
            .chain(short_names.map(|leaf| (leaf.name().to_owned(), leaf.uses[0].node.id)))
            .collect();
        let parents = places.iter().filter(|place| !place.item.children.is_empty());
        let modules = parents.map(|place| place.inner.clone()).chain([String::new()]).collect();
        let defaults = leaves.types.iter().filter(|leaf| leaf.default().is_some());
        let defaults = defaults.map(|leaf| leaf.uses[0].node.id).collect();
        Self { places, leaves, aliases, verbs, defaults, types, modules }
    }

    pub(super) fn place(&self, node: NodeId) -> &Place<'a> {
        &self.places[node.index()]
    }

    pub(super) fn roots(&self) -> Vec<&Place<'a>> {
        self.places.iter().filter(|place| place.parent.is_none()).collect()
    }

    pub(super) fn children(&self, parent: &Place<'_>) -> Vec<&Place<'a>> {
        parent.node.children.iter().map(|child| self.place(child.id)).collect()
    }

    /// The node and all below it.
    pub(super) fn subtree(&self, top: NodeId) -> &[Place<'a>] {
        &self.places[top.index()..][..self.place(top).node.count()]
    }

    /// A node that has the type at this path.
    pub(super) fn resolve(&self, type_path: &str) -> Option<&Place<'a>> {
        self.types.get(type_path).map(|&node| self.place(node))
    }

    pub(super) fn verbs(&self, node: &Node) -> Access {
        self.verbs[node.id.index()]
    }

    pub(super) fn has_default(&self, leaf: &Node) -> bool {
        leaf.format == Format::Null || self.defaults.contains(&self.type_id(leaf))
    }

    pub(super) fn has_module(&self, inner: &str) -> bool {
        self.modules.contains(inner)
    }

    /// The same for all nodes that share a type.
    pub(super) fn type_id(&self, node: &Node) -> NodeId {
        self.leaves.type_id(node)
    }

    /// The shortest path of a leaf's type.
    pub(super) fn home_of(&self, leaf: &LeafType<'_>) -> String {
        Vec::from_iter(leaf.home.iter().copied().chain([leaf.name()])).join("::")
    }
}

impl<'a> Place<'a> {
    fn new(
        item: &'a Item<'a>,
        parent: Option<NodeId>,
        selector: String,
        own_item: String,
        modules: &str,
    ) -> Self {
        let type_path = format!("{modules}{}", item.type_name);
        let inner = inside(modules, item.module.as_deref());
        Self { item, node: item.node, parent, selector, type_path, own_item, inner }
    }

    fn add_to(self, places: &mut Vec<Self>) {
        let owner = self.owner();
        for child in &self.item.children {
            let selector = match (self.selector.as_str(), child.node.facts.label()) {
                (".", label) => label.to_owned(),
                (above, label) => format!("{above}/{label}"),
            };
            let field = format!("{owner}::{}", child.field);
            Self::new(child, Some(self.node.id), selector, field, &self.inner).add_to(places);
        }
        places.push(self);
    }

    /// What code usually calls the type.
    pub(super) fn owner(&self) -> String {
        match self.item.module {
            None => format!("{}Root", self.inner),
            Some(_) => self.type_path.clone(),
        }
    }

    /// What code calls the node, apart from what its parents are called.
    pub(super) fn rust_names(&self) -> String {
        match (&self.item.module, self.parent) {
            (Some(module), None) => format!("{}, mod {module}", self.type_path),
            (None, _) => self.type_path.clone(),
            // The field of an unnamed node follows its occurrence, which is a change of its own.
            _ if self.node.facts.name.is_empty() => self.item.type_name.clone(),
            _ => format!("{}: {}", self.item.field, self.item.type_name),
        }
    }
}
