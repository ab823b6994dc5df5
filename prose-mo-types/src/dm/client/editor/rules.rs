use super::mount::Mount;
use crate::schema::{ANY, Access, Def, Peer, Presence};

/// What the DDF says of a node, given all that is above it. The node need not exist.
#[derive(Clone, Copy)]
pub(crate) struct Rules<'d> {
    pub(crate) def: &'d Def<'d>,
    /// The index of `def` in its parent.
    pub(crate) slot: usize,
    /// 0 for the top node of a document.
    pub(crate) depth: usize,
    pub(crate) peer: Peer,
    pub(crate) presence: Presence,
    /// The DDF's, or inside an open subtree those of its top.
    pub(crate) access: Access,
    /// Likewise, for the names of the node and of those below it.
    pub(crate) ignores_case: bool,
    /// A server may add the node, or one that it must come with.
    pub(crate) may_be_added: bool,
    /// The node is, or is inside, an entry.
    pub(crate) is_in_entry: bool,
    /// The node is, or is inside, one that lenient reading kept.
    pub(crate) is_unknown: bool,
}

impl<'d> Rules<'d> {
    pub(super) fn top(&Mount { def, peer, presence, .. }: &Mount<'d>) -> Self {
        let access = def.access_under(Access::ALL);
        Self {
            def,
            slot: 0,
            depth: 0,
            peer,
            presence,
            access,
            ignores_case: def.ignores_case,
            may_be_added: access.contains(Access::ADD),
            is_in_entry: false,
            is_unknown: false,
        }
    }

    /// The slot after the DDF's last child has the unknown nodes.
    pub(crate) fn child(&self, slot: usize) -> Self {
        let known = self.def.children.get(slot).copied();
        let def = known.unwrap_or(&ANY);
        Self {
            def,
            slot,
            depth: self.depth + 1,
            access: def.access_under(self.access),
            ignores_case: def.ignores_case || (def.format.is_none() && self.ignores_case),
            may_be_added: def.access.contains(Access::ADD)
                || (self.may_be_added && def.occurrence.is_mandatory()),
            is_in_entry: self.is_in_entry || def.is_entry(),
            is_unknown: self.is_unknown || known.is_none(),
            ..*self
        }
    }

    /// Whether the tree is incomplete without the node.
    pub(crate) fn is_required(&self) -> bool {
        self.presence == Presence::Checked && self.def.occurrence.is_mandatory()
    }

    /// Whether the device has the node along with its parent, though a partial tree may leave it out.
    pub(crate) fn is_implied(&self) -> bool {
        self.presence == Presence::Free
            && self.def.occurrence.is_mandatory()
            && !self.def.is_entry()
    }

    /// Whether a child is the device's to make: it is required, and has a default or is one that no
    /// server may add.
    pub(crate) fn leaves_to_device(&self, slot: usize) -> bool {
        let child = self.child(slot);
        let def = child.def;
        // Windows makes any missing parent, so there each node may be new.
        let may_be_new = self.may_be_added || self.peer == Peer::Windows;
        child.is_required()
            && !def.name.is_empty()
            && (def.default_text().is_some()
                || (may_be_new && (def.is_permanent || !def.access.contains(Access::ADD))))
    }
}
