use super::{Access, Peer};

/// How far a management object's `AccessType`s can be believed.
#[derive(Clone, Copy, PartialEq)]
pub enum Reading {
    Literal,
    /// It has writable nodes and lists Add nowhere, as is usual for 3GPP: Replace stands for all
    /// writing, or no list could ever get an entry.
    SilentOnAdd,
    /// It lists no command at all, or the caller knows that the device grants more.
    Unrestricted,
}

impl Reading {
    /// `listed` has every command that any node of the object lists.
    pub fn new(listed: Access, peer: Peer) -> Self {
        match peer {
            _ if listed == Access::NONE => Self::Unrestricted,
            Peer::Oma if listed.contains(Access::REPLACE) && !listed.contains(Access::ADD) => {
                Self::SilentOnAdd
            }
            _ => Self::Literal,
        }
    }
}
