use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;

use super::mount::Mount;
use crate::schema::{ANY, Access, Def, Peer, Presence, Router};

/// The index of a slot in its parent, and of a node in that slot.
pub(super) type Step = (usize, usize);

/// A node, by its way from a top node. Places share the way, since a message may make very many.
#[derive(Clone)]
pub(super) struct Place<'d> {
    /// The index of the top node's mount.
    pub(super) mount: usize,
    /// `None` for the top node.
    link: Option<Rc<Link<'d>>>,
    pub(super) depth: usize,
    pub(super) def: &'d Def<'d>,
    pub(super) peer: Peer,
    pub(super) presence: Presence,
    /// The DDF's, or inside an open subtree those of its top.
    pub(super) access: Access,
    /// Likewise, for the names of the node and of those below it.
    pub(super) ignores_case: bool,
    /// A server may add the node, or one that it must come with.
    pub(super) may_be_added: bool,
    /// The node is, or is inside, an entry.
    pub(super) is_in_entry: bool,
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
    pub(super) fn top(index: usize, mount: &Mount<'d>) -> Self {
        let &Mount { def, peer, presence, .. } = mount;
        let access = def.access_under(Access::ALL);
        Self {
            mount: index,
            link: None,
            depth: 0,
            def,
            peer,
            presence,
            access,
            ignores_case: def.ignores_case,
            may_be_added: access.contains(Access::ADD),
            is_in_entry: false,
            is_unknown: false,
        }
    }

    pub(super) fn child(&self, step: Step, name: &str) -> Self {
        let known = self.def.children.get(step.0).copied();
        let def = known.unwrap_or(&ANY);
        let name = if def.is_entry() { name } else { def.name };
        Self {
            mount: self.mount,
            link: Some(Rc::new(Link { parent: self.clone(), step, name: name.into() })),
            depth: self.depth + 1,
            def,
            access: def.access_under(self.access),
            ignores_case: self.ignores_case_of(def),
            peer: self.peer,
            presence: self.presence,
            may_be_added: def.access.contains(Access::ADD)
                || (self.may_be_added && def.occurrence.is_mandatory()),
            is_in_entry: self.is_in_entry || def.is_entry(),
            is_unknown: self.is_unknown || known.is_none(),
        }
    }

    /// Where a child of this name would be, if it were the first of its kind.
    pub(super) fn route(&self, name: &str, router: &mut Router) -> Option<Self> {
        Some(self.child((router.route(self.def, name, 0)?, 0), name))
    }

    /// Whether the device has the node along with its parent, though a partial tree may leave it out.
    pub(super) fn is_implied(&self) -> bool {
        self.presence == Presence::Free
            && self.def.occurrence.is_mandatory()
            && !self.def.is_entry()
    }

    /// The index of the node's slot in its parent.
    pub(super) fn slot(&self) -> usize {
        self.link.as_ref().map_or(0, |link| link.step.0)
    }

    /// Whether the names of these children compare without case.
    pub(super) fn ignores_case_of(&self, child: &Def) -> bool {
        child.ignores_case || (child.format.is_none() && self.ignores_case)
    }

    pub(super) fn parent(&self) -> Option<(&Self, Step)> {
        self.link.as_ref().map(|link| (&link.parent, link.step))
    }

    /// Empty for the top node.
    pub(super) fn name(&self) -> &str {
        self.link.as_ref().map_or("", |link| &link.name)
    }

    /// From the top node.
    pub(super) fn steps(&self) -> Vec<Step> {
        self.links().iter().map(|link| link.step).collect()
    }

    /// From below the top node.
    pub(super) fn names(&self) -> Vec<&str> {
        self.links().iter().map(|link| link.name.as_str()).collect()
    }

    /// Tells the node from all others, whatever it is renamed to. Up to each `/`, it is an ancestor's.
    pub(super) fn key(&self) -> String {
        let mut key = alloc::format!("{}/", self.mount);
        for (slot, index) in self.steps() {
            write!(key, "{slot}.{index}/").unwrap_or_default();
        }
        key
    }

    fn links(&self) -> Vec<&Link<'d>> {
        let mut links = Vec::with_capacity(self.depth);
        links.extend(core::iter::successors(self.link.as_deref(), |link| {
            link.parent.link.as_deref()
        }));
        links.reverse();
        links
    }
}
