//! What the procedures of relay discovery and of group member discovery share.

use super::{Denial, DiscoveryMessage, Member, Relay};

/// What a message that was received leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reaction {
    /// It is not for this procedure, or not for this UE.
    Ignored,
    /// The connectivity service has been discovered.
    Discovered(Relay),
    /// Pass this to the lower layers.
    Respond(DiscoveryMessage),
    /// Another UE of the discovery group has been discovered.
    DiscoveredMember(Member),
}

/// A procedure runs until its conditions first fail.
#[derive(Clone, Copy, Debug)]
pub(super) enum Progress {
    Running,
    Stopped(Denial),
}

impl Progress {
    pub(super) fn check<T>(
        &mut self,
        conditions: impl FnOnce() -> Result<T, Denial>,
    ) -> Result<T, Denial> {
        match *self {
            Self::Running => conditions().inspect_err(|&denial| *self = Self::Stopped(denial)),
            Self::Stopped(denial) => Err(denial),
        }
    }
}
