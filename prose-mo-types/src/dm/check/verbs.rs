//! Which commands a server may use on a node.

use alloc::format;

use crate::error::{Error, ErrorKind};
use crate::schema::{Access, Def, Peer};
use crate::value::Format;

/// How far a management object's `AccessType`s can be believed.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::dm) enum Reading {
    Literal,
    /// It has writable nodes and lists Add nowhere, as is usual for 3GPP: Replace stands for all
    /// writing, or no list could ever get an entry.
    SilentOnAdd,
    /// It lists no command at all, or the caller knows that the device grants more.
    Unrestricted,
}

impl Reading {
    pub(in crate::dm) fn of(top: &Def<'_>, peer: Peer) -> Self {
        let listed = listed_in(top);
        match peer {
            _ if listed == Access::NONE => Self::Unrestricted,
            Peer::Oma if listed.contains(Access::REPLACE) && !listed.contains(Access::ADD) => {
                Self::SilentOnAdd
            }
            _ => Self::Literal,
        }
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
