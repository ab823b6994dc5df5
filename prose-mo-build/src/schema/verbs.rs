//! Which commands the typed address of a node has.

use prose_mo_types::__tools::{Reading, UNNAMED, segments};
use prose_mo_types::{Access, Peer};

use super::{Node, Schema};

impl Schema {
    /// By the nodes' ids: those of `AccessType`, and those that a plan takes the DDF to imply.
    pub fn verbs(&self) -> Vec<Access> {
        let mut verbs = Vec::new();
        self.roots.iter().for_each(|root| root.gather_verbs(root.reading(), &mut verbs));
        verbs
    }
}

impl Node {
    /// Whether this root's whole URI follows from the DDF.
    pub fn is_placed_root(&self) -> bool {
        !self.is_entry() && segments(&self.facts.path).all(|name| name != UNNAMED)
    }

    fn gather_verbs(&self, reading: Reading, verbs: &mut Vec<Access>) {
        let listed = self.facts.access;
        let is_writable = self.is_interior() || listed.contains(Access::REPLACE);
        verbs.push(match reading {
            Reading::Unrestricted => Access::ALL,
            Reading::SilentOnAdd if is_writable && !self.facts.is_permanent => {
                Access::union(&[listed, Access::ADD, Access::DELETE])
            }
            _ => listed,
        });
        for child in &self.children {
            let has_own = child.is_object() && reading != Reading::Unrestricted;
            child.gather_verbs(if has_own { child.reading() } else { reading }, verbs);
        }
    }

    /// Whether it is the top of a management object, as one that an overlay has grafted is.
    fn is_object(&self) -> bool {
        self.is_interior() && !self.facts.identifier.is_empty()
    }

    fn reading(&self) -> Reading {
        Reading::new(self.listed(), if self.is_windows { Peer::Windows } else { Peer::Oma })
    }

    fn listed(&self) -> Access {
        let own = self.children.iter().filter(|child| !child.is_object());
        own.fold(self.facts.access, |listed, child| Access::union(&[listed, child.listed()]))
    }
}
