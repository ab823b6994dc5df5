//! Which commands a server may use on a node.

use alloc::format;

use crate::error::{Error, ErrorKind};
use crate::schema::{Access, Def, Peer, Reading};
use crate::value::Format;

impl Reading {
    pub(in crate::dm) fn of(top: &Def<'_>, peer: Peer) -> Self {
        Self::new(listed_in(top), peer)
    }

    /// The commands on a node whose parent has `inherited`.
    pub(in crate::dm) fn verbs(self, def: &Def<'_>, inherited: Access) -> Access {
        let listed = def.access_under(inherited);
        let is_writable = listed.contains(Access::REPLACE) || def.format == Some(Format::Node);
        match self {
            Self::Unrestricted => Access::ALL,
            Self::SilentOnAdd if is_writable => {
                Access::union(&[listed, Access::ADD, Access::DELETE, Access::REPLACE])
            }
            _ => listed,
        }
    }
}

/// The error for a command that is not among those that a node allows.
#[cold]
pub(in crate::dm) fn forbidden(command: Access, allowed: Access) -> Error {
    Error::new(ErrorKind::Access, format!("AccessType allows {allowed}, found {command}"))
}

/// Whether the node is the top of a management object, as one that an overlay has grafted is.
pub(in crate::dm) fn is_object(def: &Def<'_>) -> bool {
    def.format == Some(Format::Node) && !def.type_name.is_empty()
}

fn listed_in(def: &Def<'_>) -> Access {
    let own = def.children.iter().filter(|child| child.format.is_some() && !is_object(child));
    own.fold(def.access, |listed, child| Access::union(&[listed, listed_in(child)]))
}
