//! A partial tree in a device's tree.

use alloc::vec::Vec;

use super::editor::{Mount, Mountable};
use crate::Partial;
use crate::document::Envelope;
use crate::partial::Branch;
use crate::reflect::Way;
use crate::schema::{Presence, UNNAMED};

/// While a message runs, the tree also has an empty top node for each root that it lacks.
impl Mountable for Partial {
    fn top_count(&self) -> usize {
        self.branches.len()
    }

    fn mount<'d>(&'d mut self, mounts: &mut Vec<Mount<'d>>) {
        let (own, Partial { schema, branches }) = (self.branches.len(), self);
        let is_whole = branches.iter().any(|branch| branch.envelope.presence == Presence::Checked);
        for (root, top) in schema.defs().enumerate() {
            let is_placed = !top.is_entry() && !top.path.contains(UNNAMED);
            if !is_whole && is_placed && branches[..own].iter().all(|branch| branch.root != root) {
                let names = Envelope::new(top).location(top);
                let way = Way { root, top, top_length: names.len(), steps: Vec::new() };
                branches.push(Branch::at(&way, &names));
            }
        }
        for Branch { root, envelope, data } in branches {
            let def = schema.def(*root);
            let mut mount = Mount::new(def, envelope, data);
            mount.peer = schema.peer_of(def);
            mounts.push(mount);
        }
    }

    fn unmount(&mut self, own: usize) {
        let Partial { schema, branches } = self;
        let mut lent = branches.split_off(own);
        lent.retain(|branch| {
            let top = branch.view(schema).cursor();
            top.children().next().is_some()
                || !top.data.mo_value().is_absent()
                || !branch.envelope.extras.is_empty()
        });
        branches.append(&mut lent);
    }
}
