use prose_mo_build::__tools::{Group, Item, uri};

use super::{Change, Kind};

/// A node in its schema and in its module.
#[derive(Clone)]
pub(super) struct Side<'a> {
    pub(super) item: &'a Item<'a>,
    pub(super) path: String,
    pub(super) rust_item: String,
    /// The modules down to the node's type, each followed by `::`.
    modules: String,
    pub(super) is_root: bool,
}

pub(super) fn roots<'a>(groups: &'a [Group<'a>], is_sole: bool) -> Vec<Side<'a>> {
    let root = |group: &Group<'_>, item: &'a Item<'a>| {
        let modules = group.module.iter().map(|module| format!("{module}::")).collect();
        let path = if is_sole { ".".into() } else { uri(&[item.node]) };
        Side {
            item,
            path,
            rust_item: format!("{modules}{}", item.type_name),
            modules,
            is_root: true,
        }
    };
    groups.iter().flat_map(|group| group.roots.iter().map(move |item| root(group, item))).collect()
}

impl<'a> Side<'a> {
    pub(super) fn children(&self) -> Vec<Self> {
        let modules = self
            .item
            .module
            .iter()
            .fold(self.modules.clone(), |modules, module| format!("{modules}{module}::"));
        let owner = if self.item.module.is_none() { "Root" } else { &self.item.type_name };
        let child = |item: &'a Item<'a>| Self {
            item,
            path: if self.path == "." {
                item.node.facts.label().into()
            } else {
                format!("{}/{}", self.path, item.node.facts.label())
            },
            rust_item: format!("{}{owner}::{}", self.modules, item.field),
            modules: modules.clone(),
            is_root: false,
        };
        self.item.children.iter().map(child).collect()
    }

    /// What code calls the node, apart from what its parents are called.
    pub(super) fn rust_names(&self) -> String {
        match (&self.item.module, self.is_root) {
            (Some(module), true) => format!("{}, mod {module}", self.rust_item),
            (None, _) => self.rust_item.clone(),
            // The field of an unnamed node follows its occurrence, which is a change of its own.
            (_, false) if self.item.node.facts.name.is_empty() => self.item.type_name.clone(),
            (_, false) => format!("{}: {}", self.item.field, self.item.type_name),
        }
    }

    /// A change that breaks nothing.
    pub(super) fn change(&self, kind: Kind) -> Change {
        Change {
            kind,
            path: self.path.clone(),
            old_path: None,
            old: None,
            new: None,
            rust_item: self.rust_item.clone(),
            breaks_code: false,
            keeps_documents: true,
            examples: Vec::new(),
        }
    }
}
