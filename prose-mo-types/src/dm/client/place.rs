use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;

use super::shadow::Step;
use crate::schema::{Access, Def};

/// A node, by its way from the top node. Places share the way, since a message may make very many.
#[derive(Clone)]
pub(super) struct Place<'d> {
    /// `None` for the top node.
    link: Option<Rc<Link<'d>>>,
    pub(super) depth: usize,
    pub(super) def: &'d Def<'d>,
    /// The DDF's, or inside an open subtree those of its top.
    pub(super) access: Access,
    /// The node is, or is inside, one that lenient reading kept.
    pub(super) is_unknown: bool,
}

struct Link<'d> {
    parent: Place<'d>,
    step: Step,
    /// As the tree spells it.
    name: String,
}

impl<'d> Place<'d> {
    pub(super) fn top(def: &'d Def<'d>) -> Self {
        Self { link: None, depth: 0, def, access: def.access_under(Access::ALL), is_unknown: false }
    }

    pub(super) fn child(&self, step: Step, def: &'d Def<'d>, name: &str) -> Self {
        let name = if def.is_entry() { name } else { def.name };
        Self {
            link: Some(Rc::new(Link { parent: self.clone(), step, name: name.into() })),
            depth: self.depth + 1,
            def,
            access: def.access_under(self.access),
            is_unknown: self.is_unknown || step.0 == self.def.children.len(),
        }
    }

    pub(super) fn parent(&self) -> Option<(&Self, Step)> {
        self.link.as_ref().map(|link| (&link.parent, link.step))
    }

    /// Empty for the top node.
    pub(super) fn name(&self) -> &str {
        self.link.as_ref().map_or("", |link| &link.name)
    }

    pub(super) fn steps(&self) -> Vec<Step> {
        self.way(|link| link.step)
    }

    pub(super) fn names(&self) -> Vec<&str> {
        self.way(|link| link.name.as_str())
    }

    fn way<'a, T>(&'a self, part: impl Fn(&'a Link<'d>) -> T) -> Vec<T> {
        let mut way = Vec::with_capacity(self.depth);
        way.extend(
            core::iter::successors(self.link.as_deref(), |link| link.parent.link.as_deref())
                .map(part),
        );
        way.reverse();
        way
    }
}
